package org.idm.core.numeric;

import org.apache.commons.math3.special.Erf;

/** The standard normal law. */
public final class Normal {
    private Normal() {}

    /** Returns P(Z ≤ z), accurate relative to itself in the lower tail. */
    public static double cdf(double z) {
        return Erf.erfc(-z / Math.sqrt(2)) / 2;
    }

    public static double density(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    /** Returns the z with P(Z ≤ z) = p, which is infinite at 0 and 1. */
    public static double quantile(double p) {
        if (p > 1e-6 || p <= 0) {
            return Math.sqrt(2) * Erf.erfInv(2 * Math.max(0, Math.min(1, p)) - 1);
        }
        // 2p − 1 has lost the digits of so small a p. Newton's method on log P finds them again.
        double z = -Math.sqrt(-2 * Math.log(p));
        for (int step = 0; step < 6; step++) {
            double tail = cdf(z);
            z -= Math.log(tail / p) * tail / density(z);
        }
        return z;
    }
}
