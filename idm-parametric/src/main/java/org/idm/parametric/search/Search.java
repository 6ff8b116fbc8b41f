package org.idm.parametric.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.idm.api.Cohort;
import org.idm.api.PluginException;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Cancellation;
import org.idm.parametric.likelihood.CondensedLikelihood;
import org.idm.parametric.likelihood.Likelihood;
import org.idm.parametric.optimiser.Expansion;
import org.idm.parametric.optimiser.NelderMead;
import org.idm.parametric.optimiser.Newton;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;
import org.idm.parametric.transition.TimeNodes;

/** A climb of a likelihood in the optimiser's variables, on the condensed likelihood first where that pays. */
public record Search(Coordinates coordinates, Newton newton, Optional<PluginException> complaint) {
    private static final int MOST_SIMPLEX_VARIABLES = 8;
    private static final int SELECTED = 1000;
    private static final int LEAST_STRIDE = 3;

    /** How hard a climb tries. */
    enum Effort {
        /** A simplex first gets near. */
        FROM_AFAR,
        /** It climbs the hill on which it starts, which a simplex might leave, and takes one only if that fails. */
        FROM_NEAR,
        /** The same, but a failure is final. */
        ONE_TRY
    }

    /** Climbs from the submodels' own values, which may be rough. */
    static Search fromStart(List<Submodel> submodels, ModelForm form, Likelihood likelihood, Cohort cohort) {
        // A simplex needs many heights, which with gaps or a frailty cost a resample more than all else.
        return from(
                submodels,
                form,
                likelihood,
                cohort,
                Accuracy.isResample() && likelihood.isJoint() ? Effort.FROM_NEAR : Effort.FROM_AFAR);
    }

    /** A joint likelihood of very many patients is first climbed on an even selection of them, whose maximum lies near. */
    static Search from(List<Submodel> submodels, ModelForm form, Likelihood likelihood, Cohort cohort, Effort effort) {
        int stride = cohort.size() / SELECTED;
        if (stride >= LEAST_STRIDE && !likelihood.equals(Likelihood.EXACT)) {
            int[] weights = new int[cohort.size()];
            for (int i = 0; i < weights.length; i++) {
                weights[Math.min(weights.length - 1, i / stride * stride + stride / 2)] += cohort.weight(i);
            }
            Optional<Search> whole = Optional.of(
                            direct(submodels, form, likelihood, cohort.withWeights(weights), effort))
                    .filter(Search::isAtMaximum)
                    .map(selected -> selected.again(submodels, likelihood, cohort))
                    .filter(Search::isAtMaximum);
            if (whole.isPresent()) {
                return whole.get();
            }
        }
        return direct(submodels, form, likelihood, cohort, effort);
    }

    boolean isAtMaximum() {
        return newton.outcome() == Newton.Outcome.MAXIMUM;
    }

    private static Search direct(
            List<Submodel> submodels, ModelForm form, Likelihood likelihood, Cohort cohort, Effort effort) {
        Coordinates coordinates = new Coordinates(submodels, form);
        return run(Accuracy.isResample() || isLarge(submodels), effort, submodels, likelihood, cohort, climbed -> {
            Objective objective = new Objective(climbed, coordinates, submodels, cohort);
            double[] start = coordinates.origin();
            if (climbed.equals(likelihood)
                    && !Double.isFinite(objective.height(start))
                    && objective.complaint().isPresent()) {
                throw objective.complaint().get();
            }
            if (effort == Effort.FROM_AFAR && coordinates.size() <= MOST_SIMPLEX_VARIABLES) {
                start = NelderMead.approach(objective, start, coordinates.units());
            }
            Newton newton = new Newton(objective, start, coordinates.units(), null);
            if (newton.outcome() == Newton.Outcome.FAILED && effort != Effort.ONE_TRY) {
                newton = new Newton(
                        objective,
                        NelderMead.approach(objective, newton.point(), coordinates.units()),
                        coordinates.units(),
                        null);
            }
            return new Search(coordinates, newton, objective.complaint());
        });
    }

