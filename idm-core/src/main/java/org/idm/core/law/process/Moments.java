package org.idm.core.law.process;

/** A mean and a variance; the variance is NaN where only the mean was asked for. */
public record Moments(double mean, double variance) {
    /** Relative to the second moment, what subtracting the square of the mean may leave. */
    private static final double ROUNDING = 1e-12;

    /** From the first two moments of (T − centre) / unit. */
    public static Moments of(double centre, double unit, double first, double second) {
        double variance = second - first * first;
        // What is left of a constant after rounding is no variance.
        return new Moments(centre + unit * first, variance <= ROUNDING * second ? 0 : unit * unit * variance);
    }
}
