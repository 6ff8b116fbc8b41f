package org.idm.api.spi;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.idm.api.Cohort;

/**
 * The patients of a trial as estimators get them. A resample is the same patients with other weights.
 *
 * @param cohorts by the arm's name, in order
 * @param reference the arm with which the others are compared
 */
@SuppressWarnings("serial") // The map is the JDK's.
public record Arms(Map<String, Cohort> cohorts, String reference) implements Serializable {
    public static Arms of(String name, Cohort cohort) {
        return new Arms(Map.of(name, cohort), name);
    }

    public Cohort cohort(String arm) {
        return Objects.requireNonNull(cohorts.get(arm), arm);
    }

    /** Returns the trial with each arm's patients as the function gives them. */
    public Arms map(BiFunction<String, Cohort, Cohort> change) {
        Map<String, Cohort> changed = new LinkedHashMap<>(cohorts);
        changed.replaceAll(change);
        return new Arms(Collections.unmodifiableMap(changed), reference);
    }
}
