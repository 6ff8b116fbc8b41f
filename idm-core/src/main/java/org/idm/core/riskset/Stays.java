package org.idm.core.riskset;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.idm.api.Cohort;
import org.idm.api.Patient;

/** Times at risk in one state, (from, to], indexed once for all resamples. */
public final class Stays {
    /** Distinct, positive and ascending. */
    public final double[] times;

    private final int[] starts;
    private final int[] exits;

    /** The times hold every positive value of both arrays. */
    public Stays(double[] times, double[] from, double[] to) {
        this.times = times;
        starts = TimeIndex.positions(times, from, from.length);
        exits = TimeIndex.positions(times, to, to.length);
    }

    public static Stays of(double[] from, double[] to) {
        return new Stays(TimeIndex.distinct(from, to, from.length), from, to);
    }

    /** Returns one stay for each patient, in the cohort's order. */
    public static Stays of(Cohort cohort, ToDoubleFunction<Patient> from, ToDoubleFunction<Patient> to) {
        return of(Histories.values(cohort, from), Histories.values(cohort, to));
    }

    public int size() {
        return exits.length;
    }

    /** Returns the index of the time at which a stay begins, or −1 for time 0. */
    public int start(int stay) {
        return starts[stay];
    }

    /** Returns the index of the time at which a stay ends, or −1 if it is empty. */
    public int exit(int stay) {
        return exits[stay] > starts[stay] ? exits[stay] : -1;
    }

    /** Adds a stay's weight to the exits less the starts at each time. Summed from the end, those are the numbers at risk. */
    public void addNetExit(int stay, double weight, double[] netExits) {
        if (exits[stay] > starts[stay]) {
            netExits[exits[stay]] += weight;
            if (starts[stay] >= 0) {
                netExits[starts[stay]] -= weight;
            }
        }
    }

    /** Returns, for each time, the sum of the weights of those at risk. */
    public double[] atRisk(IntToDoubleFunction weight) {
        double[] sums = new double[times.length];
        for (int i = 0; i < exits.length; i++) {
            if (exits[i] > starts[i]) {
                addNetExit(i, weight.applyAsDouble(i), sums);
            }
        }
        for (int k = sums.length - 2; k >= 0; k--) {
            sums[k] += sums[k + 1];
        }
        return sums;
    }

    /** Returns, for each time, the sum of the weights of those whose stay ends then in the event. */
    public double[] events(IntToDoubleFunction weight, IntPredicate event) {
        double[] sums = new double[times.length];
        for (int i = 0; i < exits.length; i++) {
            if (exits[i] > starts[i] && event.test(i)) {
                sums[exits[i]] += weight.applyAsDouble(i);
            }
        }
        return sums;
    }
}
