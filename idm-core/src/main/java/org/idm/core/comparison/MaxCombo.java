package org.idm.core.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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

    /** So many serve a simulated trial, whose p is then right to about 1e-4 of itself. */
    private static final int FEW_ANGLES = 256;

    /** The four tests of one table, without those that repeat another. */
    public static final class Components {
        private final double[] z;
        private final double[][] correlations;

        public Components(EventTable table) {
            double[] survival = table.survivalBefore();
            List<double[]> weights = Arrays.stream(WEIGHTS)
                    .map(powers -> Arrays.stream(survival)
                            .map(s -> (powers[0] == 0 ? 1 : s) * (powers[1] == 0 ? 1 : 1 - s))
                            .toArray())
                    .toList();
            List<LogRank> tests = weights.stream()
                    .map(weight -> LogRank.of(table, row -> weight[row]))
                    .toList();
            double[][] all = new double[WEIGHTS.length][WEIGHTS.length];
            List<Integer> kept = new ArrayList<>();
            for (int i = 0; i < all.length; i++) {
                double[] own = weights.get(i);
                all[i][i] = 1;
                for (int j : kept) {
                    double[] other = weights.get(j);
                    // The covariance of two scores is the variance under the geometric mean of their weights.
                    all[i][j] = LogRank.of(table, row -> Math.sqrt(own[row] * other[row]))
                                    .variance()
                            / Math.sqrt(tests.get(i).variance() * tests.get(j).variance());
                    all[j][i] = all[i][j];
                }
                double[] ofThis = all[i];
                if (tests.get(i).z().isPresent() && kept.stream().allMatch(j -> ofThis[j] < 1 - SAME)) {
                    kept.add(i);
                }
            }
            z = kept.stream().mapToDouble(i -> tests.get(i).z().orElseThrow()).toArray();
            correlations = kept.stream()
                    .map(i -> kept.stream().mapToDouble(j -> all[i][j]).toArray())
                    .toArray(double[][]::new);
        }

        /** Returns the z that most favours arm 1, as a positive number if it does; NaN if no event tells the arms apart. */
        public double benefit() {
            return -Arrays.stream(z).min().orElse(Double.NaN);
        }

        /** Returns whether the one-sided p of that z is below a level under 0.5. Bonferroni's bounds mostly settle it. */
        public boolean showsBenefit(double alpha) {
            double alone = Normal.cdf(-benefit());
            return alone < alpha
                    && (z.length * alone < alpha || largest(benefit(), correlations, false, FEW_ANGLES) < alpha);
        }
    }

    /** Returns nothing if no event tells the arms apart. */
    public static Optional<MaxCombo> of(EventTable table) {
        Components tests = new Components(table);
        return Arrays.stream(tests.z)
                .boxed()
                .reduce((first, next) -> Math.abs(next) > Math.abs(first) ? next : first)
                .map(z -> new MaxCombo(z, beyond(Math.abs(z), tests.correlations)));
    }

    static double beyond(double level, double[][] correlations) {
        return Math.min(1, 2 * largest(level, correlations, true, ANGLES));
    }

    /**
     * Returns the chance that the largest Z, or the largest in size, is above a positive level, for correlations of rank 3 or less. Given that Z(i) = z, it is the largest if a normal pair lies in z times a
     * polygon. If that reaches r at an angle, then ∫ φ(z)·(1 − exp(−z²r²/2)) dz from the level on has a closed form, and only the angle is left.
     */
    private static double largest(double level, double[][] correlations, boolean inSize, int angles) {
        double sum = 0;
        for (int i = 0; i < correlations.length; i++) {
            double[][] rest = residuals(correlations, i);
            for (int k = 0; k < angles; k++) {
                double cos = Math.cos(2 * Math.PI * (k + 0.5) / angles);
                double sin = Math.sin(2 * Math.PI * (k + 0.5) / angles);
                double reach = Double.POSITIVE_INFINITY;
                for (int j = 0; j < correlations.length; j++) {
                    double along = rest[0][j] * cos + rest[1][j] * sin;
                    reach = j == i || along == 0 || (along < 0 && !inSize)
                            ? reach
                            : Math.min(reach, (1 - Math.signum(along) * correlations[i][j]) / Math.abs(along));
                }
                double stretch = Math.hypot(1, reach);
                sum += Normal.cdf(-level) - (Double.isFinite(stretch) ? Normal.cdf(-level * stretch) / stretch : 0);
            }
        }
        return sum / angles;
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
