package org.idm.core.comparison;

import java.util.Arrays;

/**
 * The sums over all subsets of those at risk, by size, of the product of their risks, with the mean and covariance of their covariates' sums. It is the recursion of Gail,
 * Lubin and Rubinstein (1981), kept as ratios of one size to the next so that nothing overflows. For one thread.
 */
final class Subsets {
    private final double[] ratios;
    private final double[][] means;
    private final double[][][] covariances;
    private final double[] distance;
    private int members;
    private int largest;

    Subsets(int largest, int covariates) {
        ratios = new double[largest + 1];
        means = new double[largest + 1][covariates];
        covariances = new double[largest + 1][covariates][covariates];
        distance = new double[covariates];
        ratios[0] = Double.POSITIVE_INFINITY;
    }

    /** Starts again with nobody, for subsets up to this size. */
    void clear(int size) {
        members = 0;
        largest = size;
        Arrays.fill(ratios, 1, size + 1, 0);
    }

    void add(double risk, double[] x) {
        for (int size = Math.min(largest, ++members); size > 0; size--) {
            double share = risk / (ratios[size] + risk);
            ratios[size] = (ratios[size] + risk) / (1 + risk / ratios[size - 1]);
            for (int j = 0; j < x.length; j++) {
                distance[j] = means[size - 1][j] + x[j] - means[size][j];
                means[size][j] += share * distance[j];
                for (int k = 0; k <= j; k++) {
                    covariances[size][j][k] += share
                            * (covariances[size - 1][j][k]
                                    - covariances[size][j][k]
                                    + (1 - share) * distance[j] * distance[k]);
                }
            }
        }
    }

    void addTo(TimeTerm term, int size) {
        for (int k = 1; k <= size; k++) {
            term.logarithm -= Math.log(ratios[k]);
        }
        for (int j = 0; j < distance.length; j++) {
            term.expected[j] += means[size][j];
            for (int k = 0; k <= j; k++) {
                term.information[j][k] += covariances[size][j][k];
            }
        }
    }
}
