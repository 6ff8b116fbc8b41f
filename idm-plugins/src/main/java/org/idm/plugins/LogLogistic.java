package org.idm.plugins;

import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.Hazard;
import org.idm.api.Parameter;

/** The log-logistic hazard: S = 1 / (1 + (t / scale)^shape). Only moments of order below the shape are finite. */
public final class LogLogistic extends Family {
    public LogLogistic() {
        super("loglogistic", "S = 1/(1 + (t/scale)^shape)", Parameter.positive("shape"), Parameter.positive("scale"));
    }

    @Override
    public Hazard hazard(double... parameters) {
        return new Odds(parameters[0], Math.log(parameters[1]));
    }

    @Override
    public double[] start(double rate) {
        return new double[] {1, 1 / rate};
    }

    @Override
    public Optional<double[]> rescale(double[] parameters, double factor) {
        return Optional.of(new double[] {parameters[0], parameters[1] * factor});
    }

    private record Odds(double shape, double logScale) implements Hazard {
        @Override
        public double hazard(double t) {
            double odds = shape * (logScale - Math.log(t));
            return odds < 700 && t > Double.MIN_NORMAL ? shape / t / (1 + Math.exp(odds)) : Math.exp(logHazard(t));
        }

        @Override
        public double hazardGiven(double t, double cumulative) {
            return cumulative > 1e-3 ? shape * (1 - Math.exp(-cumulative)) / t : hazard(t);
        }

        @Override
        public double logHazard(double t) {
            double logTime = Math.log(t);
            return Math.log(shape) - logTime - softplus(shape * (logScale - logTime));
        }

        @Override
        public double cumulativeHazard(double t) {
            return softplus(shape * (Math.log(t) - logScale));
        }

        @Override
        public OptionalDouble inverseCumulativeHazard(double value) {
            return OptionalDouble.of(Math.exp(logScale + (value + Math.log(-Precise.expm1(-value))) / shape));
        }

        @Override
        public OptionalDouble tailIndex() {
            return OptionalDouble.of(shape);
        }

        private static double softplus(double x) {
            return Math.max(x, 0) + Precise.log1p(Math.exp(-Math.abs(x)));
        }
    }
}
