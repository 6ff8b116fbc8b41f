package org.idm.api;

/** The values that a quantity can take. Intervals stay inside them. */
public enum Range {
    /** Any real number. */
    REAL(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
    /** 0 or above. */
    POSITIVE(0, Double.POSITIVE_INFINITY),
    /** 0 to 1. */
    PROBABILITY(0, 1),
    /** −1 to 1. */
    CORRELATION(-1, 1);

    private final double lower;
    private final double upper;

    Range(double lower, double upper) {
        this.lower = lower;
        this.upper = upper;
    }

    /**
     * Returns the value in the range that is nearest to the given one.
     *
     * @param value any number; NaN stays NaN
     */
    public double clamp(double value) {
        return Math.max(lower, Math.min(upper, value));
    }
}
