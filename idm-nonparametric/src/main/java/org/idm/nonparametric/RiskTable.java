package org.idm.nonparametric;

import org.idm.api.Transition;
import org.idm.core.law.hazard.Increments;

/** The three transitions on one axis of time. The first two share their risk set. */
record RiskTable(Jumps progression, Jumps directDeath, Jumps lateDeath) {
    /** Returns the table of a single endpoint, for which Aalen-Johansen is Kaplan-Meier. */
    static RiskTable of(Jumps deaths) {
        double[] none = new double[deaths.times.length];
        return new RiskTable(new Jumps(deaths.times, deaths.atRisk, none), deaths, new Jumps(deaths.times, none, none));
    }

    Jumps of(Transition transition) {
        return switch (transition) {
            case PROGRESSION -> progression;
            case DIRECT_DEATH -> directDeath;
            case DEATH_AFTER_PROGRESSION -> lateDeath;
        };
    }

    /** Counts are exact, so this is exactly 0 when all leave. */
    double staysFree(int k) {
        double leaving = progression.events[k] + directDeath.events[k];
        return leaving == 0 ? 1 : 1 - leaving / progression.atRisk[k];
    }

    Increments increments() {
        return new Increments(
                progression.times, progression.increments(), directDeath.increments(), lateDeath.increments());
    }

    /** Returns whether a transition is seen just before time k. State 1 is empty at the start of every trial, which hides nothing. */
    boolean observes(Jumps transition, int k) {
        return transition.anyAtRisk(k) || (progression.anyAtRisk(k) && transition.isBeforeFirst(k));
    }
}
