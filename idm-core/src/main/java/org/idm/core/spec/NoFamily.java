package org.idm.core.spec;

import java.util.List;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.Parameter;

/** The family {@code none} of a model to fit: a hazard of 0, or with a life table no excess. */
public record NoFamily() implements HazardFamily {
    @Override
    public String name() {
        return Specification.NO_HAZARD;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public Hazard hazard(double... parameters) {
        return Hazard.zero();
    }

    @Override
    public double[] start(double rate) {
        return new double[0];
    }
}
