package org.idm.api;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of a fit's observed information, on the scales on which its parameters are about normal. A parameter that is estimated as
 * 0, at the edge of its domain, is held there: its scale is the identity, and its row and column are 0. Immutable.
 */
public final class Covariance {
    /** The function of a parameter whose variance the matrix holds. */
    public enum Scale {
        /** The parameter itself. */
        IDENTITY,
        /** Its logarithm. */
        LOG,
        /** The logarithm of its odds. */
        LOGIT;

        /** Returns the name that saved results use, such as {@code log}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        /**
         * Returns a value on this scale.
         *
         * @param value of the parameter
         */
        public double of(double value) {
            return this == IDENTITY ? value : Math.log(this == LOG ? value : value / (1 - value));
        }
    }

    private final List<String> parameters;
    private final List<Scale> scales;
    private final List<List<Double>> matrix;
    private final Optional<String> curve;

    private Covariance(List<String> parameters, List<Scale> scales, List<List<Double>> matrix, Optional<String> curve) {
        this.parameters = parameters;
        this.scales = scales;
        this.matrix = matrix;
        this.curve = curve;
    }

    /**
     * Returns the covariance of a whole model.
     *
     * @param parameters the names of their rows
     * @param scales one for each
     * @param matrix square, with a row for each
     * @throws InvalidInputException if the sizes disagree, or a number is not finite
     */
    public static Covariance of(List<String> parameters, List<Scale> scales, double[][] matrix) {
        int size = parameters.size();
        if (scales.size() != size
                || matrix.length != size
                || !Arrays.stream(matrix)
                        .allMatch(
                                row -> row.length == size && Arrays.stream(row).allMatch(Double::isFinite))) {
            throw new InvalidInputException(
                    "a covariance needs a scale for each parameter, and a row and a column of finite numbers");
        }
        return new Covariance(
                List.copyOf(parameters),
                List.copyOf(scales),
                Arrays.stream(matrix)
                        .map(row -> Arrays.stream(row)
                                .mapToObj(value -> value + 0.0)
                                .toList())
                        .toList(),
                Optional.empty());
    }

    /**
     * Returns the same as that of one curve of a partitioned model.
     *
     * @param endpoint {@code pfs} or {@code os}
     * @throws InvalidInputException for another name
     */
    public Covariance ofCurve(String endpoint) {
        if (!List.of("pfs", "os").contains(endpoint)) {
            throw new InvalidInputException("a curve is of pfs or os, not '" + endpoint + "'");
        }
        return new Covariance(parameters, scales, matrix, Optional.of(endpoint));
    }

    /** Returns {@code pfs} or {@code os} for a curve of a partitioned model, and else nothing. The two curves' errors are not independent. */
    public Optional<String> curve() {
        return curve;
    }

    /** Returns the names of the parameters' rows in the results. */
    public List<String> parameters() {
        return parameters;
    }

    /** Returns each parameter's scale. */
    public List<Scale> scales() {
        return scales;
    }

    /** Returns a new matrix, in the order of the parameters. */
    public double[][] matrix() {
        return matrix.stream()
                .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Covariance that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(parameters, scales, matrix, curve);
    }

    /** Returns the parameters' names. */
    @Override
    public String toString() {
        return "the covariance of " + parameters;
    }
}
