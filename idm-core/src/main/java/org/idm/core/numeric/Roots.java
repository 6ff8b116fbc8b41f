package org.idm.core.numeric;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Solves f(t) = target for a non-decreasing f of a positive time on any scale. */
public final class Roots {
    private static final double SMALLEST = 1e-300;
    private static final double LARGEST = 1e300;

    private Roots() {}

    /** Without a derivative. Returns infinity if f stays below the target. */
    public static double solve(DoubleUnaryOperator f, double target, double guess) {
        double below = guess;
        double above = guess;
        boolean upward = f.applyAsDouble(guess) < target;
        for (double factor = 2; ; factor = Math.min(1e10, factor * Math.sqrt(factor))) {
            if (upward) {
                below = above;
                above = Math.min(LARGEST, above * factor);
            } else {
                above = below;
                below = Math.max(SMALLEST, below / factor);
            }
            if (below == above) {
                return upward ? Double.POSITIVE_INFINITY : 0;
            }
            if (upward ? f.applyAsDouble(above) >= target : f.applyAsDouble(below) < target) {
                break;
            }
        }
        double low = below;
        double high = above;
        double span = Math.log(high / low);
        // Reaching the target counts as passing it, so that a plateau gives its first time.
        double root = new BrentSolver(1e-15, 1e-13, 0)
                .solve(
                        10_000,
                        x -> {
                            double gap = f.applyAsDouble(x >= span ? high : low * Math.exp(x)) - target;
                            return gap == 0 ? 1e-14 : Math.min(gap, 1e100);
                        },
                        0,
                        span);
        return low * Math.exp(root);
    }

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
        double reach = 3;
        for (int iteration = 0; iteration < 500; iteration++) {
            double value = cumulative.applyAsDouble(t);
            if (value < target) {
                below = t;
            } else {
                above = t;
            }
            if (below >= LARGEST || above <= SMALLEST) {
                return below >= LARGEST ? Double.POSITIVE_INFINITY : 0;
            }
            if (above <= below * (1 + 1e-14)) {
                return above;
            }
            double step = Double.NaN;
            if (value > 0 && Double.isFinite(value) && iteration < 60) {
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
            t = Math.max(SMALLEST, Math.min(LARGEST, next));
            reach = Math.min(100, reach * 1.5);
        }
        throw March.notConverged();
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
                1e-8);
    }
}
