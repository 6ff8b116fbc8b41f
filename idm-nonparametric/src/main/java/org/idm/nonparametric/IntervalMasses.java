package org.idm.nonparametric;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.core.numeric.Cancellation;
import org.idm.core.numeric.Vectors;

/**
 * The masses on a row of cells that maximise Σ w·log(the mass of a run of cells). Steps of EM alternate with those of the iterative convex minorant
 * (Wellner and Zhan 1997), as EM alone would take ages to empty a cell. For one thread.
 */
final class IntervalMasses {
    /** At the maximum no cell's slope exceeds that of the whole by more, relatively. */
    private static final double CONVERGED = 1e-10;

    private static final int MOST_STEPS = 100_000;

    /** Each run covers the cells from its first to before its end. */
    private final int[] firsts;

    private final int[] ends;
    private final double[] weights;
    private final double total;

    /** The mass before each cell, and lastly 1. */
    private double[] before;

    IntervalMasses(int[] firsts, int[] ends, double[] weights, int cells) {
        this.firsts = firsts;
        this.ends = ends;
        this.weights = weights;
        total = Arrays.stream(weights).sum();
        before = IntStream.rangeClosed(0, cells)
                .mapToDouble(j -> (double) j / cells)
                .toArray();
    }

    double[] maximum() {
        // A mass is a difference of numbers near 1, so its slope has a rounding error that grows with the patients.
        double tolerance = CONVERGED + 1e-14 * total;
        for (int step = 0; step < MOST_STEPS; step++) {
            Cancellation.check();
            if (expectAndMaximise() < 1 + tolerance) {
                return IntStream.range(1, before.length)
                        .mapToDouble(j -> before[j] - before[j - 1])
                        .toArray();
            }
            followMinorant();
        }
        throw UndefinedException.notComputed("the search for the curve does not converge");
    }

    /** Multiplies each mass by its relative slope, and returns the largest of those. */
    private double expectAndMaximise() {
        double[] changes = new double[before.length];
        for (int i = 0; i < weights.length; i++) {
            double slope = weights[i] / total / (before[ends[i]] - before[firsts[i]]);
            changes[firsts[i]] += slope;
            changes[ends[i]] -= slope;
        }
        double[] next = new double[before.length];
        double slope = 0;
        double largest = 0;
        for (int j = 1; j < next.length; j++) {
            slope += changes[j - 1];
            largest = Math.max(largest, slope);
            next[j] = next[j - 1] + slope * (before[j] - before[j - 1]);
        }
        before = Vectors.scaled(next, 1 / next[next.length - 1]);
        return largest;
    }

    /** Takes Newton's step by the diagonal of the curvature, made monotone, as far as it climbs. */
    private void followMinorant() {
        double[] slopes = new double[before.length];
        double[] curvatures = new double[before.length];
        for (int i = 0; i < weights.length; i++) {
            double mass = before[ends[i]] - before[firsts[i]];
            slopes[ends[i]] += weights[i] / mass;
            slopes[firsts[i]] -= weights[i] / mass;
            curvatures[ends[i]] += weights[i] / (mass * mass);
            curvatures[firsts[i]] += weights[i] / (mass * mass);
        }
        double[] target = before.clone();
        for (int j = 1; j + 1 < target.length; j++) {
            target[j] += slopes[j] / curvatures[j];
        }
        poolViolators(target, curvatures);
        double[] move = Vectors.plus(target, -1, before);
        for (double share = 1; share > 1e-3; share /= 2) {
            if (gain(move, share) >= 0) {
                before = share == 1 ? target : Vectors.plus(before, share, move);
                return;
            }
        }
    }

    /** Summed as ratios, it keeps its digits for the smallest move. It is NaN or −∞ if a run loses all its mass. */
    private double gain(double[] move, double share) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            double x = share * (move[ends[i]] - move[firsts[i]]) / (before[ends[i]] - before[firsts[i]]);
            sum += weights[i] * (Math.abs(x) < 1e-5 ? x * (1 - x / 2) : Math.log(1 + x));
        }
        return sum;
    }

    /** Replaces the inner values by their weighted isotonic regression between 0 and 1. */
    private static void poolViolators(double[] values, double[] weights) {
        int[] starts = new int[values.length];
        double[] means = new double[values.length];
        double[] sizes = new double[values.length];
        int blocks = 0;
        for (int j = 1; j + 1 < values.length; j++) {
            starts[blocks] = j;
            means[blocks] = values[j];
            sizes[blocks++] = weights[j];
            for (; blocks > 1 && means[blocks - 2] > means[blocks - 1]; blocks--) {
                sizes[blocks - 2] += sizes[blocks - 1];
                means[blocks - 2] += (means[blocks - 1] - means[blocks - 2]) * sizes[blocks - 1] / sizes[blocks - 2];
            }
        }
        starts[blocks] = values.length - 1;
        for (int block = 0; block < blocks; block++) {
            Arrays.fill(values, starts[block], starts[block + 1], Range.PROBABILITY.clamp(means[block]));
        }
    }
}
