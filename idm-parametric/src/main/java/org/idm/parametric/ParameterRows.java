package org.idm.parametric;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Covariates;
import org.idm.api.Parameter;
import org.idm.api.Range;
import org.idm.api.UndefinedException;

/**
 * The result rows of one transition: the family's parameters, the coefficients, and the hazard ratios of the covariates.
 * What each row means is settled at the full fit, and holds for all resamples.
 */
final class ParameterRows {
    private static final double SMALLEST = 1e-300;

    /**
     * One row.
     *
     * @param value may be infinite, 0 for a positive parameter, or NaN
     * @param allowed the values that are estimates
     * @param otherwise why any other is none
     */
    private record Row(Parameter allowed, ToDoubleFunction<Part> value, String otherwise, Optional<String> caveat) {}

    private final Map<String, Row> rows = new LinkedHashMap<>();
    private final Part full;
    private final LinearPredictor predictor;
    private final Optional<Multiplier> multiplier;
    /** The patient with 0 for numbers and the reference for levels, or where that has no hazard the nearest who has one. */
    private final Covariates baseline;

    private final boolean baselineMoved;

    ParameterRows(Part full, Structure structure) {
        this.full = full;
        predictor = full.spells.predictor;
        // A shared parameter is the same at the mean covariates only.
        multiplier = predictor.covariates.isEmpty()
                ? Optional.empty()
                : Multiplier.of(full).filter(own -> !own.indices().contains(structure.sharedIndex(full.family)));
        Covariates origin = Covariates.none();
        Covariates nearest = Covariates.none();
        for (Covariate covariate : predictor.covariates) {
            int[] live = predictor.withEvents(covariate);
            origin = covariate.isNumber() ? origin.with(covariate.name, 0) : covariate.addTo(origin, 0);
            nearest = covariate.isNumber() && live.length != 1
                    ? nearest.with(covariate.name, 0)
                    : covariate.addTo(nearest, live[0]);
        }
        baseline = nearest;
        baselineMoved = !nearest.equals(origin);
        IntStream.range(0, full.family.parameters().size()).forEach(this::addParameter);
        Map<String, Row> ratios = new LinkedHashMap<>();
        predictor.covariates.forEach(covariate -> addCoefficients(covariate, ratios));
        if (full.betas.length > predictor.size()) {
            rows.put(
                    name("entry"),
                    new Row(
                            Parameter.real("entry"),
                            part -> part.isZero() ? Double.NaN : structure.entryEffect(part),
                            "",
                            Optional.empty()));
        }
        rows.putAll(ratios);
    }

    private void addParameter(int index) {
        Parameter parameter = full.family.parameters().get(index);
        boolean scaled = multiplier.filter(own -> own.indices().contains(index)).isPresent();
        ToDoubleFunction<Part> value = part -> {
            if (!part.hasEvents()) {
                return parameter.allows(0) && parameter.domain() != Parameter.Domain.REAL ? 0 : Double.NaN;
            }
            if (scaled) {
                double logFactor = part.spells.predictor.logFactor(baseline, part.betas);
                double moved = multiplier.orElseThrow().apply(part, logFactor)[index];
                // A value that has only underflowed must not pass for an estimate of 0.
                return moved == 0
                                && Double.isFinite(logFactor)
                                && part.values[index] > 0
                                && parameter.domain() != Parameter.Domain.REAL
                        ? Double.MIN_VALUE
                        : moved;
            }
            return !isCentred() || part.spells.predictor.seen.equals(predictor.seen) ? part.values[index] : Double.NaN;
        };
        rows.put(
                name(parameter.name()),
                new Row(
                        parameter,
                        value,
                        scaled
                                ? "at " + baseline
                                        + " it is beyond the range of numbers; subtract a typical value from the covariate, which changes no other result"
                                : "it belongs to the mean covariates, where the hazard is 0",
                        isCentred()
                                ? Optional.of("at the mean covariates")
                                : scaled && baselineMoved ? Optional.of("at " + baseline) : Optional.empty()));
    }

