package org.idm.core.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Goodnight's sweep of an information matrix, which passes over a covariate that has no more than a negligible part of it left. */
public final class Sweep {
    private final double[][] matrix;
    private final double negligible;

    public Sweep(double[][] matrix, double negligible) {
        this.matrix = matrix;
        this.negligible = negligible;
    }

    /** Solves with 0 for such a covariate, and for the one that is left out. */
    public double[] solve(double[] vector, int leftOut) {
        double[][] rows = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        double[] right = vector.clone();
        boolean[] swept = new boolean[right.length];
        for (int pivot = 0; pivot < right.length; pivot++) {
            swept[pivot] = pivot != leftOut && rows[pivot][pivot] > negligible;
            for (int row = 0; swept[pivot] && row < right.length; row++) {
                double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
                right[row] -= factor * right[pivot];
                for (int column = 0; column < right.length; column++) {
                    rows[row][column] -= factor * rows[pivot][column];
                }
            }
        }
        return IntStream.range(0, right.length)
                .mapToDouble(j -> swept[j] ? right[j] / rows[j][j] : 0)
                .toArray();
    }

    /** Returns what the other covariates leave of some information, given how it is tied to them. */
    public double beyondOthers(double information, double[] ties, int leftOut) {
        double[] slopes = solve(ties, leftOut);
        return information
                - IntStream.range(0, ties.length)
                        .mapToDouble(j -> slopes[j] * ties[j])
                        .sum();
    }
}
