package org.idm.core.numeric;

/** How far the numerics follow times and probabilities, so that their products and squares stay numbers. */
public final class Magnitudes {
    /** A probability or a time below this counts as 0: a further factor of 1e-18 would lose its digits. */
    public static final double UNDERFLOW = 1e-290;
    /** No integral goes past this time. */
    public static final double LATEST = 1e250;
    /** No search goes past this time, or below its reciprocal. */
    public static final double LARGEST = 1e300;
    /** The multiple of the median at which a hazard is taken to show its tail. */
    public static final double FAR = 1e100;
    /** The same for integrands that hold a square of time. */
    public static final double FAR_SQUARED = 1e60;
    /** Beyond this cumulative hazard, its differences have too few digits left to condition on. */
    public static final double MOST_CUMULATIVE = 1e7;

    private Magnitudes() {}
}
