package org.idm.forecast.mixture;

import java.util.Arrays;

/** The law of a number of independent events with chances of their own: Poisson's binomial. */
public final class CountLaw {
    /** Counts less likely than this are dropped from the tails as the law is built. */
    private static final double NEGLIGIBLE = 1e-14;

    private static final int AT_ONCE = 4;

    private CountLaw() {}

    /** Returns the probability of each count from 0 to the number of chances. */
    static double[] of(double[] chances) {
        // The probability of k is at k + AT_ONCE, so that no index falls below 0.
        double[] law = new double[chances.length + 2 * AT_ONCE + 1];
        law[AT_ONCE] = 1;
        int low = AT_ONCE;
        int high = AT_ONCE;
        for (int i = 0; i < chances.length; i += AT_ONCE) {
            double c0 = 1;
            double c1 = 0;
            double c2 = 0;
            double c3 = 0;
            double c4 = 0;
            for (int j = i; j < i + AT_ONCE && j < chances.length; j++) {
                double p = chances[j];
                double q = 1 - p;
                c4 = c4 * q + c3 * p;
                c3 = c3 * q + c2 * p;
                c2 = c2 * q + c1 * p;
                c1 = c1 * q + c0 * p;
                c0 *= q;
            }
            high += AT_ONCE;
            for (int k = high; k >= low; k--) {
                law[k] = c0 * law[k] + c1 * law[k - 1] + c2 * law[k - 2] + c3 * law[k - 3] + c4 * law[k - 4];
            }
            while (law[high] < NEGLIGIBLE && high > low) {
                law[high--] = 0;
            }
            while (law[low] < NEGLIGIBLE && low < high) {
                law[low++] = 0;
            }
        }
        return Arrays.copyOfRange(law, AT_ONCE, AT_ONCE + chances.length + 1);
    }

    /** Returns the smallest count whose cumulative probability reaches a level. */
    public static int quantile(double[] law, double level) {
        double sum = 0;
        for (int count = 0; count < law.length; count++) {
            sum += law[count];
            if (sum >= level) {
                return count;
            }
        }
        return law.length - 1;
    }
}
