package org.idm.parametric.search;

import java.util.List;
import java.util.Optional;
import org.idm.api.Cohort;
import org.idm.api.PluginException;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Cancellation;
import org.idm.parametric.likelihood.Likelihood;
import org.idm.parametric.likelihood.LinearisedLikelihood;
import org.idm.parametric.optimiser.Surface;
import org.idm.parametric.transition.Submodel;
import org.jspecify.annotations.Nullable;

/** A likelihood as a function of the optimiser's variables. */
final class Objective implements Surface {
    /** The step of a central difference, in the variable's unit. */
    private static final double STEP = 1e-5;

    /** That of a forward difference, which serves a rough resample. */
    private static final double ROUGH_STEP = 2e-6;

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
    public double height(double[] x) {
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

    @Override
    public Optional<Slope> slope(double[] x) {
        Cancellation.check();
        try {
            return coordinates
                    .decode(x, submodels)
                    .flatMap(at -> likelihood
                            .linearised(at, cohort)
                            .filter(linearised -> Double.isFinite(linearised.value))
                            .flatMap(linearised -> slope(x, at, linearised)));
        } catch (PluginException leftToTheHeights) {
            return Optional.empty();
        }
    }

    private Optional<Slope> slope(double[] x, List<Submodel> at, LinearisedLikelihood linearised) {
        boolean rough = Accuracy.isRough();
        double[] gradient = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double step = (rough ? ROUGH_STEP : STEP) * coordinates.units()[i];
            List<Submodel> behind =
                    rough ? at : coordinates.moved(x, at, i, -step).orElse(null);
            List<Submodel> ahead = coordinates.moved(x, at, i, step).orElse(null);
            gradient[i] = behind == null || ahead == null
                    ? Double.NaN
                    : linearised.rise(behind, ahead) / (rough ? step : 2 * step);
            if (!Double.isFinite(gradient[i])) {
                return Optional.empty();
            }
        }
        return Optional.of(new Slope(linearised.value, gradient));
    }

    Optional<PluginException> complaint() {
        return Optional.ofNullable(complaint);
    }

    @Override
    public boolean isCostly() {
        return likelihood.isJoint();
    }

    @Override
    public boolean hasQuadrature() {
        return likelihood.finer().isPresent();
    }

    @Override
    public boolean isImproper(double[] x) {
        return coordinates.decode(x, submodels).stream().flatMap(List::stream).anyMatch(Submodel::isImproperExcess);
    }
}
