package org.idm.api;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * The hazard of one transition. Implementations are immutable and safe to share between threads. Only the first two
 * methods are required; the others make computations faster or more exact.
 */
public interface Hazard {
    /**
     * Returns h(t) ≥ 0 for t &gt; 0. It may grow without bound as t approaches 0.
     *
     * @param t a time above 0, which may be extremely small or large
     */
    double hazard(double t);

    /**
     * Returns H(t), the integral of h from 0 to t &gt; 0. It may overflow to infinity, but is never NaN.
     *
     * @param t a time above 0, which may be extremely small or large
     */
    double cumulativeHazard(double t);

    /**
     * Returns h(t) when H(t) is known. Override it where that saves work, as in h = shape·H / t.
     *
     * @param t a time above 0, which may be extremely small or large
     * @param cumulativeHazard H(t), as this hazard gave it
     */
    default double hazardGiven(double t, double cumulativeHazard) {
        return hazard(t);
    }

    /**
     * Returns log h(t). Override it where h itself underflows.
     *
     * @param t a time above 0, which may be extremely small or large
     */
    default double logHazard(double t) {
        return Math.log(hazard(t));
    }

    /**
     * Returns the t with H(t) = value &gt; 0, infinity if H stays below it, or nothing to have it found numerically.
     *
     * @param value a value of H above 0
     */
    default OptionalDouble inverseCumulativeHazard(double value) {
        return OptionalDouble.empty();
    }

    /** Returns the times, ascending, at which h or one of its derivatives jumps. Integrals are split there. */
    default double[] breakpoints() {
        return new double[0];
    }

    /**
     * Returns the limit of H(t) / log t, or nothing to have it found numerically. Moments of lower order are finite.
     * It is infinite for tails lighter than any power, and 0 where H is bounded.
     */
    default OptionalDouble tailIndex() {
        return OptionalDouble.empty();
    }

    /** Returns why this is no proper hazard, such as a spline that turns negative. Such a hazard gives no law. */
    default Optional<String> defect() {
        return Optional.empty();
    }

    /**
     * Returns the hazard with these functions h and H.
     *
     * @param hazard h(t), for t above 0
     * @param cumulativeHazard its integral from 0
     */
    static Hazard of(DoubleUnaryOperator hazard, DoubleUnaryOperator cumulativeHazard) {
        return new Hazard() {
            @Override
            public double hazard(double t) {
                return hazard.applyAsDouble(t);
            }

            @Override
            public double cumulativeHazard(double t) {
                return cumulativeHazard.applyAsDouble(t);
            }
        };
    }

    /** Returns the hazard of a transition that never happens. */
    static Hazard zero() {
        return ZeroHazard.INSTANCE;
    }
}
