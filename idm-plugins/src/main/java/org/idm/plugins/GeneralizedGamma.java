package org.idm.plugins;

import java.util.List;
import java.util.Optional;
import org.idm.api.Hazard;
import org.idm.api.Parameter;
import org.idm.api.TransitionSample;

/** The generalised gamma hazard in Prentice's form, as in flexsurv: q = 0 is the log-normal, q = 1 the Weibull. */
public final class GeneralizedGamma extends Family {
    public GeneralizedGamma() {
        super(
                "gengamma",
                "Prentice's generalised gamma; q = 0 is the log-normal, q = 1 the Weibull",
                Parameter.real("mu"),
                Parameter.positive("sigma"),
                Parameter.real("q"));
    }

    @Override
    public Hazard hazard(double... parameters) {
        return new LogLocationScale(parameters[0], parameters[1], new LogGammaLaw(parameters[2]));
    }

    @Override
    public double[] start(double rate) {
        return new double[] {-Math.log(rate), 1.2, 0.5};
    }

    @Override
    public List<double[]> otherStarts(TransitionSample sample) {
        double mu = Math.log(sample.timeAtRisk() / sample.totalEvents());
        return List.of(new double[] {mu, 2, -1}, new double[] {mu, 0.7, 2});
    }

    @Override
    public Optional<double[]> rescale(double[] parameters, double factor) {
        return Optional.of(new double[] {parameters[0] + Math.log(factor), parameters[1], parameters[2]});
    }
}
