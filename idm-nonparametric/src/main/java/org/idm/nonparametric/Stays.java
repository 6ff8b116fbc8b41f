package org.idm.nonparametric;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.core.numeric.TimeIndex;

/** Each patient's time at risk in one state, (from, to], indexed once for all resamples. */
final class Stays {
    final double[] times;
    private final Cohort patients;
    private final int[] entries;
    private final int[] exits;

    /** The times hold every positive value of both arrays. */
    Stays(Cohort cohort, double[] times, double[] from, double[] to) {
        this.times = times;
        patients = cohort;
        entries = TimeIndex.positions(times, from, from.length);
        exits = TimeIndex.positions(times, to, to.length);
    }

    static Stays of(Cohort cohort, ToDoubleFunction<Patient> from, ToDoubleFunction<Patient> to) {
        double[] starts = values(cohort, from);
        double[] ends = values(cohort, to);
        return new Stays(cohort, TimeIndex.distinct(starts, ends, starts.length), starts, ends);
    }

    static double[] values(Cohort cohort, ToDoubleFunction<Patient> value) {
        double[] values = new double[cohort.size()];
        Arrays.setAll(values, i -> value.applyAsDouble(cohort.patient(i)));
        return values;
    }

    static boolean any(Cohort cohort, Predicate<Patient> test) {
        return IntStream.range(0, cohort.size()).anyMatch(i -> test.test(cohort.patient(i)));
    }

    static boolean hasGaps(Cohort cohort) {
        return any(cohort, patient -> patient.lastClear().isPresent());
    }

    /** Returns the index of the time at which a patient's stay ends, or −1 if it is empty. */
    int exit(int patient) {
        return exits[patient] > entries[patient] ? exits[patient] : -1;
    }

    /** Returns the index of the time at which a patient's stay begins, or −1 for time 0. */
    int entry(int patient) {
        return entries[patient];
    }

    /** Returns, for each time, the sum of the weights of those at risk. */
    double[] atRisk(IntToDoubleFunction weight) {
        double[] sums = new double[times.length];
        for (int i = 0; i < exits.length; i++) {
            if (exits[i] > entries[i]) {
                double own = weight.applyAsDouble(i);
                sums[exits[i]] += own;
                if (entries[i] >= 0) {
                    sums[entries[i]] -= own;
                }
            }
        }
        for (int k = sums.length - 2; k >= 0; k--) {
            sums[k] += sums[k + 1];
        }
        return sums;
    }

    /** Returns, for each time, the sum of the weights of those whose stay ends then in the event. */
    double[] events(IntToDoubleFunction weight, Predicate<Patient> event) {
        double[] sums = new double[times.length];
        for (int i = 0; i < exits.length; i++) {
            if (exits[i] > entries[i] && event.test(patients.patient(i))) {
                sums[exits[i]] += weight.applyAsDouble(i);
            }
        }
        return sums;
    }

    Jumps jumps(IntToDoubleFunction weight, Predicate<Patient> event) {
        return new Jumps(times, atRisk(weight), events(weight, event));
    }
}
