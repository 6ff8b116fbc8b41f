package org.idm.plugins;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.Hazard;
import org.idm.api.Parameter;
import org.idm.api.TransitionSample;

/** The Weibull hazard as Meller, Beyersmann and Rufibach write it: H = rate·t^shape. */
public final class Weibull extends Family {
    public Weibull() {
        super("weibull", "H = rate*t^shape", Parameter.positive("rate"), Parameter.positive("shape"));
    }

    @Override
    public Hazard hazard(double... parameters) {
        return new Power(Math.log(parameters[0]), parameters[1]);
    }

    @Override
    public double[] start(double rate) {
        return new double[] {rate, 1};
    }

    @Override
    public Optional<double[]> rescale(double[] parameters, double factor) {
        return Optional.of(new double[] {parameters[0] * Math.pow(factor, -parameters[1]), parameters[1]});
    }

    @Override
    public Optional<double[]> maximize(TransitionSample sample, double[] near) {
        return WeibullProfile.maximize(List.of(sample), near[1]).map(fits -> fits.get(0));
    }

    @Override
    public Optional<List<double[]>> maximizeShared(List<TransitionSample> samples, String shared, List<double[]> near) {
        return shared.equals("shape") ? WeibullProfile.maximize(samples, near.get(0)[1]) : Optional.empty();
    }

    private record Power(double logRate, double shape) implements LightTailed {
        @Override
        public double hazard(double t) {
            return shape * Math.exp(logRate + (shape - 1) * Math.log(t));
        }

        @Override
        public double hazardGiven(double t, double cumulative) {
            return cumulative > Double.MIN_NORMAL ? shape * cumulative / t : hazard(t);
        }

        @Override
        public double logHazard(double t) {
            return Math.log(shape) + logRate + (shape - 1) * Math.log(t);
        }

        @Override
        public double cumulativeHazard(double t) {
            return Math.exp(logRate + shape * Math.log(t));
        }

        @Override
        public OptionalDouble inverseCumulativeHazard(double value) {
            return OptionalDouble.of(Math.exp((Math.log(value) - logRate) / shape));
        }
    }
}
