package org.idm.plugins;

import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.Hazard;
import org.idm.api.Parameter;

/** The Gompertz hazard: h = rate·exp(shape·t). Under a negative shape, some patients never make the transition. */
public final class Gompertz extends Family {
    public Gompertz() {
        super("gompertz", "h = rate*exp(shape*t)", Parameter.positive("rate"), Parameter.real("shape"));
    }

    @Override
    public Hazard hazard(double... parameters) {
        return new Growth(parameters[0], parameters[1]);
    }

    @Override
    public double[] start(double rate) {
        return new double[] {rate, 0};
    }

    @Override
    public Optional<double[]> rescale(double[] parameters, double factor) {
        return Optional.of(new double[] {parameters[0] / factor, parameters[1] / factor});
    }

    private record Growth(double rate, double shape) implements Hazard {
        @Override
        public double hazard(double t) {
            return shape * t > 700 ? Math.exp(logHazard(t)) : rate * Math.exp(shape * t);
        }

        @Override
        public double logHazard(double t) {
            return Math.log(rate) + shape * t;
        }

        @Override
        public double cumulativeHazard(double t) {
            double x = shape * t;
            return Math.abs(x) < 1e-17
                    ? rate * t
                    : x > 700 ? Math.exp(logHazard(t) - Math.log(shape)) : rate * (Precise.expm1(x) / shape);
        }

        @Override
        public OptionalDouble inverseCumulativeHazard(double value) {
            double x = shape * value / rate;
            return OptionalDouble.of(
                    shape == 0 ? value / rate : x <= -1 ? Double.POSITIVE_INFINITY : Precise.log1p(x) / shape);
        }

        @Override
        public OptionalDouble tailIndex() {
            return OptionalDouble.of(shape < 0 ? 0 : Double.POSITIVE_INFINITY);
        }
    }
}