    private void addCoefficients(Covariate covariate, Map<String, Row> ratios) {
        String spared = IntStream.range(0, covariate.strata())
                .filter(stratum -> predictor.seen(covariate, stratum) != LinearPredictor.Seen.EVENTS)
                .mapToObj(covariate::label)
                .collect(Collectors.joining(" or "));
        String reason = spared.isEmpty()
                ? "a level of " + covariate.name + " has no event, or the ratio is beyond the range of numbers"
                : "no patient with " + spared + " was seen to make the transition "
                        + full.transition().arrow() + ", so the hazard there is 0";
        BiConsumer<String, ToDoubleFunction<Part>> add = (label, logRatio) -> {
            ToDoubleFunction<Part> beta = part -> part.isZero() ? Double.NaN : logRatio.applyAsDouble(part);
            rows.put(name("beta[" + label + "]"), new Row(Parameter.real(label), beta, reason, Optional.empty()));
            ratios.put(
                    name("hr[" + label + "]"),
                    new Row(
                            Parameter.positive(label),
                            part -> Math.exp(beta.applyAsDouble(part)),
                            reason,
                            Optional.empty()));
        };
        if (covariate.isNumber()) {
            add.accept(covariate.name, part -> part.spells.predictor.slope(covariate, part.betas));
            return;
        }
        IntStream.range(1, covariate.strata())
                .forEach(stratum -> add.accept(
                        covariate.label(stratum),
                        part -> part.spells.predictor.contrast(covariate, stratum, 0, part.betas)));
        int[] live = predictor.withEvents(covariate);
        // Against a reference without events all ratios are infinite, but the other levels can still be compared.
        Arrays.stream(live)
                .filter(stratum -> live[0] > 0 && stratum > live[0])
                .forEach(stratum -> add.accept(
                        covariate.label(stratum) + " vs " + covariate.levels.get(live[0]),
                        part -> part.spells.predictor.contrast(covariate, stratum, live[0], part.betas)));
    }

    private String name(String own) {
        return full.transition().code() + "." + own;
    }

    Set<String> names() {
        return rows.keySet();
    }

    /** Returns whether the family's parameters are given at the mean covariates, as no others describe the hazard at 0. */
    boolean isCentred() {
        return predictor.size() > 0 && multiplier.isEmpty() && !full.isZero();
    }

    /** Returns the patient whom the family's parameters describe, if that cannot be the one at 0 and the reference levels. */
    Optional<Covariates> movedBaseline() {
        return Optional.of(baseline).filter(own -> baselineMoved && multiplier.isPresent());
    }

    double estimate(Part part, String name) {
        Row row = row(name);
        double value = row.value().applyAsDouble(part);
        if (row.allowed().allows(value)
                && !(value > 0 && value < SMALLEST && row.allowed().domain() != Parameter.Domain.REAL)) {
            return value;
        }
        throw new UndefinedException(
                part.isZero()
                        ? "the transition " + part.transition().arrow()
                                + (part.hasEvents() ? " is estimated never to happen" : " has no events")
                                + ", so its hazard is 0"
                        : row.otherwise());
    }

    /** Returns the row's value even where that is no estimate. */
    double limit(Part part, String name) {
        return row(name).value().applyAsDouble(part);
    }

    /** A parameter at the edge of its domain has no interval: every resample would repeat the 0. */
    Optional<Range> range(String name) {
        return row(name).allowed().domain() == Parameter.Domain.REAL
                ? Optional.of(Range.REAL)
                : limit(full, name) > 0 ? Optional.of(Range.POSITIVE) : Optional.empty();
    }

    Optional<String> caveat(String name) {
        return row(name).caveat();
    }

    private Row row(String name) {
        return Objects.requireNonNull(rows.get(name));
    }
}
