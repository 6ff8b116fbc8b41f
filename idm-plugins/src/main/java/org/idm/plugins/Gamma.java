package org.idm.plugins;

import java.util.Optional;
import org.idm.api.Hazard;
import org.idm.api.Parameter;

/** The hazard of the gamma distribution, as in R. It is the generalised gamma with sigma = q = 1 / √shape. */
public final class Gamma extends Family {
    public Gamma() {
        super(
                "gamma",
                "density proportional to t^(shape-1)*exp(-rate*t)",
                Parameter.positive("shape"),
                Parameter.positive("rate"));
    }

    @Override
    public Hazard hazard(double... parameters) {
        double q = 1 / Math.sqrt(parameters[0]);
        return new LogLocationScale(Math.log(parameters[0]) - Math.log(parameters[1]), q, new LogGammaLaw(q));
    }

    @Override
    public double[] start(double rate) {
        return new double[] {1, rate};
    }

    @Override
    public Optional<double[]> rescale(double[] parameters, double factor) {
        return Optional.of(new double[] {parameters[0], parameters[1] / factor});
    }
}
