package org.idm.parametric.optimiser;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.idm.core.numeric.Vectors;

/**
 * The slope and curvature of a log-likelihood along its principal axes, by finite differences. Differences are taken
 * along the previous axes, scaled to the standard errors, so correlated parameters of any size lose no digits.
 */
final class Curvature {
    /** In standard errors, and a tenth of it in the variables' units. A longer one would feel the bend of a ridge. */
    private static final double SLOPE_STEP = 3e-3;

    /** The rounding of a difference of slopes over that step, relative to the height. */
    private static final double SLOPE_NOISE = 2e-15;

    /** Each is one standard error long: the covariance is the sum of their outer products. */
    final double[][] axes;
    /** The slope along each axis, which is also the Newton step in its lengths. */
    final double[] slopes;

    final boolean concave;

    private Curvature(double[][] axes, double[] slopes, boolean concave) {
        this.axes = axes;
        this.slopes = slopes;
        this.concave = concave;
    }

    /** Gives nothing if the function is not finite all around x. */
    static Optional<Curvature> at(
            Surface f, double[] x, double value, double[][] previous, double[] units, double fineness) {
        int size = x.length;
        double noise = 2e-16 * (Math.abs(value) + 10);
        double fraction = fineness * Math.max(1e-2, 5 * Math.pow(noise, 0.25));
        double[][] steps = new double[size][];
        double[] gradient = new double[size];
        double[] bends = new double[size];
        double[][] information = new double[size][size];
        for (int i = 0; i < size; i++) {
            steps[i] = Vectors.scaled(
                    previous[i], Math.min(fraction, fineness * 3e-3 / Vectors.length(previous[i], units)));
            double ahead = f.height(Vectors.plus(x, 1, steps[i])) - value;
            double behind = f.height(Vectors.plus(x, -1, steps[i])) - value;
            double farAhead = f.height(Vectors.plus(x, 2, steps[i])) - value;
            double farBehind = f.height(Vectors.plus(x, -2, steps[i])) - value;
            // Fourth order, or the bend of a curved ridge would pass for curvature along it.
            gradient[i] = (8 * (ahead - behind) - (farAhead - farBehind)) / 12;
            bends[i] = ahead + behind;
            information[i][i] = (farAhead + farBehind - 16 * bends[i]) / 12;
            for (int j = 0; j < i; j++) {
                double[] both = Vectors.plus(steps[i], 1, steps[j]);
                double bend =
                        f.height(Vectors.plus(x, 1, both)) - value + (f.height(Vectors.plus(x, -1, both)) - value);
                information[i][j] = (bends[i] + bends[j] - bend) / 2;
                information[j][i] = information[i][j];
            }
            if (!Double.isFinite(Arrays.stream(information[i]).sum())) {
                return Optional.empty();
            }
        }
        return of(steps, gradient, information, noise);
    }

    /** The same from the function's own gradient, at one step along each axis. It has fewer digits, and gives nothing if there is no gradient. */
    static Optional<Curvature> bySlopes(Surface f, double[] x, double[][] previous, double[] units) {
        Surface.Slope here = f.slope(x).orElse(null);
        if (here == null) {
            return Optional.empty();
        }
        int size = x.length;
        double[][] steps = new double[size][];
        Arrays.setAll(
                steps,
                i -> Vectors.scaled(
                        previous[i], Math.min(SLOPE_STEP, SLOPE_STEP / 10 / Vectors.length(previous[i], units))));
        double[] gradient = Arrays.stream(steps)
                .mapToDouble(step -> Vectors.dot(here.gradient, step))
                .toArray();
        double[][] information = new double[size][size];
        for (int i = 0; i < size; i++) {
            Surface.Slope there = f.slope(Vectors.plus(x, 1, steps[i])).orElse(null);
            if (there == null) {
                return Optional.empty();
            }
            for (int j = 0; j < size; j++) {
                double half = (gradient[j] - Vectors.dot(there.gradient, steps[j])) / 2;
                information[i][j] += half;
                information[j][i] += half;
            }
        }
        return of(steps, gradient, information, SLOPE_NOISE * (Math.abs(here.height) + 10));
    }

    private static Optional<Curvature> of(double[][] steps, double[] gradient, double[][] information, double noise) {
        int size = steps.length;
        EigenDecomposition eigen;
        try {
            eigen = new EigenDecomposition(new Array2DRowRealMatrix(information, false));
        } catch (org.apache.commons.math3.exception.MaxCountExceededException overflow) {
            return Optional.empty();
        }
        double[][] axes = new double[size][size];
        double[] slopes = new double[size];
        boolean concave = true;
        for (int m = 0; m < size; m++) {
            concave &= eigen.getRealEigenvalue(m) > 2 * noise;
            double length = 1 / Math.sqrt(Math.max(Math.abs(eigen.getRealEigenvalue(m)), 2 * noise));
            double[] vector = eigen.getEigenvector(m).toArray();
            for (int i = 0; i < size; i++) {
                axes[m] = Vectors.plus(axes[m], length * vector[i], steps[i]);
                slopes[m] += length * vector[i] * gradient[i];
            }
        }
        return Optional.of(new Curvature(axes, slopes, concave));
    }

    double standardError(int variable) {
        return Math.sqrt(Arrays.stream(axes)
                .mapToDouble(axis -> axis[variable] * axis[variable])
                .sum());
    }
}
