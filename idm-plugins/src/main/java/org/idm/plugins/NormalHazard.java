package org.idm.plugins;

import java.util.function.DoubleUnaryOperator;

/**
 * The cumulative hazard of the standard normal law as Taylor polynomials, which spare the error function with its exponential and logarithm.
 * Their coefficients follow from H′ = λ and λ′ = λ·(λ − w).
 */
final class NormalHazard {
    private static final int REACH = 6;
    private static final int PER_UNIT = 32;

    /** Within half a step, the next term is under 1e-14 of H. */
    private static final int DEGREE = 8;

    private final double[][] polynomials = new double[2 * REACH * PER_UNIT][DEGREE + 1];
    private final double[] centres = new double[polynomials.length];

    /** Takes H and λ. */
    NormalHazard(DoubleUnaryOperator cumulative, DoubleUnaryOperator hazard) {
        for (int step = 0; step < polynomials.length; step++) {
            double w = (step + 0.5) / PER_UNIT - REACH;
            double[] rates = new double[DEGREE + 1];
            centres[step] = w;
            rates[0] = hazard.applyAsDouble(w);
            polynomials[step][0] = cumulative.applyAsDouble(w);
            for (int n = 0; n < DEGREE; n++) {
                double slope = -w * rates[n] - (n > 0 ? rates[n - 1] : 0);
                for (int i = 0; i <= n; i++) {
                    slope += rates[i] * rates[n - i];
                }
                rates[n + 1] = slope / (n + 1);
                polynomials[step][n + 1] = rates[n] / (n + 1);
            }
        }
    }

    static boolean covers(double w) {
        return Math.abs(w) < REACH - 1.0 / PER_UNIT;
    }

    double cumulative(double w) {
        int step = (int) ((w + REACH) * PER_UNIT);
        double[] c = polynomials[step];
        double x = w - centres[step];
        double square = x * x;
        return c[0]
                + x
                        * (c[1]
                                + x * c[2]
                                + square * (c[3] + x * c[4] + square * (c[5] + x * c[6] + square * (c[7] + x * c[8]))));
    }
}
