package org.idm.core.digitised;

import java.util.function.IntPredicate;

/**
 * The patients' way through one stretch of a curve, from its start up to but without its end. Censoring is even, and each step takes the whole number of
 * events that brings the Kaplan-Meier curve nearest to it (Guyot, Ades, Ouwens and Welton, 2012).
 *
 * @param held steps from this time on are left to the next stretch
 * @param survival the Kaplan-Meier estimate at the start
 */
record Stretch(Staircase curve, double start, double end, double held, int atRisk, double survival) {
    /** A cliff is so many times steeper than the curve before it. */
    private static final double CLIFF = 4;

    /** Takes the patients who leave at a time. */
    @FunctionalInterface
    interface Exits {
        Exits IGNORED = (time, count, event) -> {};

        void add(double time, int count, boolean event);
    }

    record Left(int atRisk, int events, double survival) {}

    Left walk(int censored) {
        return walk(censored, 0, Exits.IGNORED);
    }

    /** Nobody leaves once the floor is reached. An event that is held back so comes at the start of the next stretch. */
    Left walk(int censored, int floor, Exits exits) {
        int left = atRisk;
        int events = 0;
        int gone = 0;
        double estimate = survival;
        for (int k = curve.from(start) - 1; ; k++) {
            double time = k < 0 ? start : k < curve.times.length ? Math.min(end, Math.max(start, curve.times[k])) : end;
            for (; gone < censored && left > floor && censoring(gone, censored) < time; gone++, left--) {
                exits.add(censoring(gone, censored), 1, false);
            }
            if (time >= end) {
                return new Left(left, events, estimate);
            }
            // What a hand drew at time 0 comes just after it.
            if (k >= 0 && left > floor && time < held) {
                int count = (int) Math.min(left - floor, Math.round(left * (1 - curve.levels[k] / estimate)));
                if (count > 0) {
                    exits.add(time > 0 ? time : Math.min(end, curve.times[1]) / 2, count, true);
                    estimate *= 1 - (double) count / left;
                    left -= count;
                    events += count;
                }
            }
        }
    }

    /** Returns the stretch without a cliff just before its end, if too few would remain with it: that is a scan at the table's time, drawn a little early. */
    Stretch leaving(int remaining) {
        double from = Math.max(start, end - curve.slack());
        double slope = (curve.before(start) - curve.before(from)) / (end - start);
        boolean cliff = curve.before(from) - curve.before(end) > CLIFF * slope * (end - from);
        return cliff && walk(0).atRisk < remaining - 1 ? new Stretch(curve, start, end, from, atRisk, survival) : this;
    }

    private double censoring(int rank, int censored) {
        return start + (end - start) * (rank + 1) / (censored + 1);
    }

    /** Returns the number of censored patients at which no more than so many remain. */
    int censoredToLeave(int remaining) {
        return least(atRisk - remaining, censored -> walk(censored).atRisk <= remaining);
    }

    /** Returns the least number up to a limit for which a condition holds that stays true from there on, but for rounding; or else the limit. */
    static int least(int limit, IntPredicate holds) {
        int low = 0;
        int high = Math.max(0, limit);
        if (holds.test(0)) {
            return 0;
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
