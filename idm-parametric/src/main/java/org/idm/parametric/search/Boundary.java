package org.idm.parametric.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.idm.api.HazardFamily;
import org.idm.api.Parameter;
import org.idm.api.Range;
import org.idm.core.numeric.Lazy;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;

/**
 * Moves parameters that may be 0 onto that edge and off it, which the optimiser cannot, as it works on their
 * logarithms. Alternating the two is an active-set method.
 */
public final class Boundary {
    /** Shares of the rough start at which a parameter that is 0 is tried. */
    private static final double[] TRIALS = {1e-6, 1e-4, 1e-2, 0.1, 0.5};
    /** A change of the log-likelihood that is more than rounding. */
    private static final double NOTICEABLE = 1e-9;
    /** What a move onto the edge may cost before the other parameters have followed. */
    private static final double AFFORDABLE = 1e-3;

    private record Place(Submodel submodel, int index) {
        double value() {
            return submodel.values[index];
        }

        double rough() {
            double start = Submodel.start(submodel.atRisk, submodel.family, submodel.sample).values[index];
            // A family may start on the edge, which tells nothing of the scale.
            return start > 0 ? start : 1;
        }

        boolean isShare() {
            return submodel.family.parameters().get(index).range() == Range.PROBABILITY;
        }

        /** Returns a value well inside from the present one. */
        double inward() {
            return isShare() ? (1 + value()) / 2 : value() + rough();
        }
    }

    private final List<Submodel> submodels;
    private final ModelForm form;
    private final ToDoubleFunction<List<Submodel>> logLikelihood;
    private final Lazy<Double> height;
    private final List<Place> places = new ArrayList<>();

    Boundary(List<Submodel> submodels, ModelForm form, ToDoubleFunction<List<Submodel>> logLikelihood) {
        this.submodels = submodels;
        this.form = form;
        this.logLikelihood = logLikelihood;
        height = new Lazy<>(() -> logLikelihood.applyAsDouble(submodels));
        for (Submodel submodel : submodels) {
            for (int i = 0; i < submodel.values.length; i++) {
                if (submodel.family.parameters().get(i).domain() == Parameter.Domain.NON_NEGATIVE) {
                    places.add(new Place(submodel, i));
                }
            }
        }
    }

    /** Returns the number of parameters that may be 0. */
    int size() {
        return places.size();
    }

    /** Returns how many of a family's parameters may be 0 and are not shares of a mixture. */
    public static long rates(HazardFamily family) {
        return family.parameters().stream()
                .filter(parameter ->
                        parameter.domain() == Parameter.Domain.NON_NEGATIVE && parameter.range() != Range.PROBABILITY)
                .count();
    }

    /** Returns whether none of them is a share of a mixture, which may have one maximum on the edge and a higher one inside. */
    boolean isSimple() {
        return places.stream().noneMatch(Place::isShare);
    }

    /** Returns the submodels with a parameter moved off 0, if that raises the likelihood. */
    Optional<List<Submodel>> released() {
        return raised(places.stream().filter(place -> place.value() == 0));
    }

    /** Returns the same for a parameter that a climb left so near 0 that its logarithm shows no slope. */
    Optional<List<Submodel>> lifted() {
        return raised(places.stream().filter(place -> place.value() > 0));
    }

    private Optional<List<Submodel>> raised(Stream<Place> low) {
        return best(
                low.flatMap(place -> Arrays.stream(TRIALS)
                        .map(share -> share * place.rough())
                        .filter(trial -> trial > 2 * place.value())
                        .mapToObj(trial -> with(place, trial))),
                height.get() + NOTICEABLE);
    }

    /** Returns the submodels with a parameter put at 0, if the likelihood leads there. One on which it does not depend stays. */
    Optional<List<Submodel>> pinned() {
        return best(
                places.stream()
                        .filter(place -> place.value() > 0
                                && logLikelihood.applyAsDouble(with(place, 0))
                                        > logLikelihood.applyAsDouble(with(place, place.inward())) + NOTICEABLE)
                        .map(place -> with(place, 0)),
                height.get() - AFFORDABLE);
    }

    private Optional<List<Submodel>> best(Stream<List<Submodel>> candidates, double least) {
        return candidates
                .map(moved -> Map.entry(logLikelihood.applyAsDouble(moved), moved))
                .filter(candidate -> candidate.getKey() > least)
                .max(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue);
    }

    private List<Submodel> with(Place place, double value) {
        boolean shared = place.index() == form.sharedIndex(place.submodel().family);
        return submodels.stream()
                .map(submodel -> {
                    int index = submodel.equals(place.submodel())
                            ? place.index()
                            : shared ? form.sharedIndex(submodel.family) : -1;
                    double[] values = submodel.values.clone();
                    if (index >= 0) {
                        values[index] = value;
                    }
                    return submodel.with(values, submodel.betas);
                })
                .toList();
    }
}
