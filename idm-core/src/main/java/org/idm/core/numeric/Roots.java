package org.idm.core.numeric;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The one root finder: Newton's method on log f against log t, kept inside a bracket by bisection. See (15) in docs/numerics.md. */
public final class Roots {
    private static final double SMALLEST = 1e-300;
    /** Bisection crosses the range of numbers and closes the bracket in about 70 steps. */
    private static final int MOST_STEPS = 500;
    /** After this many steps the slope has proved useless, and only bisection goes on. */
    private static final int MOST_NEWTON_STEPS = 60;
    /** The relative width of a bracket that is closed. */
    private static final double CLOSED = 1e-14;
    /** The longest step in log t, at first and at most. It grows by half each time. */
    private static final double FIRST_REACH = 3;

    private static final double MOST_REACH = 100;
    /** The last step of the secant method; the error left is about this to the power 1.6. */
    private static final double SECANT_ACCURACY = 1e-8;
    /** A root is on a plateau if f has reached the target this much earlier, relatively. */
    private static final double PLATEAU = 1e-7;

    private Roots() {}

    /**
     * Solves H(t) = target &gt; 0 by Newton's method on log H against log t, which is exact for a Weibull hazard.
     *
     * @param hazard gives h from t and H(t)
     * @param accuracy the relative step at which to stop; the error left is about its square
     * @return infinity if H stays below the target
     */
    public static double invert(
            DoubleUnaryOperator cumulative, DoubleBinaryOperator hazard, double target, double guess, double accuracy) {
        double below = 0;
        double above = Double.POSITIVE_INFINITY;
        double t = guess;
        double reach = FIRST_REACH;
        for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
            double value = cumulative.applyAsDouble(t);
            if (value < target) {
                below = t;
            } else {
                above = t;
            }
            if (below >= Magnitudes.LARGEST || above <= SMALLEST) {
                return below >= Magnitudes.LARGEST ? Double.POSITIVE_INFINITY : 0;
            }
            if (above <= below * (1 + CLOSED)) {
                return above;
            }
            double step = Double.NaN;
            if (value > 0 && Double.isFinite(value) && iteration < MOST_NEWTON_STEPS) {
                step = Math.log(target / value) * value / (t * hazard.applyAsDouble(t, value));
            }
            if (Math.abs(step) < accuracy && Math.abs(value - target) < 0.5 * target) {
                return t * Math.exp(step);
            }
            double next = t * Math.exp(Math.max(-reach, Math.min(reach, step)));
            if (!(next > below && next < above)) {
                next = below == 0
                        ? t * Math.exp(-reach)
                        : Double.isInfinite(above) ? t * Math.exp(reach) : Math.sqrt(below) * Math.sqrt(above);
            }
            t = Math.max(SMALLEST, Math.min(Magnitudes.LARGEST, next));
            reach = Math.min(MOST_REACH, reach * 1.5);
        }
        throw LogTimeIntegral.notConverged();
    }

    /** As {@link #invert}, for a continuous H without its derivative, for which the last secant stands in. */
    public static double invertBySecants(DoubleUnaryOperator cumulative, double target, double guess) {
        double[] last = {Double.NaN, Double.NaN};
        return invert(
                cumulative,
                (t, value) -> {
                    double slope = Double.isNaN(last[0]) ? 1 : Math.log(value / last[1]) / Math.log(t / last[0]);
                    last[0] = t;
                    last[1] = value;
                    return slope * value / t;
                },
                target,
                guess,
                SECANT_ACCURACY);
    }

    /** As {@link #invertBySecants}, for an H that may jump or stand still. On a plateau at the target it gives the first time. */
    public static double firstReaching(DoubleUnaryOperator cumulative, double target, double guess) {
        double t = invertBySecants(cumulative, target, guess);
        boolean plateau =
                t > 0 && Double.isFinite(t) && cumulative.applyAsDouble(t * (1 - PLATEAU)) >= target * (1 - CLOSED);
        return plateau ? invert(cumulative, (time, value) -> Double.NaN, target * (1 - CLOSED), t, 0) : t;
    }

    /** Returns a zero of a continuous f of order 1 that is negative at one point and positive at another. */
    public static double between(DoubleUnaryOperator f, double negative, double positive) {
        // The odds of the way from one to the other run over all positive numbers, and log exp f is f.
        DoubleUnaryOperator point = odds -> positive - (positive - negative) / (1 + odds);
        return point.applyAsDouble(invertBySecants(odds -> Math.exp(f.applyAsDouble(point.applyAsDouble(odds))), 1, 1));
    }
}
