package org.idm.nonparametric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.idm.api.InvalidInputException;
import org.idm.api.Marginal;
import org.idm.core.numeric.Vectors;
import org.idm.core.riskset.TimeIndex;

/** The law of one endpoint on finitely many positive times. */
final class DiscreteMarginal implements Marginal {
    private final double[] times;
    private final int[] ranks;
    private final double[] masses;
    private final double[] beyond;

    DiscreteMarginal(double[] values, double[] weights) {
        TimeIndex.Ranked ranked = TimeIndex.ranked(values);
        times = ranked.times;
        ranks = ranked.positions;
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
        return Math.min(1, beyond[Vectors.countUpTo(times, t)]);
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
        return Vectors.dot(masses, times);
    }

    @Override
    public double variance() {
        double mean = mean();
        double sum = 0;
        for (int k = 0; k < masses.length; k++) {
            sum += masses[k] * (times[k] - mean) * (times[k] - mean);
        }
        return times.length == 1 ? 0 : sum;
    }

    @Override
    public double tieProbability() {
        return Vectors.dot(masses, masses);
    }
}
