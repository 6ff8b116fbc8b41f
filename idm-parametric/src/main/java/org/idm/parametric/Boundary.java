package org.idm.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.idm.api.Parameter;

/**
 * Moves parameters that may be 0 onto that edge and off it, which the optimiser cannot, as it works on their
 * logarithms. Alternating the two is an active-set method.
 */
final class Boundary {
    /** Shares of the rough start at which a parameter that is 0 is tried. */
    private static final double[] TRIALS = {1e-6, 1e-4, 1e-2, 0.1, 0.5};
    /** A change of the log-likelihood that is more than rounding. */
    private static final double NOTICEABLE = 1e-9;
    /** What a move onto the edge may cost before the other parameters have followed. */
    private static final double AFFORDABLE = 1e-3;

    private record Place(Part part, int index) {
        double value() {
            return part.values[index];
        }

        double rough() {
            return Part.start(part.spells, part.family, part.sample).values[index];
        }
    }

    private final List<Part> parts;
    private final Structure structure;
    private final ToDoubleFunction<List<Part>> logLikelihood;
    private final List<Place> places = new ArrayList<>();

    Boundary(List<Part> parts, Structure structure, ToDoubleFunction<List<Part>> logLikelihood) {
        this.parts = parts;
        this.structure = structure;
        this.logLikelihood = logLikelihood;
        for (Part part : parts) {
            for (int i = 0; i < part.values.length; i++) {
                if (part.family.parameters().get(i).domain() == Parameter.Domain.NON_NEGATIVE) {
                    places.add(new Place(part, i));
                }
            }
        }
    }

    /** Returns the number of parameters that may be 0. */
    int size() {
        return places.size();
    }

    /** Returns the parts with a parameter moved off 0, if that raises the likelihood. */
    Optional<List<Part>> released() {
        double now = logLikelihood.applyAsDouble(parts);
        return best(
                places.stream()
                        .filter(place -> place.value() == 0)
                        .flatMap(place -> Arrays.stream(TRIALS).mapToObj(share -> with(place, share * place.rough()))),
                now + NOTICEABLE);
    }

    /** Returns the parts with a parameter put at 0, if the likelihood leads there. One on which it does not depend stays. */
    Optional<List<Part>> pinned() {
        return best(
                places.stream()
                        .filter(place -> place.value() > 0
                                && logLikelihood.applyAsDouble(with(place, 0))
                                        > logLikelihood.applyAsDouble(with(place, place.value() + place.rough()))
                                                + NOTICEABLE)
                        .map(place -> with(place, 0)),
                logLikelihood.applyAsDouble(parts) - AFFORDABLE);
    }

    private Optional<List<Part>> best(Stream<List<Part>> candidates, double least) {
        return candidates
                .map(moved -> Map.entry(logLikelihood.applyAsDouble(moved), moved))
                .filter(candidate -> candidate.getKey() > least)
                .max(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue);
    }

    private List<Part> with(Place place, double value) {
        boolean shared = place.index() == structure.sharedIndex(place.part().family);
        return parts.stream()
                .map(part -> {
                    int index = part.equals(place.part())
                            ? place.index()
                            : shared ? structure.sharedIndex(part.family) : -1;
                    double[] values = part.values.clone();
                    if (index >= 0) {
                        values[index] = value;
                    }
                    return part.with(values, part.betas);
                })
                .toList();
    }
}