    /** Returns submodels near a maximum, which serve only as a start. */
    public static Optional<List<Submodel>> roughly(
            List<Submodel> submodels, ModelForm form, Likelihood likelihood, Cohort cohort) {
        Coordinates coordinates = new Coordinates(submodels, form);
        Objective objective = new Objective(likelihood, coordinates, submodels, cohort);
        return coordinates.decode(NelderMead.approach(objective, coordinates.origin(), coordinates.units()), submodels);
    }

    /** Finds the curvature at submodels that are at their maximum. */
    static Search atMaximum(List<Submodel> submodels, ModelForm form, Likelihood likelihood, Cohort cohort) {
        Coordinates coordinates = new Coordinates(submodels, form);
        return run(
                isLarge(submodels),
                Effort.FROM_NEAR,
                submodels,
                likelihood,
                cohort,
                climbed -> new Search(
                        coordinates,
                        new Newton(
                                new Objective(climbed, coordinates, submodels, cohort),
                                coordinates.origin(),
                                coordinates.units(),
                                null),
                        Optional.empty()));
    }

    /** Climbs the likelihood of other data from this maximum. */
    Search again(List<Submodel> fresh, Likelihood likelihood, Cohort resample) {
        return again(fresh, likelihood, resample, newton.point(), newton.axes());
    }

    /** Returns the expansion of a likelihood around this maximum, if it has one. */
    Optional<Expansion> expanded(List<Submodel> submodels, Likelihood likelihood, Cohort cohort) {
        if (!isAtMaximum() || likelihood.byPatient(submodels).isEmpty()) {
            return Optional.empty();
        }
        double[] none = new double[cohort.size()];
        Arrays.fill(none, Double.NaN);
        return Expansion.of(
                x -> {
                    Cancellation.check();
                    try {
                        return coordinates
                                .decode(x, submodels)
                                .flatMap(likelihood::byPatient)
                                .orElse(none);
                    } catch (PluginException onlyAStart) {
                        return none;
                    }
                },
                newton.point(),
                newton.axes(),
                cohort.size(),
                cohort::weight);
    }

    /** The same from another point, with its axes. */
    Search again(List<Submodel> fresh, Likelihood likelihood, Cohort resample, double[] start, double[][] axes) {
        return run(
                Accuracy.isResample() || isLarge(fresh),
                Effort.FROM_NEAR,
                fresh,
                likelihood,
                resample,
                climbed -> new Search(
                        coordinates,
                        new Newton(
                                new Objective(climbed, coordinates, fresh, resample), start, coordinates.units(), axes),
                        Optional.empty()));
    }

    private static boolean isLarge(List<Submodel> submodels) {
        return submodels.stream().anyMatch(submodel -> submodel.sample.size() > TimeNodes.MANY);
    }

    private static Search run(
            boolean condense,
            Effort effort,
            List<Submodel> submodels,
            Likelihood likelihood,
            Cohort cohort,
            Function<Likelihood, Search> climb) {
        CondensedLikelihood condensed =
                condense ? CondensedLikelihood.of(likelihood, submodels, cohort).orElse(null) : null;
        if (condensed != null) {
            Search quick = climb.apply(condensed);
            // The nodes cannot follow a steep hazard, so a climb may have failed on a rise that the times do not show.
            Predicate<List<Submodel>> counts = quick.newton.outcome() != Newton.Outcome.FAILED
                    ? end -> condensed.holdsAt(end, cohort)
                    : end -> effort == Effort.ONE_TRY && likelihood.of(end, cohort) > likelihood.of(submodels, cohort);
            if (quick.end(submodels).filter(counts).isPresent()) {
                return quick;
            }
        }
        return climb.apply(likelihood);
    }

    /** Returns the submodels where it ended, with the data of the given ones. */
    Optional<List<Submodel>> end(List<Submodel> data) {
        return coordinates.decode(newton.point(), data);
    }
}
