package org.idm.plugins;

/** The JDK's log1p and expm1 are native calls, which cost a hazard more than all else. These keep fifteen digits; the logarithm follows Goldberg (1991, theorem 4). */
final class Precise {
    private Precise() {}

    static double log1p(double x) {
        double sum = 1 + x;
        return sum == 1 ? x : Math.abs(x) > 0.5 ? Math.log(sum) : Math.log(sum) + (x - (sum - 1)) / sum;
    }

    static double expm1(double x) {
        if (!(Math.abs(x) < 0.25)) {
            return Math.exp(x) - 1;
        }
        double square = x * x;
        double fromSeventh = 1.0 / 5040 + square * (1.0 / 362880 + square * (1.0 / 39916800));
        double fromEighth = 1.0 / 40320 + square * (1.0 / 3628800 + square * (1.0 / 479001600));
        double odd = 1.0 / 6 + square * (1.0 / 120 + square * fromSeventh);
        double even = 0.5 + square * (1.0 / 24 + square * (1.0 / 720 + square * fromEighth));
        return x + square * (even + x * odd);
    }
}
