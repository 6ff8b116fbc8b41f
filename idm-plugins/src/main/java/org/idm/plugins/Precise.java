package org.idm.plugins;

/** The JDK's log1p and expm1 are native calls, which cost a hazard more than all else. These keep fifteen digits (Goldberg 1991, theorem 4). */
final class Precise {
    private Precise() {}

    static double log1p(double x) {
        double sum = 1 + x;
        return sum == 1 ? x : Math.abs(x) > 0.5 ? Math.log(sum) : Math.log(sum) + (x - (sum - 1)) / sum;
    }

    static double expm1(double x) {
        double power = Math.exp(x);
        return power == 1 ? x : Math.abs(x) > 0.5 ? power - 1 : (power - 1) * (x / Math.log(power));
    }
}
