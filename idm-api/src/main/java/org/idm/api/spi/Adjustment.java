package org.idm.api.spi;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.idm.api.Covariates;
import org.idm.api.Transition;

/**
 * How an analysis uses the patients' covariates.
 *
 * @param chosen the covariates of those transitions that do not take all
 * @param patient whom the results describe; none for the group's own mix
 */
public record Adjustment(Map<Transition, List<String>> chosen, Covariates patient) implements Serializable {
    public static final Adjustment DEFAULT = new Adjustment(Map.of(), Covariates.none());

    public Adjustment withCovariates(Transition transition, List<String> names) {
        Map<Transition, List<String>> more = new HashMap<>(chosen);
        more.put(transition, List.copyOf(names));
        return new Adjustment(Map.copyOf(more), patient);
    }

    public Adjustment withPatient(Covariates covariates) {
        return new Adjustment(chosen, covariates);
    }
}
