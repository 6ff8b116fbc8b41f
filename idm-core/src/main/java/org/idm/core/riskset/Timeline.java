package org.idm.core.riskset;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.idm.api.time.Ties;

/** Distinct positive times, in which those that differ only by rounding are one: the earliest of them. */
public final class Timeline {
    private final double[] times;
    /** How far from each time another still counts as the same. */
    private final double[] slack;

    /** The values that became an earlier one. They are few, so a search among them is quick. */
    private final double[] moved;

    private Timeline(double[] times, double[] slack, double[] moved) {
        this.moved = moved;
        this.times = times;
        this.slack = slack;
    }

    /** Merges times that agree to a relative {@link Ties#TOLERANCE}. */
    public static Timeline of(double[] values) {
        double[] distinct = TimeIndex.distinct(values, new double[values.length], values.length);
        return merge(distinct, distinct.clone());
    }

    /** Merges differences of two times, whose rounding is that of the later one, {@code ends[i]}. */
    public static Timeline ofDurations(double[] durations, double[] ends) {
        double[] distinct = TimeIndex.distinct(durations, new double[durations.length], durations.length);
        int[] positions = TimeIndex.positions(distinct, durations, durations.length);
        double[] sizes = new double[distinct.length];
        for (int i = 0; i < positions.length; i++) {
            if (positions[i] >= 0) {
                sizes[positions[i]] = Math.max(sizes[positions[i]], ends[i]);
            }
        }
        return merge(distinct, sizes);
    }

    /** Each time is compared with the first of its run, so that a dense sample cannot chain into one. Overwrites both arrays. */
    private static Timeline merge(double[] times, double[] sizes) {
        DoubleStream.Builder moved = DoubleStream.builder();
        int count = 0;
        for (int i = 0; i < times.length; i++) {
            double tolerance = Ties.TOLERANCE * sizes[i];
            if (count > 0 && times[i] - times[count - 1] <= Math.max(tolerance, sizes[count - 1])) {
                sizes[count - 1] = Math.max(tolerance, sizes[count - 1]);
                moved.add(times[i]);
            } else {
                times[count] = times[i];
                sizes[count++] = tolerance;
            }
        }
        return new Timeline(
                Arrays.copyOf(times, count),
                Arrays.copyOf(sizes, count),
                moved.build().toArray());
    }

    /** Returns what one of the values that the line was made from has become. */
    public double merged(double value) {
        return Arrays.binarySearch(moved, value) < 0 ? value : snap(value);
    }

    /** Returns the time of this line that is the same as t, or else t. */
    public double snap(double t) {
        int after = Arrays.binarySearch(times, t);
        if (after >= 0 || t <= 0) {
            return t;
        }
        after = -after - 1;
        if (after > 0 && t - times[after - 1] <= slack[after - 1]) {
            return times[after - 1];
        }
        return after < times.length && times[after] - t <= slack[after] ? times[after] : t;
    }

    /** Returns the cut that is the same as t, where rounding is relative to {@code size}; or else t. */
    public static double onto(double[] cuts, double t, double size) {
        for (double cut : cuts) {
            if (Math.abs(t - cut) <= Ties.TOLERANCE * size) {
                return cut;
            }
        }
        return t;
    }
}
