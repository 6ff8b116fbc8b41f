package org.idm.api.spi;

import org.idm.api.Range;

/**
 * The values that an estimate can take.
 *
 * @param scale the range whose transformation makes the estimate about normal, once divided by a finite upper bound
 */
public record Bounds(Range scale, double lower, double upper) {
    public static Bounds of(Range range) {
        return new Bounds(range, range.clamp(Double.NEGATIVE_INFINITY), range.clamp(Double.POSITIVE_INFINITY));
    }

    /** Returns those of a share of a whole, as a restricted mean is of its horizon. */
    public static Bounds upTo(double whole) {
        return new Bounds(Range.PROBABILITY, 0, whole);
    }

    /** Returns those of the difference of two such estimates. */
    public Bounds difference() {
        return new Bounds(Range.REAL, lower - upper, upper - lower);
    }

    public double clamp(double value) {
        return Math.max(lower, Math.min(upper, value));
    }
}
