package org.idm.parametric.likelihood;

import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.Timeline;
import org.jspecify.annotations.Nullable;

/** What the likelihood with gaps needs of one patient. A time that differs from a hazard's jump only by rounding is put on it. */
final class IntervalObservation {
    static final int[] NO_STRETCHES = {};

    final int pattern;
    final double entry;

    /** The last time known to be progression-free, the end of OS, and the time between the two. */
    final double clear;

    final double end;
    final double rest;
    final boolean progressed;
    final boolean died;

    /** Whether PFS ends in an event. */
    final boolean left;

    /** The population's hazard at the death, or 0 without a life table; and its part in the log-likelihood. */
    final double population;

    final double logPopulation;
    final @Nullable GapNodes gap;

    /** They take the place of the gap where the time of progression leaves no trace. */
    final int[] stretches;

    IntervalObservation(
            Patient patient,
            int pattern,
            double population,
            @Nullable GapNodes gap,
            int[] stretches,
            double[] jumps,
            double[] jumpsBeforeEnd) {
        this.pattern = pattern;
        this.population = population;
        this.gap = gap;
        this.stretches = stretches;
        entry = patient.entry();
        clear = patient.lastClear().orElse(Timeline.onto(jumps, patient.pfs(), patient.pfs()));
        end = Timeline.onto(jumps, patient.os(), patient.os());
        rest = Timeline.onto(jumpsBeforeEnd, end - clear, end);
        progressed = patient.made(Transition.PROGRESSION);
        died = patient.osEvent();
        left = patient.pfsEvent();
        logPopulation = population > 0 && died && !Histories.leavesEarly(patient) ? Math.log(population) : 0;
    }

    boolean isExact() {
        return gap == null && stretches.length == 0;
    }
}
