package org.idm.core.numeric;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal law. */
public final class Normal {
    private Normal() {}

    /** Returns P(Z ≤ z), accurate relative to itself in the lower tail. */
    public static double cdf(double z) {
        return Erfc.value(-z / Math.sqrt(2)) / 2;
    }

    /** Returns the two-sided p-value of a standard normal statistic. */
    public static double pValue(double z) {
        return 2 * cdf(-Math.abs(z));
    }

    public static double density(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    /** Returns the z with P(Z ≤ z) = p, which is infinite at 0 and 1. */
    public static double quantile(double p) {
        return 0 - Math.sqrt(2) * InverseErfc.value(2 * Math.max(0, Math.min(1, p)));
    }
}
