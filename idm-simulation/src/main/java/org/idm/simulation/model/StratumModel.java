package org.idm.simulation.model;

import java.io.Serializable;
import java.util.Map;
import org.idm.api.Transition;

/**
 * One stratum of a planned trial.
 *
 * @param ratios on the hazards of all arms
 * @param inArms further factors, by the arm's name
 */
@SuppressWarnings("serial") // The maps are the JDK's.
public record StratumModel(
        String name, double share, Map<Transition, Double> ratios, Map<String, Map<Transition, Double>> inArms)
        implements Serializable {
    /** The only stratum of a design that has none. */
    static final StratumModel WHOLE = new StratumModel("", 1, Map.of(), Map.of());

    public Map<Transition, Double> inArm(String arm) {
        return inArms.getOrDefault(arm, Map.of());
    }
}
