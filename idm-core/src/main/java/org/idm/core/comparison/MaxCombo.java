package org.idm.core.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.idm.core.numeric.Normal;

/** The most extreme of four weighted log-rank tests of two arms (Lin et al., 2020), and its two-sided p. */
public record MaxCombo(double z, double p) {
    /** The exponents rho and gamma. */
    private static final int[][] WEIGHTS = {{0, 0}, {0, 1}, {1, 0}, {1, 1}};
    /** The integrand has kinks, so the midpoint rule errs by about the square of a step. */
    private static final int ANGLES = 4096;
    /** Two statistics that are this near to a correlation of 1 are the same. */
    private static final double SAME = 1e-11;

    /** Returns nothing if no event tells the arms apart. */
    public static Optional<MaxCombo> of(EventTable table) {
        List<int[]> kept = new ArrayList<>();
        double z = 0;
        for (int[] weight : WEIGHTS) {
            OptionalDouble next = LogRank.weighted(table, weight[0], weight[1]).z();
            if (next.isPresent() && kept.stream().allMatch(other -> correlation(table, weight, other) < 1 - SAME)) {
                kept.add(weight);
                z = Math.abs(next.getAsDouble()) > Math.abs(z) ? next.getAsDouble() : z;
            }
        }
        double[][] correlations = kept.stream()
                .map(first -> kept.stream()
                        .mapToDouble(second -> correlation(table, first, second))
                        .toArray())
                .toArray(double[][]::new);
        return kept.isEmpty() ? Optional.empty() : Optional.of(new MaxCombo(z, beyond(Math.abs(z), correlations)));
    }

    /** The covariance of two scores is the variance under the geometric mean of their weights. */
    private static double correlation(EventTable table, int[] first, int[] second) {
        return LogRank.weighted(table, (first[0] + second[0]) / 2.0, (first[1] + second[1]) / 2.0)
                        .variance()
                / Math.sqrt(LogRank.weighted(table, first[0], first[1]).variance()
                        * LogRank.weighted(table, second[0], second[1]).variance());
    }

    /**
     * Returns the chance that the largest |Z| exceeds a level, for correlations of rank 3 or less. Given that Z(i) = z, it is the largest if a normal pair lies in z times a
     * polygon. If that reaches r at an angle, then ∫ φ(z)·(1 − exp(−z²r²/2)) dz from the level on has a closed form, and only the angle is left.
     */
    static double beyond(double level, double[][] correlations) {
        double sum = 0;
        for (int i = 0; i < correlations.length; i++) {
            double[][] rest = residuals(correlations, i);
            for (int k = 0; k < ANGLES; k++) {
                double cos = Math.cos(2 * Math.PI * (k + 0.5) / ANGLES);
                double sin = Math.sin(2 * Math.PI * (k + 0.5) / ANGLES);
                double reach = Double.POSITIVE_INFINITY;
                for (int j = 0; j < correlations.length; j++) {
                    double along = rest[0][j] * cos + rest[1][j] * sin;
                    reach = j == i || along == 0
                            ? reach
                            : Math.min(reach, (1 - Math.signum(along) * correlations[i][j]) / Math.abs(along));
                }
                double stretch = Math.hypot(1, reach);
                sum += Normal.cdf(-level) - (Double.isFinite(stretch) ? Normal.cdf(-level * stretch) / stretch : 0);
            }
        }
        return Math.min(1, 2 * sum / ANGLES);
    }

    /** Returns two columns of Cholesky's factor of what is left once one statistic is given. */
    private static double[][] residuals(double[][] correlations, int given) {
        int size = correlations.length;
        double[][] left = Arrays.stream(correlations).map(double[]::clone).toArray(double[][]::new);
        double[][] columns = new double[3][size];
        int pivot = given;
        for (double[] column : columns) {
            for (int j = 0; j < size && left[pivot][pivot] > SAME; j++) {
                column[j] = left[j][pivot] / Math.sqrt(left[pivot][pivot]);
            }
            for (int j = 0; j < size; j++) {
                for (int k = 0; k < size; k++) {
                    left[j][k] -= column[j] * column[k];
                }
            }
            pivot = IntStream.range(0, size)
                    .boxed()
                    .max(Comparator.comparingDouble(j -> left[j][j]))
                    .orElseThrow();
        }
        return Arrays.copyOfRange(columns, 1, 3);
    }
}
