package org.idm.core.numeric;

/** The logarithm and the exponential near 1. The JDK's own are native calls, too slow for every patient at every node. */
public final class NearOne {
    private NearOne() {}

    /** Returns log(1 + x). Kahan's form keeps all digits (Goldberg 1991, theorem 4). */
    public static double log1p(double x) {
        double sum = 1 + x;
        return sum == 1 || x == Double.POSITIVE_INFINITY ? x : Math.log(sum) * (x / (sum - 1));
    }

    /** Returns exp(x) − 1 to thirteen digits. */
    public static double expm1(double x) {
        return Math.abs(x) < 1e-3 ? x * (1 + x * (0.5 + x * (1.0 / 6 + x / 24))) : Math.exp(x) - 1;
    }
}
