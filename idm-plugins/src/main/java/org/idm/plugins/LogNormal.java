package org.idm.plugins;

import java.util.Optional;
import org.idm.api.Hazard;
import org.idm.api.Parameter;

/** The log-normal hazard: log T is normal, as in R. */
public final class LogNormal extends Family {
    public LogNormal() {
        super("lognormal", "log T is normal", Parameter.real("meanlog"), Parameter.positive("sdlog"));
    }

    @Override
    public Hazard hazard(double... parameters) {
        return new LogLocationScale(parameters[0], parameters[1], new LogGammaLaw(0));
    }

    @Override
    public double[] start(double rate) {
        return new double[] {-Math.log(rate), 1.3};
    }

    @Override
    public Optional<double[]> rescale(double[] parameters, double factor) {
        return Optional.of(new double[] {parameters[0] + Math.log(factor), parameters[1]});
    }
}
