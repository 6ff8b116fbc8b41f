package org.idm.parametric.search;

import java.util.List;
import java.util.Optional;
import org.idm.api.Cohort;
import org.idm.api.PluginException;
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
                    .flatMap(at -> likelihood.linearised(at, cohort))
                    .filter(linearised -> Double.isFinite(linearised.value))
                    .flatMap(linearised -> slope(x, linearised));
        } catch (PluginException leftToTheHeights) {
            return Optional.empty();
        }
    }

    private Optional<Slope> slope(double[] x, LinearisedLikelihood linearised) {
        double[] gradient = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double step = STEP * coordinates.units()[i];
            List<Submodel> behind = moved(x, i, -step);
            List<Submodel> ahead = moved(x, i, step);
            gradient[i] = behind == null || ahead == null ? Double.NaN : linearised.rise(behind, ahead) / (2 * step);
            if (!Double.isFinite(gradient[i])) {
                return Optional.empty();
            }
        }
        return Optional.of(new Slope(linearised.value, gradient));
    }

    private @Nullable List<Submodel> moved(double[] x, int variable, double step) {
        double[] moved = x.clone();
        moved[variable] += step;
        return coordinates.decode(moved, submodels).orElse(null);
    }

    Optional<PluginException> complaint() {
        return Optional.ofNullable(complaint);
    }

    @Override
    public boolean hasQuadrature() {
        return likelihood.finer().isPresent();
    }

    /** The life table pays for a death at which the excess is 0, so nothing keeps such a spline's H from falling. */
    @Override
    public boolean isImproper(double[] x) {
        return coordinates.decode(x, submodels).stream()
                .flatMap(List::stream)
                .anyMatch(submodel -> submodel.atRisk.background.isPresent()
                        && submodel.hazard().defect().isPresent());
    }
}
