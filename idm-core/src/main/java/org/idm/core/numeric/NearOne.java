package org.idm.core.numeric;

/** The logarithm and the exponential near 1. The JDK's own are native calls, too slow for every patient at every node. */
public final class NearOne {
    private NearOne() {}

    /** Returns log(1 + x). Kahan's form keeps all digits (Goldberg 1991, theorem 4). */
    public static double log1p(double x) {
        double sum = 1 + x;
        return sum == 1 || x == Double.POSITIVE_INFINITY ? x : Math.log(sum) * (x / (sum - 1));
    }

    /** Returns exp(x) − 1 to fifteen digits. */
    public static double expm1(double x) {
        if (!(Math.abs(x) < 0.1)) {
            return Math.exp(x) - 1;
        }
        double fromFifth = 1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040 + x * (1.0 / 40320 + x * (1.0 / 362880))));
        return x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * fromFifth))));
    }
}
