package org.idm.core.comparison;

import java.util.Arrays;

/** What one event time adds to a partial likelihood: its logarithm, the expected sums of the covariates, and the lower half of the information. */
final class TimeTerm {
    double logarithm;
    final double[] expected;
    final double[][] information;

    TimeTerm(int size) {
        expected = new double[size];
        information = new double[size][size];
    }

    void clear() {
        logarithm = 0;
        Arrays.fill(expected, 0);
        for (double[] row : information) {
            Arrays.fill(row, 0);
        }
    }

    /** Adds the mean and the covariance of the covariates among those at risk, from the moments of their risks. */
    void addRiskSet(double[] moments, double weight) {
        logarithm -= weight * Math.log(moments[0]);
        for (int j = 0, pair = 1 + expected.length; j < expected.length; j++) {
            double mean = moments[1 + j] / moments[0];
            expected[j] += weight * mean;
            for (int k = 0; k <= j; k++) {
                information[j][k] += weight * (moments[pair++] / moments[0] - mean * (moments[1 + k] / moments[0]));
            }
        }
    }
}
