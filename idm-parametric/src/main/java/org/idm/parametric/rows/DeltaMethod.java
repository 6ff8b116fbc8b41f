package org.idm.parametric.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.UndefinedException;
import org.idm.core.numeric.Vectors;
import org.idm.parametric.search.LikelihoodMaximum;

/**
 * The covariance of functions of the parameters. Each principal axis of the observed information is one standard error
 * long, so it adds the outer product of the functions' derivatives along it.
 */
public final class DeltaMethod {
    /** In standard errors: small against their curvature, large against the rounding of the integrals. */
    public static final double STEP = 2e-3;

    private final int size;
    private final List<double[]> derivatives = new ArrayList<>();

    /**
     * Leaves out the maxima that are flat.
     *
     * @param positive the estimate of each function that is a positive parameter, and else 0. A rate at covariates of 0 may
     *     be 1e-280, and change many times over within a step; its logarithm is linear
     * @param values evaluates the functions at other maxima
     */
    public DeltaMethod(
            List<LikelihoodMaximum> maxima, double[] positive, Function<List<LikelihoodMaximum>, double[]> values) {
        size = positive.length;
        for (LikelihoodMaximum maximum : maxima) {
            List<double[]> moved = maximum.flatParameter().isPresent()
                    ? List.of()
                    : maximum.neighbours(STEP).stream()
                            .map(neighbour -> values.apply(maxima.stream()
                                    .map(other -> other.equals(maximum) ? neighbour : other)
                                    .toList()))
                            .toList();
            for (int axis = 0; axis < moved.size(); axis += 2) {
                double[] ahead = moved.get(axis);
                double[] behind = moved.get(axis + 1);
                derivatives.add(IntStream.range(0, size)
                        .mapToDouble(i ->
                                (positive[i] > 0 ? positive[i] * Math.log(ahead[i] / behind[i]) : ahead[i] - behind[i])
                                        / (2 * STEP))
                        .toArray());
            }
        }
    }

    /** Adds sources of error that are independent of the parameters, from the functions one {@link #STEP} along each. They are nearly linear there. */
    public void addSteps(double[] here, Stream<double[]> ahead) {
        ahead.forEachOrdered(moved -> derivatives.add(Vectors.scaled(Vectors.plus(moved, -1, here), 1 / STEP)));
    }

    /** Returns NaN for a function that is undefined near the maximum. */
    public double[] standardErrors() {
        return IntStream.range(0, size)
                .mapToDouble(
                        i -> derivatives.stream().mapToDouble(along -> along[i]).reduce(0, Math::hypot))
                .toArray();
    }

    public double[][] covariance() {
        for (double error : standardErrors()) {
            if (error != 0 && !(error * error > Double.MIN_NORMAL && Double.isFinite(error * error))) {
                throw UndefinedException.notComputed(
                        "a variance is beyond the range of numbers; subtract a typical value from each covariate, or use a time unit nearer to the event times");
            }
        }
        double[][] covariance = new double[size][size];
        for (double[] along : derivatives) {
            Arrays.setAll(covariance, i -> Vectors.plus(covariance[i], along[i], along));
        }
        return covariance;
    }
}
