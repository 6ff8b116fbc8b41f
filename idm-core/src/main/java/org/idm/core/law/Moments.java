package org.idm.core.law;

/** A mean and a variance; the variance is NaN where only the mean was asked for. */
record Moments(double mean, double variance) {
    /** From the first two moments of (T − centre) / unit. */
    static Moments of(double centre, double unit, double first, double second) {
        double variance = second - first * first;
        // What is left of a constant after rounding is no variance.
        return new Moments(centre + unit * first, variance <= 1e-12 * second ? 0 : unit * unit * variance);
    }
}
