package org.idm.simulation;

import org.idm.api.Results;
import org.idm.simulation.power.Power;

/** A simulated design: its table, and the curves of its report. Immutable. */
public final class TrialPower {
    private final Power power;
    private final Results results;

    TrialPower(Power power, Results results) {
        this.power = power;
        this.results = results;
    }

    /** Returns the powers, the looks with their boundaries, the hazard ratios, and each arm's size and medians. */
    public Results results() {
        return results;
    }

    /** Returns the design that was simulated, which after {@link Simulation#solve} has the size that was found. */
    public TrialDesign design() {
        return new TrialDesign(power.generator().design);
    }

    /** Returns what a report draws: power against events, which takes further simulations, and the hazard ratios over time. */
    public Results curves() {
        return power.curves();
    }

    /** Returns the design. */
    @Override
    public String toString() {
        return "Power of " + design();
    }
}
