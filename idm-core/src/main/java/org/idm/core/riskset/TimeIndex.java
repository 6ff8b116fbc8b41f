package org.idm.core.riskset;

import java.util.Arrays;

/** Merges tied times, exactly. */
public final class TimeIndex {
    /** The mean number of times in a bucket. */
    private static final int BUCKET = 8;

    private TimeIndex() {}

    /** Returns the distinct positive values among the first {@code count} of both arrays, ascending. */
    public static double[] distinct(double[] first, double[] second, int count) {
        double[] all = new double[2 * count];
        int size = 0;
        for (double[] values : new double[][] {first, second}) {
            for (int i = 0; i < count; i++) {
                if (values[i] > 0) {
                    all[size++] = values[i];
                }
            }
        }
        Arrays.sort(all, 0, size);
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (kept == 0 || all[i] > all[kept - 1]) {
                all[kept++] = all[i];
            }
        }
        return Arrays.copyOf(all, kept);
    }

    /** Returns the index of each value among the distinct times, and −1 for time 0. */
    public static int[] positions(double[] times, double[] values, int count) {
        int[] positions = new int[count];
        // The bits of positive numbers are in their order, so the leading ones name a bucket. A plain search would miss
        // the cache at every step.
        long least = times.length == 0 ? 0 : Double.doubleToRawLongBits(times[0]);
        long range = times.length == 0 ? 0 : Double.doubleToRawLongBits(times[times.length - 1]) - least;
        int shift = Long.SIZE - Long.numberOfLeadingZeros(range / (1 + times.length / BUCKET));
        int[] starts = new int[(int) (range >>> shift) + 2];
        for (double time : times) {
            starts[(int) ((Double.doubleToRawLongBits(time) - least) >>> shift) + 1]++;
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        for (int i = 0; i < count; i++) {
            if (values[i] == 0) {
                positions[i] = -1;
                continue;
            }
            int bucket = (int) ((Double.doubleToRawLongBits(values[i]) - least) >>> shift);
            int index = starts[bucket];
            for (int length = starts[bucket + 1] - index; length > 1; length -= length / 2) {
                index += times[index + length / 2] <= values[i] ? length / 2 : 0;
            }
            positions[i] = index;
        }
        return positions;
    }

    /** Positive values as their distinct times, and the index of each among those. */
    public static final class Ranked {
        public final double[] times;
        public final int[] positions;

        private Ranked(double[] times, int[] positions) {
            this.times = times;
            this.positions = positions;
        }
    }

    public static Ranked ranked(double[] values) {
        int[] counted = new int[values.length];
        double[] distinct = new double[values.length];
        int size = 0;
        for (int i = 0; i < values.length; i++) {
            // PFS comes in order, and needs no sort.
            if (i > 0 && values[i] < values[i - 1]) {
                double[] times = distinct(values, new double[values.length], values.length);
                return new Ranked(times, positions(times, values, values.length));
            }
            if (size == 0 || values[i] > distinct[size - 1]) {
                distinct[size++] = values[i];
            }
            counted[i] = size - 1;
        }
        return new Ranked(Arrays.copyOf(distinct, size), counted);
    }
}
