package org.idm.parametric;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.idm.api.Cohort;
import org.idm.api.PluginException;
import org.jspecify.annotations.Nullable;

/** A likelihood as a function of the optimiser's variables. */
final class Objective implements ToDoubleFunction<double[]> {
    private final Likelihood likelihood;
    private final Coordinates coordinates;
    private final List<Part> parts;
    private final Cohort cohort;
    private @Nullable PluginException complaint;

    Objective(Likelihood likelihood, Coordinates coordinates, List<Part> parts, Cohort cohort) {
        this.likelihood = likelihood;
        this.coordinates = coordinates;
        this.parts = parts;
        this.cohort = cohort;
    }

    @Override
    public double applyAsDouble(double[] x) {
        try {
            Optional<List<Part>> decoded = coordinates.decode(x, parts);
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
