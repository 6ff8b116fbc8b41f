package org.idm.parametric;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.idm.api.Cohort;
import org.idm.api.PluginException;
import org.idm.core.numeric.Cancellation;
import org.jspecify.annotations.Nullable;

/** A likelihood as a function of the optimiser's variables. */
final class Objective implements ToDoubleFunction<double[]> {
    private final Likelihood likelihood;
    private final Coordinates coordinates;
    private final List<Submodel> submodels;
    private final Cohort cohort;
    private @Nullable PluginException complaint;

    Objective(Likelihood likelihood, Coordinates coordinates, List<Submodel> submodels, Cohort cohort) {
        this.likelihood = likelihood;
        this.coordinates = coordinates;
        this.submodels = submodels;
        this.cohort = cohort;
    }

    @Override
    public double applyAsDouble(double[] x) {
        Cancellation.check();
        try {
            Optional<List<Submodel>> decoded = coordinates.decode(x, submodels);
            return decoded.isPresent() ? likelihood.of(decoded.get(), cohort) : Double.NEGATIVE_INFINITY;
        } catch (PluginException e) {
            // The optimiser tries absurd values, at which a family may overflow. It matters only if the fit fails.
            complaint = e;
            return Double.NEGATIVE_INFINITY;
        }
    }

    Optional<PluginException> complaint() {
        return Optional.ofNullable(complaint);
    }
}
