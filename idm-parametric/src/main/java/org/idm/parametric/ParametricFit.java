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
    private final List<ParameterRows> rows;
    private final IllnessDeathModel model;
    private final Lazy<Law> law;
    private final Lazy<Double> logLikelihood;

    private ParametricFit(
            Design design,
            Cohort cohort,
            List<Part> unfitted,
            List<Block> blocks,
            @Nullable List<ParameterRows> known) {
        this.design = design;
        this.cohort = cohort;
        this.blocks = blocks;
        parts = new ArrayList<>(unfitted);
        for (Block block : blocks) {
            for (Part part : block.parts) {
                parts.replaceAll(own -> own.transition() == part.transition() ? part : own);
            }
        }
        rows = known != null
                ? known
                : parts.stream()
                        .map(part -> new ParameterRows(part, design.structure))
                        .toList();
        Population population = design.coding.population;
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

    static ParametricFit of(Design design, Cohort cohort) {
        return of(design, cohort, List.of(), null);
    }

    /** Fits a cohort, starting from those of the earlier blocks that cover the same spells. */
    private static ParametricFit of(
            Design design, Cohort cohort, List<Block> earlier, @Nullable List<ParameterRows> rows) {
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
                    .withoutVanishingLevels()
                    .verified());
        }
        return new ParametricFit(design, cohort, parts, blocks, rows);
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
                rows.stream().flatMap(ofPart -> ofPart.names().stream()).toList(), model.clock(), grid);
        return Stream.concat(own.stream(), design.ranking.keySet().stream()).toList();
    }

    @Override
    public double estimate(Quantity quantity) {
        Double ranked = design.ranking.get(quantity);
        if (ranked != null) {
            return ranked;
        }
        if (design.coding.population.isMix() && quantity.name().startsWith("cumhaz_")) {
            throw new UndefinedException("each patient of the mix has hazards of their own; choose one with --at");
        }
        Part part = partOf(quantity);
        if (part != null) {
            return rowsOf(part).estimate(part, quantity.name());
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
    public double limit(Quantity quantity) {
        Part part = partOf(quantity);
        return part == null ? LawQuantities.limit(law, quantity) : rowsOf(part).limit(part, quantity.name());
    }

    @Override
    public Optional<Range> range(Quantity quantity) {
        if (design.ranking.containsKey(quantity)) {
            return Optional.empty();
        }
        Part part = partOf(quantity);
        if (part != null) {
            return rowsOf(part).range(quantity.name());
        }
        return CRITERIA.contains(quantity.name()) ? Optional.empty() : Optional.of(LawQuantities.range(quantity));
    }

    @Override
    public JointDistribution jointDistribution() {
        return law.get();
    }

    @Override
    public Fit refit(Cohort resample) {
        return of(design, resample, blocks, rows);
    }

    @Override
    public List<Note> notes() {
        return FitNotes.of(design, cohort, parts, blocks, rows);
    }

    @Override
    public Optional<String> caveat(Quantity quantity) {
        boolean withinFollowUp = quantity.t().orElse(Double.POSITIVE_INFINITY) <= design.followUp
                || quantity.equals(LawQuantities.ALIVE_AT_END);
        Part part = partOf(quantity);
        if (CRITERIA.contains(quantity.name()) || design.ranking.containsKey(quantity)) {
            return Optional.empty();
        }
        Optional<String> selected = Optional.of(
                        "the mix is that of patients who entered late, and so had a low risk; choose a patient with --at")
                .filter(text -> part == null && design.coding.population.isSelectedMix());
        Optional<String> flat = flatParameter(quantity)
                .filter(name -> !withinFollowUp)
                .map(name -> "may not be identified: the likelihood is flat in " + name);
        return Stream.concat(
                        flat.stream(), (part == null ? selected : rowsOf(part).caveat(quantity.name())).stream())
                .reduce((first, second) -> first + "; " + second);
    }

    @Override
    public Optional<IllnessDeathModel> model() {
        return design.coding.population.isMix() ? Optional.empty() : Optional.of(model);
    }

    @Override
    public Optional<ModelSpec> spec() {
        List<String> texts = parts.stream()
                .map(part -> part.hasEvents() && design.coding.population.factor(part) > 0
                        ? Call.of(part.family, part.values, design.coding.population.factor(part))
                                .toString()
                        : Call.NO_HAZARD)
                .toList();
        return model().map(own -> ModelSpec.of(texts.get(0), texts.get(1), texts.get(2), own.clock())
                .withEntryEffect(own.entryEffect()));
    }

    /** The delta method: each principal axis of the observed information adds the square of a derivative. */
    @Override
    public double[] standardErrors(List<Quantity> quantities, Function<Fit, double[]> values) {
        // A rate at covariates of 0 may be 1e-280, and change many times over within a step; its logarithm is linear.
        List<Boolean> logged = quantities.stream()
                .map(quantity -> partOf(quantity) != null && range(quantity).equals(Optional.of(Range.POSITIVE)))
                .toList();
        double[] errors = new double[quantities.size()];
        for (int b = 0; b < blocks.size(); b++) {
            if (blocks.get(b).flatParameter().isPresent()) {
                continue;
            }
            List<Block> neighbours = blocks.get(b).neighbours(DELTA_STEP);
            for (int axis = 0; axis < neighbours.size(); axis += 2) {
                double[] ahead = values.apply(replacing(b, neighbours.get(axis)));
                double[] behind = values.apply(replacing(b, neighbours.get(axis + 1)));
                for (int i = 0; i < errors.length; i++) {
                    double change = logged.get(i)
                            ? estimate(quantities.get(i)) * Math.log(ahead[i] / behind[i])
                            : ahead[i] - behind[i];
                    errors[i] = Math.hypot(errors[i], change / (2 * DELTA_STEP));
                }
            }
        }
        Arrays.setAll(errors, i -> whyNoError(quantities.get(i)).isPresent() ? Double.NaN : errors[i]);
        return errors;
    }

    /** Transitions that are fitted apart from a flat one keep the errors of their own parameters. */
    @Override
    public Optional<String> whyNoError(Quantity quantity) {
        return flatParameter(quantity).map(name -> "no delta-method error, as the likelihood is flat in " + name);
    }

    private Optional<String> flatParameter(Quantity quantity) {
        Part part = partOf(quantity);
        return blocks.stream()
                .filter(block -> part == null || block.parts.contains(part))
                .flatMap(block -> block.flatParameter().stream())
                .findFirst();
    }

    private ParametricFit replacing(int index, Block block) {
        List<Block> changed = new ArrayList<>(blocks);
        changed.set(index, block);
        return new ParametricFit(design, cohort, parts, changed, rows);
    }

    private int parameterCount() {
        return blocks.stream().mapToInt(Block::parameterCount).sum();
    }

    private @Nullable Part partOf(Quantity quantity) {
        for (int i = 0; i < parts.size(); i++) {
            if (rows.get(i).names().contains(quantity.name())) {
                return parts.get(i);
            }
        }
        return null;
    }

    private ParameterRows rowsOf(Part part) {
        return rows.get(parts.indexOf(part));
    }
}
