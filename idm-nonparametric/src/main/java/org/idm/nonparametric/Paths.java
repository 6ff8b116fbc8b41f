package org.idm.nonparametric;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.core.comparison.Cox;
import org.idm.core.comparison.SurvivalData;
import org.idm.core.numeric.Lazy;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.Stays;
import org.idm.core.riskset.TimeIndex;
import org.idm.core.riskset.Timeline;

/** The patients' stays in states 0 and 1, on one axis of time, and the stays in 1 counted from the progression. */
final class Paths {
    final Stays progressed;
    final Lazy<Stays> sinceProgression;
    final Lazy<Timeline> timeline;
    final Lazy<Timeline> durations;
    private final Stays free;
    private final Cohort patients;

    Paths(Cohort cohort) {
        patients = cohort;
        double[] entry = Histories.values(cohort, Patient::entry);
        double[] pfs = Histories.values(cohort, Patient::pfs);
        double[] end = Histories.values(cohort, Histories::end);
        double[] times = TimeIndex.distinct(
                DoubleStream.concat(Arrays.stream(entry), Arrays.stream(end)).toArray(),
                Arrays.copyOf(pfs, 2 * pfs.length),
                2 * pfs.length);
        free = new Stays(times, entry, pfs);
        progressed = new Stays(times, pfs, end);
        timeline = new Lazy<>(() -> Timeline.of(times));
        Lazy<Timeline> merged = new Lazy<>(() -> Timeline.ofDurations(
                Histories.values(cohort, Paths::duration), Histories.values(cohort, Histories::end)));
        durations = merged;
        sinceProgression = new Lazy<>(() -> {
            Timeline durations = merged.get();
            return Stays.of(cohort, patient -> 0, patient -> durations.merged(duration(patient)));
        });
    }

    private static double duration(Patient patient) {
        return Histories.end(patient) - patient.pfs();
    }

    static boolean diedLate(Patient patient) {
        return patient.made(Transition.DEATH_AFTER_PROGRESSION);
    }

    RiskTable table(IntToDoubleFunction weight) {
        double[] atRisk = free.atRisk(weight);
        return new RiskTable(
                new Jumps(
                        free.times,
                        atRisk,
                        free.events(weight, i -> patients.patient(i).made(Transition.PROGRESSION))),
                new Jumps(
                        free.times,
                        atRisk,
                        free.events(weight, i -> patients.patient(i).made(Transition.DIRECT_DEATH))),
                new Jumps(
                        free.times,
                        progressed.atRisk(weight),
                        progressed.events(weight, i -> diedLate(patients.patient(i)))));
    }

    /** Returns the Wald statistic of the progression time in a Cox model of 1→2 on this clock. */
    double clockStatistic(Cohort cohort, Clock clock) {
        return Cox.fit(
                        SurvivalData.of(
                                clock == Clock.RESET ? sinceProgression.get() : progressed,
                                cohort::weight,
                                i -> diedLate(cohort.patient(i))),
                        i -> cohort.patient(i).pfs())
                .orElseThrow(() -> new UndefinedException(
                        "the Cox model of 1->2 has no finite estimate, as with too few deaths after progression"))
                .get(0)
                .z();
    }
}
