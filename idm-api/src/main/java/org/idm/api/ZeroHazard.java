package org.idm.api;

import java.util.OptionalDouble;

/** The hazard of a transition that never happens. */
enum ZeroHazard implements Hazard {
    INSTANCE;

    @Override
    public double hazard(double t) {
        return 0;
    }

    @Override
    public double cumulativeHazard(double t) {
        return 0;
    }

    @Override
    public OptionalDouble inverseCumulativeHazard(double value) {
        return OptionalDouble.of(Double.POSITIVE_INFINITY);
    }

    @Override
    public OptionalDouble tailIndex() {
        return OptionalDouble.of(0);
    }

    @Override
    public String toString() {
        return "none";
    }
}
