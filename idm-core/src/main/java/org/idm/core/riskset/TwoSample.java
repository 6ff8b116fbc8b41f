package org.idm.core.riskset;

import java.util.Arrays;

/**
 * The log-rank test and Cox's hazard ratio of two arms, for the many trials of a simulation. It agrees with {@link Cox}, but takes no
 * weights or delayed entry, and keeps its arrays. For one thread.
 */
public final class TwoSample {
    private static final double LARGEST_EFFECT = 25;
    private static final int MOST_STEPS = 200;
    private static final int SMALL_BUCKET = 24;

    /** The bits of each time, with the event and the arm in place of the last two. */
    private long[] keys;

    private long[] spare;
    private final int[] ends;

    /** For each event: both arms' numbers at risk, less Efron's share of the events that are tied with it. */
    private final double[] first;

    private final double[] second;

    private int size;
    private int events;
    private int observed;

    public TwoSample(int capacity) {
        keys = new long[capacity];
        spare = new long[capacity];
        ends = new int[capacity + 1];
        first = new double[capacity];
        second = new double[capacity];
    }

    public void clear() {
        size = 0;
    }

    /** Takes a time of 0 or more. */
    public void add(double time, boolean event, boolean inSecond) {
        keys[size++] = ((Double.doubleToRawLongBits(time + 0.0) + 2) & ~3L) | (event ? 2 : 0) | (inSecond ? 1 : 0);
    }

    /** Returns (observed − expected) / √variance in the second arm, or NaN if no event tells the arms apart. */
    public double logRank() {
        sort();
        events = 0;
        observed = 0;
        double excess = 0;
        double variance = 0;
        int inSecond = 0;
        for (int i = size - 1; i >= 0; ) {
            int tied = 0;
            int tiedInSecond = 0;
            for (long time = keys[i] >>> 2; i >= 0 && keys[i] >>> 2 == time; i--) {
                inSecond += (int) (keys[i] & 1);
                tied += (int) (keys[i] >>> 1 & 1);
                tiedInSecond += (keys[i] & 3) == 3 ? 1 : 0;
            }
            if (tied > 0) {
                double all = size - 1 - i;
                double share = inSecond / all;
                excess += tiedInSecond - tied * share;
                variance += all > 1 ? tied * share * (1 - share) * (all - tied) / (all - 1) : 0;
                observed += tiedInSecond;
                for (int k = 0; k < tied; k++) {
                    double gone = (double) k / tied;
                    first[events] = all - inSecond - gone * (tied - tiedInSecond);
                    second[events++] = inSecond - gone * tiedInSecond;
                }
            }
        }
        return variance > 0 ? excess / Math.sqrt(variance) : Double.NaN;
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

    /** After {@link #logRank}, returns the hazard ratio of the second arm. It is 0 or infinite where the likelihood runs away, and NaN where it is flat. */
    public double hazardRatio() {
        double beta = 0;
        for (int iteration = 0; iteration < MOST_STEPS && Math.abs(beta) < LARGEST_EFFECT; iteration++) {
            double ratio = Math.exp(beta);
            double score = observed;
            double information = 0;
            for (int k = 0; k < events; k++) {
                double share = ratio * second[k] / (first[k] + ratio * second[k]);
                score -= share;
                information += share * (1 - share);
            }
            // A step of at most 1 cannot overshoot by much, as the information changes by less than a factor of e over
            // it.
            double step = Math.max(-1, Math.min(1, score / information));
            beta += step;
            if (Math.abs(step) < 1e-6) {
                return Math.exp(beta);
            }
        }
        return Math.abs(beta) >= LARGEST_EFFECT ? Math.exp(beta * Double.POSITIVE_INFINITY) : Double.NaN;
    }
}
