package org.idm.core.comparison;

import java.util.Arrays;

/** Sorts the outcomes of two arms into an event table, in arrays that it keeps. For one thread. */
final class SortedOutcomes {
    private static final int SMALL_BUCKET = 24;

    /** The bits of each time, with the event and the arm in place of the last two. */
    private long[] keys;

    private long[] spare;
    private final int[] ends;
    private int size;

    SortedOutcomes(int capacity) {
        keys = new long[capacity];
        spare = new long[capacity];
        ends = new int[capacity + 1];
    }

    /** Takes a time of 0 or more. */
    void add(double time, boolean event, boolean second) {
        keys[size++] = ((Double.doubleToRawLongBits(time + 0.0) + 2) & ~3L) | (event ? 2 : 0) | (second ? 1 : 0);
    }

    /** Adds them to the table as one stratum, and forgets them. */
    void moveTo(EventTable table, int stratum) {
        sort();
        double[] firstAtRisk = table.atRisk[0];
        double[] secondAtRisk = table.atRisk[1];
        double[] firstEvents = table.events[0];
        double[] secondEvents = table.events[1];
        int inSecond = 0;
        for (int i = 0; i < size; i++) {
            inSecond += (int) (keys[i] & 1);
        }
        for (int i = 0; i < size; ) {
            // Each time fills a row, kept or not: a branch on the event would often be mispredicted.
            int row = table.rows();
            firstAtRisk[row] = size - i - inSecond;
            secondAtRisk[row] = inSecond;
            int events = 0;
            int eventsInSecond = 0;
            long time = keys[i] >>> 2;
            do {
                int bits = (int) keys[i++];
                inSecond -= bits & 1;
                events += bits >>> 1 & 1;
                eventsInSecond += bits >>> 1 & bits & 1;
            } while (i < size && keys[i] >>> 2 == time);
            firstEvents[row] = events - eventsInSecond;
            secondEvents[row] = eventsInSecond;
            table.endRow(stratum, events > 0);
        }
        size = 0;
    }

    /** Follow-up times spread evenly enough for a bucket sort, which is some three times quicker than comparing. */
    private void sort() {
        long largest = 0;
        for (int i = 0; i < size; i++) {
            largest = keys[i] > largest ? keys[i] : largest;
        }
        double scale = (size - 1) / Double.longBitsToDouble(largest);
        if (size <= SMALL_BUCKET || !Double.isFinite(scale)) {
            Arrays.sort(keys, 0, size);
            return;
        }
        Arrays.fill(ends, 0, size + 1, 0);
        for (int i = 0; i < size; i++) {
            ends[(int) (Double.longBitsToDouble(keys[i]) * scale) + 1]++;
        }
        int fullest = 0;
        for (int bucket = 1; bucket <= size; bucket++) {
            fullest = ends[bucket] > fullest ? ends[bucket] : fullest;
            ends[bucket] += ends[bucket - 1];
        }
        long[] sorted = spare;
        for (int i = 0; i < size; i++) {
            sorted[ends[(int) (Double.longBitsToDouble(keys[i]) * scale)]++] = keys[i];
        }
        for (int bucket = 0, from = 0; fullest > SMALL_BUCKET && bucket < size; from = ends[bucket++]) {
            if (ends[bucket] - from > SMALL_BUCKET) {
                Arrays.sort(sorted, from, ends[bucket]);
            }
        }
        for (int i = 1; i < size; i++) {
            long key = sorted[i];
            int j = i;
            for (; j > 0 && sorted[j - 1] > key; j--) {
                sorted[j] = sorted[j - 1];
            }
            sorted[j] = key;
        }
        spare = keys;
        keys = sorted;
    }
}
