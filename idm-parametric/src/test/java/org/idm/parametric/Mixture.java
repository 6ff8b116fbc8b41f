package org.idm.parametric;

import java.util.List;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.Parameter;

/** A plugin with a share: so many never have the event, and the rest have a constant hazard. It starts from a share of 0. */
public class Mixture implements HazardFamily {
    @Override
    public String name() {
        return "mixture";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.nonNegative("spared").belowOne(), Parameter.positive("rate"));
    }

    @Override
    public Hazard hazard(double... p) {
        return Hazard.of(
                t -> p[0] == 0 ? p[1] : p[1] / (1 + p[0] / (1 - p[0]) * Math.exp(p[1] * t)),
                t -> p[0] == 0 ? p[1] * t : -Math.log1p((1 - p[0]) * Math.expm1(-p[1] * t)));
    }

    @Override
    public double[] start(double rate) {
        return new double[] {0, rate};
    }
}
