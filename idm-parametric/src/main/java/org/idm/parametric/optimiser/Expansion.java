package org.idm.parametric.optimiser;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.core.numeric.Vectors;

/**
 * Each patient's term of a log-likelihood as a polynomial along the axes of its maximum. Their sum under a resample's weights costs little, and its
 * maximum is within about a tenth of a standard error of the resample's: see "Rough resamples" in docs/numerics.md. Immutable.
 */
public final class Expansion {
    /** In standard errors: about how far the maximum may be missed. */
    public static final double ERROR = 0.3;

    /** The points grow with the cube of the variables, and the memory with their square times the patients. */
    private static final int MOST_VARIABLES = 16;

    private static final int MOST_NUMBERS = 5_000_000;
    /** In standard errors: the polynomials say little further out along an axis. */
    private static final double REACH = 4.5;

    private static final int MOST_STEPS = 12;
    private static final double LAST_STEP = 0.01;

    /** A maximum, with axes that are each one standard error long. */
    public static final class Summit {
        public final double[] point;
        public final double[][] axes;

        private Summit(double[] point, double[][] axes) {
            this.point = point;
            this.axes = axes;
        }
    }

    private final double[] origin;
    private final double[][] axes;
    /** Each is the product of the variables at these indices. Those of three different ones come last. */
    private final int[][] monomials;
    /** By patient and monomial. The last monomials hardly vary with the weights, and have only their sums. */
    private final double[][] coefficients;

    private final double[] sums;

    private Expansion(
            Function<double[], double[]> terms, double[] origin, double[][] axes, IntToDoubleFunction weights) {
        this.origin = origin;
        this.axes = axes;
        double[] centre = terms.apply(origin);
        Map<List<Integer>, double[]> known = new HashMap<>();
        // The rise to a point, which is given as signed multiples of axes, counted from 1.
        Function<List<Integer>, double[]> rise = steps -> known.computeIfAbsent(steps, key -> {
            double[] x = origin;
            for (int step : steps) {
                x = Vectors.plus(x, Math.signum(step), axes[Math.abs(step) - 1]);
            }
            return Vectors.plus(terms.apply(x), -1, centre);
        });
        List<int[]> products = new ArrayList<>();
        List<double[]> columns = new ArrayList<>();
        for (int j = 1; j <= axes.length; j++) {
            List<double[]> along = Stream.of(List.of(j), List.of(-j), List.of(j, j), List.of(-j, -j))
                    .map(rise)
                    .toList();
            for (int power = 1; power <= 4; power++) {
                products.add(Collections.nCopies(power, j - 1).stream()
                        .mapToInt(i -> i)
                        .toArray());
                columns.add(combined(along, ALONG[power - 1]));
            }
            for (int k = 1; k < j; k++) {
                List<double[]> corners = Stream.of(List.of(k, j), List.of(k, -j), List.of(-k, j), List.of(-k, -j))
                        .map(steps -> joint(rise, steps))
                        .toList();
                int a = k - 1;
                int b = j - 1;
                products.addAll(
                        List.of(new int[] {a, b}, new int[] {a, a, b}, new int[] {a, b, b}, new int[] {a, a, b, b}));
                Arrays.stream(ACROSS).forEach(factors -> columns.add(combined(corners, factors)));
            }
        }
        coefficients = IntStream.range(0, centre.length)
                .mapToObj(i -> columns.stream().mapToDouble(column -> column[i]).toArray())
                .toArray(double[][]::new);
        DoubleStream.Builder ofTriples = DoubleStream.builder();
        for (int j = 1; j <= axes.length; j++) {
            for (int k = 1; k < j; k++) {
                for (int l = 1; l < k; l++) {
                    double[] column = combined(
                            List.of(joint(rise, List.of(l, k, j)), joint(rise, List.of(-l, -k, -j))),
                            new double[] {0.5, -0.5});
                    known.keySet().removeIf(steps -> steps.size() == 3);
                    products.add(new int[] {l - 1, k - 1, j - 1});
                    ofTriples.add(IntStream.range(0, column.length)
                            .mapToDouble(i -> weights.applyAsDouble(i) * column[i])
                            .sum());
                }
            }
        }
        monomials = products.toArray(int[][]::new);
        sums = DoubleStream.concat(Arrays.stream(new double[columns.size()]), ofTriples.build())
                .toArray();
    }

    /** The coefficients of a quartic from its values at 1, −1, 2 and −2, by power. */
    private static final double[][] ALONG = {
        {2.0 / 3, -2.0 / 3, -1.0 / 12, 1.0 / 12},
        {2.0 / 3, 2.0 / 3, -1.0 / 24, -1.0 / 24},
        {-1.0 / 6, 1.0 / 6, 1.0 / 12, -1.0 / 12},
        {-1.0 / 6, -1.0 / 6, 1.0 / 24, 1.0 / 24}
    };
    /** Those of ab, a²b, ab² and a²b² from the values at the corners of a square. */
    private static final double[][] ACROSS = {
        {0.25, -0.25, -0.25, 0.25}, {0.25, -0.25, 0.25, -0.25}, {0.25, 0.25, -0.25, -0.25}, {0.25, 0.25, 0.25, 0.25}
    };

