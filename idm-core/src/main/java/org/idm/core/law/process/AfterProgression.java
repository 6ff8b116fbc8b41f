package org.idm.core.law.process;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.Hazard;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.Tail;

/** The hazard of 1→2 as the two-dimensional integrals need it: by progression time u and time elapsed since. */
public interface AfterProgression {
    double hazard(double u, double elapsed);

    /** Returns log h, also where h underflows. */
    default double logHazard(double u, double elapsed) {
        return Math.log(hazard(u, elapsed));
    }

    double cumulative(double u, double elapsed);

    /** Returns what all stays that end at w have in common. */
    default double atEnd(double w) {
        return 0;
    }

    /** The same as {@link #cumulative(double, double)}, given that of u + elapsed. */
    default double cumulative(double u, double elapsed, double atEnd) {
        return cumulative(u, elapsed);
    }

    /** Returns the times since the start of the trial at which the hazard jumps. */
    default double[] timeBreakpoints() {
        return new double[0];
    }

    /** Returns the times since progression at which the hazard jumps. */
    default double[] elapsedBreakpoints() {
        return new double[0];
    }

    /** Returns the tail that the time after progression gives OS, when the hazard is multiplied by the factor. */
    Tail tail(FirstExit exit, double factor);

    /** Returns the same hazard in a form that is slow to set up and quick to evaluate. */
    default AfterProgression tabulated(boolean coarse) {
        return this;
    }

    /** Returns the hazard by the time since the start, if the time of progression does not matter. */
    default Optional<Hazard> ifMarkov() {
        return Optional.empty();
    }

    /** Returns whether the hazard depends on the time since progression alone. */
    default boolean isRenewal() {
        return false;
    }

    /** Returns β if, long after all progressions, the hazard is one function of time multiplied by exp(β·u). */
    default OptionalDouble progressionCoefficient() {
        return OptionalDouble.empty();
    }

    /** The hazard of 1→2 by the time since one progression. */
    record Since(AfterProgression h12, double u) implements Hazard {
        @Override
        public double hazard(double elapsed) {
            return h12.hazard(u, elapsed);
        }

        @Override
        public double cumulativeHazard(double elapsed) {
            return h12.cumulative(u, elapsed);
        }

        @Override
        public double[] breakpoints() {
            return Hazards.merge(
                    h12.elapsedBreakpoints(),
                    Arrays.stream(h12.timeBreakpoints()).map(t -> t - u).toArray());
        }
    }
}
