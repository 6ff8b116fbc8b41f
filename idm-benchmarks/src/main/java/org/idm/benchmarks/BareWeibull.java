package org.idm.benchmarks;

import java.util.List;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.Parameter;

/** The built-in Weibull formula with only the required methods, as a third party might write it. */
final class BareWeibull implements HazardFamily {
    @Override
    public String name() {
        return "bare-weibull";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.positive("rate"), Parameter.positive("shape"));
    }

    @Override
    public Hazard hazard(double... p) {
        return Hazard.of(t -> p[0] * p[1] * Math.pow(t, p[1] - 1), t -> p[0] * Math.pow(t, p[1]));
    }

    @Override
    public double[] start(double rate) {
        return new double[] {rate, 1};
    }
}
