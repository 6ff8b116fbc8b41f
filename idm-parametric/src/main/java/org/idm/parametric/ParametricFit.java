package org.idm.parametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.ModelSpec;
import org.idm.api.Note;
import org.idm.api.Quantity;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.core.law.Hazards;
import org.idm.core.law.Law;
import org.idm.core.support.Call;
import org.idm.core.support.LawQuantities;
import org.idm.core.support.Lazy;
import org.jspecify.annotations.Nullable;

/** A parametric model at its maximum likelihood. */
final class ParametricFit implements Fit {
    private static final List<String> CRITERIA = List.of("log_lik", "aic", "bic");
    // In standard errors: small against their curvature, large against the rounding of the integrals.
    private static final double DELTA_STEP = 2e-3;

    private final Design design;
    private final Cohort cohort;
    private final List<Block> blocks;
    private final List<Part> parts;
    private final IllnessDeathModel model;
    private final Lazy<Law> law;
    private final Lazy<Double> logLikelihood;

    private ParametricFit(Design design, Cohort cohort, List<Part> unfitted, List<Block> blocks) {
        this.design = design;
        this.cohort = cohort;
        this.blocks = blocks;
        parts = new ArrayList<>(unfitted);
        for (Block block : blocks) {
            for (Part part : block.parts) {
                parts.set(design.spells.indexOf(part.spells), part);
            }
        }
        Population population = design.population;
        IllnessDeathModel fitted = IllnessDeathModel.of(
                        hazard(population, parts.get(0)),
                        hazard(population, parts.get(1)),
                        hazard(population, parts.get(2)),
                        design.structure.clock())
                .withEntryEffect(design.structure.entryEffect(parts.get(2)));
        model = fitted;
        law = new Lazy<>(() -> Law.of(fitted, population.mix(parts, cohort)));
        logLikelihood = new Lazy<>(
                () -> blocks.stream().mapToDouble(Block::logLikelihood).sum());
    }

    private static Hazard hazard(Population population, Part part) {
        return Hazards.scaled(part.hazard(), population.factor(part));
    }

    /** Fits a cohort, starting from those of the earlier blocks that cover the same transitions. */
    static ParametricFit of(Design design, Cohort cohort, List<Block> earlier) {
        List<Part> parts = design.parts(cohort);
        List<Block> blocks = new ArrayList<>();
        for (List<Part> group : design.groups(parts)) {
            Block previous = null;
            for (Block block : earlier) {
                if (block.parts.size() == group.size()
                        && IntStream.range(0, group.size())
                                .allMatch(i -> block.parts.get(i).spells == group.get(i).spells)) {
                    previous = block;
                }
            }
            blocks.add((previous != null
                            ? previous.refit(group, cohort)
                            : Block.fromScratch(group, design.structure, design.likelihood, cohort))
                    .verified());
        }
        return new ParametricFit(design, cohort, parts, blocks);
    }

    static List<Quantity> quantities(List<String> parameters, Clock clock, Grid grid) {
        List<Quantity> quantities = new ArrayList<>();
        Stream.concat(parameters.stream(), CRITERIA.stream()).forEach(name -> quantities.add(Quantity.of(name)));
        quantities.add(LawQuantities.ALIVE_AT_END);
        quantities.addAll(LawQuantities.all(grid, LawQuantities.cumulativeHazards(clock)));
        return quantities;
    }

    @Override
    public List<Quantity> quantities(Grid grid) {
        List<Quantity> own = quantities(
                parts.stream()
                        .flatMap(part -> ParameterRows.names(part).stream())
                        .toList(),
                model.clock(),
                grid);
        return Stream.concat(own.stream(), design.ranking.keySet().stream()).toList();
    }

