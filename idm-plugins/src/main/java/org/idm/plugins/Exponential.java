package org.idm.plugins;

import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.Hazard;
import org.idm.api.Parameter;
import org.idm.api.TransitionSample;

/** The constant hazard: H = rate·t. A rate of 0 switches the transition off. */
public final class Exponential extends Family {
    public Exponential() {
        super("exponential", "H = rate*t", Parameter.nonNegative("rate"));
    }

    @Override
    public Hazard hazard(double... parameters) {
        return parameters[0] == 0 ? Hazard.zero() : new Constant(parameters[0]);
    }

    @Override
    public double[] start(double rate) {
        return new double[] {rate};
    }

    @Override
    public Optional<double[]> maximize(TransitionSample sample, double[] near) {
        return Optional.of(new double[] {sample.totalEvents() / sample.timeAtRisk()});
    }

    private record Constant(double rate) implements LightTailed {
        @Override
        public double hazard(double t) {
            return rate;
        }

        @Override
        public double cumulativeHazard(double t) {
            return rate * t;
        }

        @Override
        public OptionalDouble inverseCumulativeHazard(double value) {
            return OptionalDouble.of(value / rate);
        }
    }
}
