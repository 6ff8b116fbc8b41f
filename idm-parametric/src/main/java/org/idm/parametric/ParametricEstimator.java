package org.idm.parametric;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.idm.api.Cohort;
import org.idm.api.HazardFamily;
import org.idm.api.Parameter;
import org.idm.api.Quantity;
import org.idm.api.Transition;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;

/** Maximum likelihood for one model. */
record ParametricEstimator(Structure structure, Adjustment adjustment) implements Estimator {
    @Override
    public Fit fit(Cohort cohort) {
        return ParametricFit.of(new Design(structure, cohort, new Coding(cohort, adjustment)), cohort);
    }

    @Override
    public List<Quantity> quantities(Grid grid) {
        List<String> parameters = new ArrayList<>();
        Iterator<HazardFamily> families = structure.families().iterator();
        for (Transition transition : Transition.values()) {
            for (Parameter parameter : families.next().parameters()) {
                parameters.add(transition.code() + "." + parameter.name());
            }
        }
        if (structure.entry()) {
            parameters.add("12.entry");
        }
        return ParametricFit.quantities(parameters, structure.clock(), grid);
    }

    @Override
    public Optional<Estimator> adjusted(Adjustment other) {
        return Optional.of(new ParametricEstimator(structure, other));
    }
}
