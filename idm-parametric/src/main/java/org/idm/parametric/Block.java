package org.idm.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.PluginException;
import org.idm.api.TransitionSample;
import org.idm.api.UndefinedException;
import org.idm.core.numeric.Vectors;
import org.idm.core.support.Lazy;
import org.jspecify.annotations.Nullable;

/** Transitions with events that are fitted together, at their maximum. */
final class Block {
    private static final int MOST_SIMPLEX_VARIABLES = 8;
    /** Two searches along one plateau end this near each other in log-likelihood. */
    private static final double SAME_HEIGHT = 1e-3;

    final List<Part> parts;

    private final Structure structure;
    private final Likelihood likelihood;
    private final Cohort cohort;
    /** Null where the family found the maximum itself. */
    private final @Nullable Search search;

    private record Search(Coordinates coordinates, Newton newton, Optional<PluginException> complaint) {}

    private Block(
            List<Part> parts, Structure structure, Likelihood likelihood, Cohort cohort, @Nullable Search search) {
        this.parts = parts;
        this.structure = structure;
        this.likelihood = likelihood;
        this.cohort = cohort;
        this.search = search;
    }

    /** Fits from the parts' own values. */
    static Block fit(List<Part> parts, Structure structure, Likelihood likelihood, Cohort cohort) {
        Block start = new Block(parts, structure, likelihood, cohort, null);
        return start.byFamily().orElseGet(() -> start.byOptimiser());
    }

    /** Fits other data, given as parts at their rough starts, beginning from this maximum where that is safe. */
    Block refit(List<Part> fresh, Cohort resample) {
        if (search == null) {
            List<Part> warm = new ArrayList<>(fresh.size());
            for (int i = 0; i < fresh.size(); i++) {
                warm.add(fresh.get(i).with(parts.get(i).values, parts.get(i).betas));
            }
            Optional<Block> found = new Block(warm, structure, likelihood, resample, null).byFamily();
            if (found.isPresent()) {
                return found.get();
            }
        } else if (flatParameter().isEmpty() && !hasZero()) {
            Coordinates coordinates = search.coordinates();
            Newton newton = new Newton(
                    new Objective(likelihood, coordinates, fresh, resample),
                    search.newton().point(),
                    coordinates.units(),
                    search.newton().axes());
            if (newton.outcome() == Newton.Outcome.MAXIMUM
                    || (newton.outcome() == Newton.Outcome.FLAT && boundary().size() == 0)) {
                return new Block(
                        coordinates.decode(newton.point(), fresh).orElseThrow(),
                        structure,
                        likelihood,
                        resample,
                        new Search(coordinates, newton, Optional.empty()));
            }
        }
        return fromOneStart(fresh, structure, likelihood, resample);
    }

    /** Fits from each start that the family offers, and keeps the best proper maximum. */
    static Block fromScratch(List<Part> fresh, Structure structure, Likelihood likelihood, Cohort cohort) {
        Lazy<Block> first = new Lazy<>(() -> fromOneStart(fresh, structure, likelihood, cohort));
        Block best = first.isDefined() ? first.get() : null;
        Part part = fresh.get(0);
        boolean alone = fresh.size() == 1 && likelihood.equals(Likelihood.EXACT);
        for (double[] start : alone ? part.family.otherStarts(part.sample) : List.<double[]>of()) {
            Lazy<Block> other =
                    new Lazy<>(() -> fit(List.of(part.with(start, part.betas)), structure, likelihood, cohort));
            if (other.isDefined()
                    && other.get().parts.get(0).hazard().defect().isEmpty()
                    && (best == null || other.get().logLikelihood() > best.logLikelihood() + 1e-4)) {
                best = other.get();
            }
        }
        return best != null ? best : first.get();
    }

    /** Fits from rough starts. A joint or regression fit starts from the plain fits, where those are sound. */
    private static Block fromOneStart(List<Part> fresh, Structure structure, Likelihood likelihood, Cohort cohort) {
        Block start = new Block(fresh, structure, likelihood, cohort, null);
        Optional<Block> direct = start.byFamily();
        if (direct.isPresent() || (fresh.size() == 1 && start.isPlain())) {
            return direct.orElseGet(() -> start.byOptimiser());
        }
        List<Part> starts = new ArrayList<>();
        for (Part part : fresh) {
            boolean shared = structure.sharedIndex(part.family) >= 0;
            starts.add(
                    shared
                            ? part
                            : plainFit(part, structure, cohort)
                                    .map(values -> part.with(
                                            likelihood.equals(Likelihood.EXACT) ? values : offZero(values, part),
                                            part.betas))
                                    .orElse(part));
        }
        return fit(starts, structure, likelihood, cohort);
    }

