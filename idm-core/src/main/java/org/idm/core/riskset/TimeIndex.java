package org.idm.core.riskset;

import java.util.Arrays;

/** Merges tied times, exactly. */
public final class TimeIndex {
    private static final int BLOCK = 32;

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
        // Searching every 32nd time first keeps most of a search in the cache.
        double[] coarse = new double[(times.length + BLOCK - 1) / BLOCK];
        Arrays.setAll(coarse, block -> times[block * BLOCK]);
        int last = 0;
        for (int i = 0; i < count; i++) {
            if (values[i] == 0) {
                positions[i] = -1;
                continue;
            }
            // Values often come sorted, so the next time is worth a look before a search.
            if (times[last] != values[i]) {
                last = last + 1 < times.length && times[last + 1] == values[i]
                        ? last + 1
                        : search(times, coarse, values[i]);
            }
            positions[i] = last;
        }
        return positions;
    }

    private static int search(double[] times, double[] coarse, double value) {
        int block = 0;
        for (int length = coarse.length; length > 1; length -= length / 2) {
            block += coarse[block + length / 2] <= value ? length / 2 : 0;
        }
        int index = block * BLOCK;
        while (times[index] < value) {
            index++;
        }
        return index;
    }
}
