package org.idm.core.law.hazard;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.Hazard;

/** The hazard of a time that is multiplied by a factor: H(t) = H₀(t / factor). */
public record StretchedHazard(Hazard base, double factor) implements Hazard {
    public static Hazard of(Hazard base, double factor) {
        return factor == 1 || Hazards.isZero(base) ? base : new StretchedHazard(base, factor);
    }

    private double baseTime(double t) {
        return t == 0 ? 0 : Math.max(Double.MIN_VALUE, Math.min(Double.MAX_VALUE, t / factor));
    }

    @Override
    public double hazard(double t) {
        return base.hazard(baseTime(t)) / factor;
    }

    @Override
    public double cumulativeHazard(double t) {
        return base.cumulativeHazard(baseTime(t));
    }

    @Override
    public double hazardGiven(double t, double cumulativeHazard) {
        return base.hazardGiven(baseTime(t), cumulativeHazard) / factor;
    }

    @Override
    public double logHazard(double t) {
        return base.logHazard(baseTime(t)) - Math.log(factor);
    }

    @Override
    public OptionalDouble inverseCumulativeHazard(double value) {
        OptionalDouble time = base.inverseCumulativeHazard(value);
        return time.isPresent() ? OptionalDouble.of(factor * time.getAsDouble()) : time;
    }

    /** A time on a breakpoint belongs to the piece that ends there, which rounding must not change. */
    @Override
    public double[] breakpoints() {
        return Arrays.stream(base.breakpoints())
                .map(t -> baseTime(factor * t) > t ? Math.nextDown(factor * t) : factor * t)
                .toArray();
    }

    @Override
    public OptionalDouble tailIndex() {
        return base.tailIndex();
    }

    @Override
    public Optional<String> defect() {
        return base.defect();
    }
}