    private static Optional<double[]> plainFit(Part part, Structure structure, Cohort cohort) {
        try {
            Block plain = fit(List.of(part.with(part.values, new double[0])), structure, Likelihood.EXACT, cohort);
            return plain.flatParameter().isEmpty() ? Optional.of(plain.parts.get(0).values) : Optional.empty();
        } catch (UndefinedException onlyAStart) {
            return Optional.empty();
        }
    }

    /** The plain reading of gaps may see no event in a piece where the likelihood needs some. */
    private static double[] offZero(double[] values, Part rough) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] == 0 ? rough.values[i] / 2 : values[i])
                .toArray();
    }

    private boolean isPlain() {
        for (Part part : parts) {
            if (part.betas.length > 0) {
                return false;
            }
        }
        return likelihood.equals(Likelihood.EXACT);
    }

    private boolean hasZero() {
        return parts.stream().anyMatch(part -> Arrays.stream(part.values).anyMatch(value -> value == 0));
    }

    private Optional<Block> byFamily() {
        if (!isPlain()) {
            return Optional.empty();
        }
        Part first = parts.get(0);
        String shared = structure.shared();
        Optional<List<double[]>> found = Optional.empty();
        try {
            if (parts.size() == 1) {
                found = first.family.maximize(first.sample, first.values).map(List::of);
            } else if (shared != null
                    && parts.stream()
                            .allMatch(part -> part.family.equals(first.family)
                                    || (part.family.name().equals(first.family.name())
                                            && part.family.settings().equals(first.family.settings())))) {
                found = first.family.maximizeShared(
                        parts.stream()
                                .<TransitionSample>map(part -> part.sample)
                                .toList(),
                        shared,
                        parts.stream().map(part -> part.values).toList());
            }
        } catch (UndefinedException e) {
            throw new UndefinedException("for " + arrows() + ", " + e.getMessage());
        }
        return found.map(values -> {
            List<Part> fitted = new ArrayList<>(parts.size());
            for (int i = 0; i < parts.size(); i++) {
                fitted.add(parts.get(i).with(values.get(i), parts.get(i).betas));
            }
            return new Block(fitted, structure, likelihood, cohort, null);
        });
    }

    private Boundary boundary() {
        return new Boundary(parts, structure, moved -> likelihood.of(moved, cohort));
    }

    private Block byOptimiser() {
        Block block = climbed();
        // Each parameter may go to the edge and come back once.
        for (int moves = 2 * boundary().size(); moves > 0; moves--) {
            Boundary boundary = block.boundary();
            Optional<List<Part>> moved = boundary.released()
                    .or(block.outcome() == Newton.Outcome.MAXIMUM ? Optional::empty : boundary::pinned);
            if (moved.isEmpty()) {
                break;
            }
            block = new Block(moved.get(), structure, likelihood, cohort, null).climbed();
        }
        // Rounding ends the climb up a spike, which then looks like a plateau.
        if (block.outcome() == Newton.Outcome.FAILED
                || (block.outcome() == Newton.Outcome.FLAT
                        && block.parts.stream().anyMatch(Part::isSpike))
                || (block.hasZero() && block.boundary().released().isPresent())) {
            throw block.failure();
        }
        return block;
    }

    private Newton.Outcome outcome() {
        return search == null ? Newton.Outcome.MAXIMUM : search.newton().outcome();
    }

    /** A family that overflows at an absurd value has only failed to fit. One that throws has crashed. */
    private RuntimeException failure() {
        Optional<PluginException> complaint = Objects.requireNonNull(search).complaint();
        return complaint
                .filter(e -> e.getCause() != null)
                .<RuntimeException>map(e -> e)
                .orElseGet(() -> new UndefinedException(
                        "for " + arrows() + ", no maximum was found: the likelihood keeps rising with " + culprit()
                                + "; try a family with fewer parameters"
                                + complaint
                                        .map(e -> " (on the way, " + e.getMessage() + ")")
                                        .orElse("")));
    }

    private Block climbed() {
        Coordinates coordinates = new Coordinates(parts, structure);
        Objective objective = new Objective(likelihood, coordinates, parts, cohort);
        double[] start = coordinates.origin();
        if (!Double.isFinite(objective.applyAsDouble(start))
                && objective.complaint().isPresent()) {
            throw objective.complaint().get();
        }
        if (coordinates.size() <= MOST_SIMPLEX_VARIABLES) {
            start = NelderMead.approach(objective, start, coordinates.units());
        }
        Newton newton = new Newton(objective, start, coordinates.units(), null);
        if (newton.outcome() == Newton.Outcome.FAILED) {
            newton = new Newton(
                    objective,
                    NelderMead.approach(objective, newton.point(), coordinates.units()),
                    coordinates.units(),
                    null);
        }
        return new Block(
                coordinates.decode(newton.point(), parts).orElse(parts),
                structure,
                likelihood,
                cohort,
                new Search(coordinates, newton, objective.complaint()));
    }

    /**
     * Under gaps a level's events may all be unclear deaths, and the likelihood largest where its hazard is 0. Returns the fit
     * with such levels put there, if that is as good, so that the other parameters get a proper maximum.
     */
    Block withoutVanishingLevels() {
        if (flatParameter().isEmpty() || likelihood.equals(Likelihood.EXACT)) {
            return this;
        }
        List<Part> fresh = parts.stream()
                .map(part -> {
                    Spells spells =
                            part.spells.with(part.spells.predictor.withoutVanishing(cohort, part.betas), cohort);
                    return Part.start(spells, part.family, spells.sample(cohort));
                })
                .toList();
        if (IntStream.range(0, parts.size()).allMatch(i -> fresh.get(i).spells.equals(parts.get(i).spells))
                || !fresh.stream().allMatch(Part::hasEvents)) {
            return this;
        }
        Lazy<Block> spared = new Lazy<>(() -> fromOneStart(fresh, structure, likelihood, cohort));
        return spared.isDefined() && spared.get().logLikelihood() > logLikelihood() - SAME_HEIGHT
                ? spared.get().withoutVanishingLevels()
                : this;
    }

    /** Returns the block, fitted again with finer quadrature until that no longer changes its likelihood. */
    Block verified() {
        return verified(Double.POSITIVE_INFINITY);
    }

    private Block verified(double lastChange) {
        Optional<Likelihood> finer = likelihood.finer();
        if (finer.isEmpty()) {
            return this;
        }
        double value = logLikelihood();
        double change = Math.abs(finer.get().of(parts, cohort) - value);
        if (change <= 1e-9 * (100 + Math.abs(value))) {
            return this;
        }
        // On a plateau, a hazard that is turning into a step sharpens as fast as the nodes are refined.
        if (flatParameter().isPresent() && change > 1e-3 && !(change < lastChange / 2)) {
            throw IntervalLikelihood.notConverged();
        }
        return fit(parts, structure, finer.get(), cohort).verified(change);
    }

    double logLikelihood() {
        return likelihood.of(parts, cohort);
    }

    int parameterCount() {
        long sharing = parts.stream()
                .filter(part -> structure.sharedIndex(part.family) >= 0)
                .count();
        return parts.stream()
                        .mapToInt(part -> part.values.length + part.betas.length)
                        .sum()
                - (int) Math.max(0, sharing - 1);
    }

    /** Returns the parameter toward whose edge the likelihood levels off, if there is one. */
    Optional<String> flatParameter() {
        return outcome() == Newton.Outcome.FLAT ? Optional.of(culprit()) : Optional.empty();
    }

    /** A multiplier that runs off together with another parameter, as a rate does with a shape, only makes up for it. */
    private String culprit() {
        Search own = Objects.requireNonNull(search);
        List<String> suspects =
                own.newton().suspects().stream().map(own.coordinates()::name).toList();
        List<String> multipliers = suspects.size() == 1
                ? List.of()
                : parts.stream()
                        .flatMap(part -> Multiplier.of(part).stream()
                                .flatMap(found -> found.indices().stream())
                                .map(part::rowName))
                        .toList();
        return suspects.stream()
                .filter(name -> !multipliers.contains(name))
                .findFirst()
                .orElse(suspects.get(0));
    }

    /** Returns the blocks a given number of standard errors away along each principal axis, ahead and behind in turn. */
    List<Block> neighbours(double distance) {
        Coordinates coordinates = new Coordinates(parts, structure);
        Newton newton = new Newton(
                new Objective(likelihood, coordinates, parts, cohort), coordinates.origin(), coordinates.units(), null);
        if (newton.outcome() != Newton.Outcome.MAXIMUM) {
            throw new UndefinedException("no delta-method error, as the likelihood is flat in "
                    + coordinates.name(newton.suspects().get(0)));
        }
        List<Block> neighbours = new ArrayList<>();
        for (double[] axis : newton.axes()) {
            for (double side : new double[] {distance, -distance}) {
                List<Part> moved = coordinates
                        .decode(Vectors.plus(newton.point(), side, axis), parts)
                        .orElseThrow(() -> new UndefinedException(
                                "no delta-method error, as a parameter is at the edge of the range of numbers"));
                neighbours.add(new Block(moved, structure, likelihood, cohort, null));
            }
        }
        return neighbours;
    }

    private String arrows() {
        return parts.stream().map(part -> part.transition().arrow()).collect(Collectors.joining(" and "));
    }
}
