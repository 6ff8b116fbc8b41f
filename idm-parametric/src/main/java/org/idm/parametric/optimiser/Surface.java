package org.idm.parametric.optimiser;

import java.util.Optional;

/** A function to climb. */
@FunctionalInterface
public interface Surface {
    /** A height with its gradient. */
    final class Slope {
        public final double height;
        public final double[] gradient;

        public Slope(double height, double[] gradient) {
            this.height = height;
            this.gradient = gradient;
        }
    }

    /** Returns −∞ where there is no value. */
    double height(double[] x);

    /** Returns the gradient, if there is a quick way to it. It may be inexact, so a climb checks its end on the heights. */
    default Optional<Slope> slope(double[] x) {
        return Optional.empty();
    }

    /** Returns whether a height takes so long that a resample should not creep along a ridge. */
    default boolean isCostly() {
        return false;
    }

    /** Returns whether its height holds integrals on fixed nodes. */
    default boolean hasQuadrature() {
        return false;
    }

    /** Returns whether the function may rise without bound from here, as the point is no proper model. */
    default boolean isImproper(double[] x) {
        return false;
    }
}
