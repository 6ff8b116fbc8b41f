package org.idm.parametric.optimiser;

import java.util.Arrays;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/** Climbs from the maximum of a similar likelihood by the BFGS method (Nocedal and Wright, 6.17), along that maximum's axes, where the curvature starts as the identity. */
final class Bfgs {
    private static final int MOST_STEPS = 20;
    private static final int FEW_STEPS = 5;

    /** In standard errors: the step of a slope, and the longest step of the climb. */
    private static final double PROBE = 4e-6;

    private static final double LONGEST = 4;

    /** The most by which the slopes of gradient and heights may differ. */
    static final double SAME_SLOPE = 1.5e-5;

    /** The step of the check of a gradient, in standard errors. */
    private static final double CHECK = 3e-4;

    /** A shorter step may gain less than rounding hides. */
    private static final double SHORT_STEP = 1e-4;

    /** If a variance has changed by more, the maximum is not near. */
    private static final double SIMILAR = 10;

    double[] x;
    double value;

    /** Whether the point is a maximum much like the known one, to the accuracy of a resample. */
    boolean settled;

    private final Surface function;
    private final double[][] axes;
    private final double[][] covariance;

    /** Whether the function's own gradient is still in use, and its value at x if it is known. */
    private boolean quick = true;

    private double @Nullable [] gradient;

    Bfgs(Surface function, double[] start, double[][] axes, double[] units, double reach) {
        this.function = function;
        this.axes = axes;
        x = start;
        value = height(x);
        covariance = new double[axes.length][axes.length];
        for (int i = 0; i < axes.length; i++) {
            covariance[i][i] = 1;
        }
        if (!Double.isFinite(value)) {
            return;
        }
        double[] slopes = slopes();

        for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
            // A climb that takes long has met another curvature, and its steps are shorter than the way that is left.
            double last = Accuracy.current().lastStep() / (Accuracy.isRough() && iteration >= FEW_STEPS ? 10 : 1);
            double[] step = times(covariance, slopes);
            double length = Math.sqrt(Vectors.dot(step, step));
            double[] move = Vectors.along(axes, step);
            if (length < last
                    && Accuracy.current().endsClosely()
                    && gradient != null
                    && disagreement(function, x, axes, slopes) > SAME_SLOPE) {
                quick = false;
                gradient = null;
                slopes = slopes();
                continue;
            }
            // Where the data say little, a short step may be far from the last.
            if (length < last && (!Accuracy.isRough() || Vectors.length(move, units) < last)) {
                x = Vectors.plus(x, 1, move);
                value = gradient != null ? value : function.height(x);
                settled = Double.isFinite(value) && isSimilar();
                return;
            }
            double share = !(Vectors.length(move, units) < reach)
                    ? 0
                    : advance(move, Math.min(1, LONGEST / length), length < SHORT_STEP);
            if (!(share > 0)) {
                return;
            }
            double[] next = slopes();
            update(Vectors.scaled(step, share), Vectors.plus(slopes, -1, next));
            slopes = next;
        }
    }

    /** Returns the height, and keeps the gradient if it comes with it. */
    private double height(double[] point) {
        Surface.Slope slope = quick ? function.slope(point).orElse(null) : null;
        gradient = slope == null ? null : slope.gradient;
        return slope == null ? function.height(point) : slope.height;
    }

    /** Returns by how much the heights miss these slopes, along one direction in which each axis has a different part. */
    static double disagreement(Surface function, double[] x, double[][] axes, double[] slopes) {
        double[] direction = new double[slopes.length];
        Arrays.setAll(direction, i -> Math.cos(i) / Math.sqrt(slopes.length));
        double[] move = Vectors.along(axes, direction);
        double slope = (function.height(Vectors.plus(x, CHECK, move)) - function.height(Vectors.plus(x, -CHECK, move)))
                / (2 * CHECK);
        return Double.isFinite(slope) ? Math.abs(slope - Vectors.dot(slopes, direction)) : Double.POSITIVE_INFINITY;
    }

    private double[] slopes() {
        double[] slopes = new double[axes.length];
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = gradient != null
                    ? Vectors.dot(gradient, axes[i])
                    : (function.height(Vectors.plus(x, PROBE, axes[i])) - value) / PROBE + PROBE / 2;
        }
        return slopes;
    }

    private static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = Vectors.dot(matrix[i], vector);
        }
        return product;
    }

    /** Returns the share of the move that was made, or 0 if none climbs. */
    private double advance(double[] move, double most, boolean isShort) {
        for (double share = most; share > most / 100; share /= 3) {
            double[] next = Vectors.plus(x, share, move);
            double reached = height(next);
            if (reached > value || (isShort && Double.isFinite(reached))) {
                x = next;
                value = reached;
                return share;
            }
        }
        return 0;
    }

    private void update(double[] step, double[] fall) {
        double bend = Vectors.dot(step, fall);
        double[] expected = times(covariance, fall);
        double scale = 1 + Vectors.dot(fall, expected) / bend;
        for (int i = 0; i < step.length && bend > 0; i++) {
            for (int j = 0; j < step.length; j++) {
                covariance[i][j] += (scale * step[i] * step[j] - expected[i] * step[j] - step[i] * expected[j]) / bend;
            }
        }
    }

    private boolean isSimilar() {
        for (int i = 0; i < axes.length; i++) {
            if (!(covariance[i][i] < SIMILAR && covariance[i][i] > 1 / SIMILAR)) {
                return false;
            }
        }
        return true;
    }
}