    @Override
    public double estimate(Quantity quantity) {
        Double ranked = design.ranking.get(quantity);
        if (ranked != null) {
            return ranked;
        }
        if (design.population.isMix() && quantity.name().startsWith("cumhaz_")) {
            throw new UndefinedException("each patient of the mix has hazards of their own; choose one with --at");
        }
        Part part = partOf(quantity);
        if (part != null) {
            return ParameterRows.value(part, quantity.name());
        }
        return switch (quantity.name()) {
            case "log_lik" -> logLikelihood.get();
            case "aic" -> 2 * parameterCount() - 2 * logLikelihood.get();
            case "bic" ->
                Math.log(IntStream.range(0, cohort.size()).map(cohort::weight).sum()) * parameterCount()
                        - 2 * logLikelihood.get();
            case "alive_at_end" -> law.get().os().survival(design.followUp);
            default -> LawQuantities.value(law.get(), model, quantity);
        };
    }

    @Override
    public Optional<Range> range(Quantity quantity) {
        if (design.ranking.containsKey(quantity)) {
            return Optional.empty();
        }
        Part part = partOf(quantity);
        if (part != null) {
            return ParameterRows.range(part, quantity.name());
        }
        return CRITERIA.contains(quantity.name()) ? Optional.empty() : Optional.of(LawQuantities.range(quantity));
    }

    @Override
    public JointDistribution jointDistribution() {
        return law.get();
    }

    @Override
    public Fit refit(Cohort resample) {
        return of(design, resample, blocks);
    }

    @Override
    public List<Note> notes() {
        Stream<Note> flat = blocks.stream()
                .flatMap(block -> block.flatParameter().stream())
                .map(
                        name -> Note.of(
                                "flat-likelihood",
                                "the likelihood levels off as " + name
                                        + " runs toward the edge of its range. The fit describes the observed times, but nothing past follow-up is identified; use --horizon or a simpler family"));
        return Stream.concat(design.notes.stream(), flat).toList();
    }

    @Override
    public Optional<String> caveat(Quantity quantity) {
        boolean withinFollowUp = quantity.t().orElse(Double.POSITIVE_INFINITY) <= design.followUp
                || quantity.equals(LawQuantities.ALIVE_AT_END);
        Part part = partOf(quantity);
        if (withinFollowUp || CRITERIA.contains(quantity.name())) {
            return Optional.empty();
        }
        return blocks.stream()
                .filter(block -> part == null || block.parts.contains(part))
                .flatMap(block -> block.flatParameter().stream())
                .findFirst()
                .map(name -> "may not be identified: the likelihood is flat in " + name);
    }

    @Override
    public Optional<IllnessDeathModel> model() {
        return design.population.isMix() ? Optional.empty() : Optional.of(model);
    }

    @Override
    public Optional<ModelSpec> spec() {
        List<String> texts = parts.stream()
                .map(part -> part.hasEvents()
                        ? Call.of(part.family, part.values, design.population.factor(part))
                                .toString()
                        : Call.NO_HAZARD)
                .toList();
        return model().map(own -> ModelSpec.of(texts.get(0), texts.get(1), texts.get(2), own.clock())
                .withEntryEffect(own.entryEffect()));
    }

    /** The delta method: each principal axis of the observed information adds the square of a derivative. */
    @Override
    public double[] standardErrors(List<Quantity> quantities, Function<Fit, double[]> values) {
        double[] variances = new double[quantities.size()];
        for (int b = 0; b < blocks.size(); b++) {
            List<Block> neighbours = blocks.get(b).neighbours(DELTA_STEP);
            for (int axis = 0; axis < neighbours.size(); axis += 2) {
                double[] ahead = values.apply(replacing(b, neighbours.get(axis)));
                double[] behind = values.apply(replacing(b, neighbours.get(axis + 1)));
                for (int i = 0; i < variances.length; i++) {
                    variances[i] += Math.pow((ahead[i] - behind[i]) / (2 * DELTA_STEP), 2);
                }
            }
        }
        return Arrays.stream(variances).map(Math::sqrt).toArray();
    }

    private ParametricFit replacing(int index, Block block) {
        List<Block> changed = new ArrayList<>(blocks);
        changed.set(index, block);
        return new ParametricFit(design, cohort, parts, changed);
    }

    private int parameterCount() {
        return blocks.stream().mapToInt(Block::parameterCount).sum();
    }

    private @Nullable Part partOf(Quantity quantity) {
        for (Part part : parts) {
            if (quantity.name().startsWith(part.transition().code())) {
                return part;
            }
        }
        return null;
    }
}
