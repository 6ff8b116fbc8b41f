package org.idm.nonparametric;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.core.numeric.TimeIndex;
import org.idm.core.numeric.Timeline;
import org.idm.core.support.Lazy;

/** The patients' stays in states 0 and 1, on one axis of time, and the stays in 1 counted from the progression. */
final class Paths {
    final Stays progressed;
    final Lazy<Stays> sinceProgression;
    final Lazy<Timeline> timeline;
    final Lazy<Timeline> durations;
    private final Stays free;

    Paths(Cohort cohort) {
        double[] entry = Stays.values(cohort, Patient::entry);
        double[] pfs = Stays.values(cohort, Patient::pfs);
        double[] end = Stays.values(cohort, Paths::end);
        double[] times = TimeIndex.distinct(
                DoubleStream.concat(Arrays.stream(entry), Arrays.stream(end)).toArray(),
                Arrays.copyOf(pfs, 2 * pfs.length),
                2 * pfs.length);
        free = new Stays(cohort, times, entry, pfs);
        progressed = new Stays(cohort, times, pfs, end);
        timeline = new Lazy<>(() -> Timeline.of(times));
        Lazy<Timeline> merged = new Lazy<>(
                () -> Timeline.ofDurations(Stays.values(cohort, Paths::duration), Stays.values(cohort, Paths::end)));
        durations = merged;
        sinceProgression = new Lazy<>(() -> {
            Timeline own = merged.get();
            return Stays.of(cohort, patient -> 0, patient -> own.merged(duration(patient)));
        });
    }

    /** Returns when the patient leaves the illness-death process, which a censored PFS ends. */
    static double end(Patient patient) {
        return patient.pfsEvent() ? patient.os() : patient.pfs();
    }

    private static double duration(Patient patient) {
        return end(patient) - patient.pfs();
    }

    static boolean diedLate(Patient patient) {
        return patient.made(Transition.DEATH_AFTER_PROGRESSION);
    }

    RiskTable table(IntToDoubleFunction weight) {
        double[] atRisk = free.atRisk(weight);
        return new RiskTable(
                new Jumps(free.times, atRisk, free.events(weight, patient -> patient.made(Transition.PROGRESSION))),
                new Jumps(free.times, atRisk, free.events(weight, patient -> patient.made(Transition.DIRECT_DEATH))),
                progressed.jumps(weight, Paths::diedLate));
    }
}