    /** Takes the terms at any point, which are not all finite where there is no value. Gives nothing then, or if it would be too large. */
    public static Optional<Expansion> of(
            Function<double[], double[]> terms,
            double[] origin,
            double[][] axes,
            int patients,
            IntToDoubleFunction weights) {
        int size = axes.length;
        return size == 0 || size > MOST_VARIABLES || 2L * size * (size + 1) * patients > MOST_NUMBERS
                ? Optional.empty()
                : Optional.of(new Expansion(terms, origin, axes, weights))
                        .filter(made -> Arrays.stream(made.summed(weights)).allMatch(Double::isFinite));
    }

    /** Returns the part of the rise that needs all the steps together, by inclusion and exclusion. */
    private static double[] joint(Function<List<Integer>, double[]> rise, List<Integer> steps) {
        double[] sum = rise.apply(steps);
        for (int subset = 1; subset < (1 << steps.size()) - 1; subset++) {
            int chosen = subset;
            List<Integer> some = IntStream.range(0, steps.size())
                    .filter(i -> (chosen >> i & 1) == 1)
                    .mapToObj(steps::get)
                    .toList();
            sum = Vectors.plus(sum, (steps.size() - some.size()) % 2 == 0 ? 1 : -1, rise.apply(some));
        }
        return sum;
    }

    private static double[] combined(List<double[]> vectors, double[] factors) {
        return Vectors.along(vectors.toArray(double[][]::new), factors);
    }

    private double[] summed(IntToDoubleFunction weights) {
        double[] sum = sums.clone();
        for (int i = 0; i < coefficients.length; i++) {
            double weight = weights.applyAsDouble(i);
            double[] ofPatient = coefficients[i];
            for (int m = 0; weight != 0 && m < ofPatient.length; m++) {
                sum[m] += weight * ofPatient[m];
            }
        }
        return sum;
    }

    /** Returns the maximum under these weights by Newton's method, if there is one within reach. */
    public Optional<Summit> summit(IntToDoubleFunction weights) {
        double[] polynomial = summed(weights);
        int size = axes.length;
        double[] z = new double[size];
        for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
            double[] gradient = new double[size];
            double[][] information = new double[size][size];
            for (int m = 0; m < monomials.length; m++) {
                differentiate(monomials[m], polynomial[m], z, gradient, information);
            }
            double[][] errors = whitened(information);
            if (errors.length == 0) {
                return Optional.empty();
            }
            double[] slopes = new double[size];
            Arrays.setAll(slopes, k -> Vectors.dot(errors[k], gradient));
            double length = Math.sqrt(Vectors.dot(slopes, slopes));
            z = Vectors.plus(z, Math.min(1, 2 / length), Vectors.along(errors, slopes));
            for (double distance : z) {
                if (!(Math.abs(distance) < REACH)) {
                    return Optional.empty();
                }
            }
            if (length < LAST_STEP) {
                Arrays.setAll(errors, k -> Vectors.along(axes, errors[k]));
                return Optional.of(new Summit(Vectors.plus(origin, 1, Vectors.along(axes, z)), errors));
            }
        }
        return Optional.empty();
    }

    private static void differentiate(
            int[] factors, double coefficient, double[] z, double[] gradient, double[][] information) {
        for (int a = 0; a < factors.length; a++) {
            // With b = a, only one factor is left out.
            for (int b = a; b < factors.length; b++) {
                double rest = coefficient;
                for (int c = 0; c < factors.length; c++) {
                    rest *= c == a || c == b ? 1 : z[factors[c]];
                }
                if (a == b) {
                    gradient[factors[a]] += rest;
                } else {
                    information[factors[a]][factors[b]] -= rest;
                    information[factors[b]][factors[a]] -= rest;
                }
            }
        }
    }

    /** Returns directions that are orthonormal under the information, by Gram-Schmidt; none unless it is positive definite. */
    private static double[][] whitened(double[][] information) {
        int size = information.length;
        double[][] directions = new double[size][];
        for (int k = 0; k < size; k++) {
            double[] direction = new double[size];
            direction[k] = 1;
            for (int j = 0; j < k; j++) {
                direction = Vectors.plus(direction, -Vectors.dot(directions[j], information[k]), directions[j]);
            }
            double square = Vectors.dot(direction, information[k]);
            if (!(square > 0)) {
                return new double[0][];
            }
            directions[k] = Vectors.scaled(direction, 1 / Math.sqrt(square));
        }
        return directions;
    }
}
