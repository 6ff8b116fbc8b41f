package org.idm.nonparametric;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.InvalidInputException;
import org.idm.api.Marginal;
import org.idm.core.riskset.TimeIndex;

/** The law of one endpoint on finitely many positive times. */
final class DiscreteMarginal implements Marginal {
    private final double[] times;
    private final int[] ranks;
    private final double[] masses;
    private final double[] beyond;

    DiscreteMarginal(double[] values, double[] weights) {
        int[] counted = new int[values.length];
        double[] distinct = new double[values.length];
        int size = 0;
        int sorted = 0;
        // PFS comes in order, and needs no sort.
        for (; sorted < values.length && (sorted == 0 || values[sorted] >= values[sorted - 1]); sorted++) {
            if (size == 0 || values[sorted] > distinct[size - 1]) {
                distinct[size++] = values[sorted];
            }
            counted[sorted] = size - 1;
        }
        times = sorted == values.length
                ? Arrays.copyOf(distinct, size)
                : TimeIndex.distinct(values, new double[values.length], values.length);
        ranks = sorted == values.length ? counted : TimeIndex.positions(times, values, values.length);
        masses = new double[times.length];
        for (int i = 0; i < values.length; i++) {
            masses[ranks[i]] += weights[i];
        }
        beyond = new double[times.length + 1];
        for (int k = times.length - 1; k >= 0; k--) {
            beyond[k] = beyond[k + 1] + masses[k];
        }
    }

    int size() {
        return times.length;
    }

    /** Returns the position among the distinct times of the value with this index. */
    int rank(int index) {
        return ranks[index];
    }

    @Override
    public double survival(double t) {
        return Math.min(1, beyond[Curve.count(times, t)]);
    }

    @Override
    public double mass(double t) {
        int index = Arrays.binarySearch(times, t);
        return index < 0 ? 0 : masses[index];
    }

    @Override
    public double quantile(double p) {
        if (!(p > 0 && p < 1)) {
            throw new InvalidInputException("a quantile needs 0 < p < 1, not " + p);
        }
        return times[
                IntStream.range(0, times.length)
                        .filter(k -> beyond[k + 1] <= 1 - p + 1e-12)
                        .findFirst()
                        .orElseThrow()];
    }

    @Override
    public double mean() {
        return sum(k -> times[k]);
    }

    @Override
    public double variance() {
        double mean = mean();
        return times.length == 1 ? 0 : sum(k -> (times[k] - mean) * (times[k] - mean));
    }

    @Override
    public double tieProbability() {
        return sum(k -> masses[k]);
    }

    private double sum(IntToDoubleFunction term) {
        return IntStream.range(0, times.length)
                .mapToDouble(k -> masses[k] * term.applyAsDouble(k))
                .sum();
    }
}
