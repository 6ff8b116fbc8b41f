package org.idm.parametric.rows;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Covariates;
import org.idm.api.Parameter;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.FreeParameter;
import org.idm.parametric.covariates.Covariate;
import org.idm.parametric.covariates.LinearPredictor;
import org.idm.parametric.transition.AtRisk;
import org.idm.parametric.transition.HazardMultiplier;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;

/**
 * The result rows of one transition: the family's parameters, the coefficients, and the hazard ratios of the covariates.
 * What each row means is settled at the full fit, and holds for all resamples.
 */
public final class ParameterRows {
    private static final double SMALLEST = 1e-300;

    /**
     * One row.
     *
     * @param value may be infinite, 0 for a positive parameter, or NaN
     * @param allowed the values that are estimates
     * @param otherwise why any other is none
     */
    private record Row(
            Parameter allowed,
            ToDoubleFunction<Submodel> value,
            Function<Submodel, String> otherwise,
            Optional<String> caveat) {
        boolean isEstimate(double number) {
            return allowed.allows(number)
                    && !(number > 0 && number < SMALLEST && allowed.domain() != Parameter.Domain.REAL);
        }
    }

    /** What a coefficient is of. */
    private record Term(String covariate, Optional<String> level) {
        static Term of(Covariate covariate, int level) {
            return new Term(covariate.name, Optional.of(covariate.levelNames.get(level)));
        }
    }

    private final Map<Estimand, Term> terms = new HashMap<>();

    private final Map<Estimand, Row> rows = new LinkedHashMap<>();
    private final Submodel full;
    private final LinearPredictor predictor;
    private final Optional<HazardMultiplier> multiplier;
    /** The patient with 0 for numbers and the reference for levels, or where that has no hazard the nearest who has one. */
    private final Covariates baseline;

    private final boolean baselineMoved;

    public ParameterRows(Submodel full, ModelForm form) {
        this.full = full;
        predictor = full.atRisk.predictor;
        // An excess of 0 may be above 0 in a resample.

        multiplier = predictor.covariates.isEmpty()
                ? Optional.empty()
                : HazardMultiplier.free(
                        full.isZero() ? Submodel.start(full.atRisk, full.family, full.sample) : full, form);
        Covariates origin = Covariates.none();
        for (Covariate covariate : predictor.covariates) {
            origin = covariate.isNumber() ? origin.with(covariate.name, 0) : covariate.addTo(origin, 0);
        }
        baseline = baselineOf(predictor);
        baselineMoved = !baseline.equals(origin);
        IntStream.range(0, full.family.parameters().size()).forEach(this::addParameter);
        Map<Estimand, Row> ratios = new LinkedHashMap<>();
        boolean none = full.family.parameters().isEmpty();
        predictor.covariates.stream()
                .filter(covariate -> !none)
                .forEach(covariate -> addCoefficients(covariate, ratios));
        if (!none && full.atRisk.onSwitch) {
            addCoefficient(
                    AtRisk.SWITCH,
                    new Term(AtRisk.SWITCH, Optional.empty()),
                    submodel ->
                            submodel.atRisk.onSwitch ? submodel.betas[submodel.atRisk.predictor.size()] : Double.NaN,
                    submodel -> "nobody switches",
                    ratios);
        }
        if (!none && full.betas.length > predictor.size() + (full.atRisk.onSwitch ? 1 : 0)) {
            rows.put(
                    Kind.PROGRESSION_EFFECT.only(),
                    new Row(
                            Parameter.real("entry"),
                            submodel -> submodel.isZero() ? Double.NaN : form.progressionCoefficient(submodel),
                            submodel -> "",
                            Optional.empty()));
        }
        rows.putAll(ratios);
    }

    private static Covariates baselineOf(LinearPredictor predictor) {
        Covariates nearest = Covariates.none();
        for (Covariate covariate : predictor.covariates) {
            int[] live = predictor.withEvents(covariate);
            nearest = covariate.isNumber() && live.length != 1
                    ? nearest.with(covariate.name, 0)
                    : covariate.addTo(nearest, live[0]);
        }
        return nearest;
    }

    public boolean hasBaselineOf(LinearPredictor other) {
        return baseline.equals(baselineOf(other));
    }

    private void addParameter(int index) {
        Parameter parameter = full.family.parameters().get(index);
        boolean scaled =
                multiplier.filter(found -> found.indices().contains(index)).isPresent();
        ToDoubleFunction<Submodel> value = submodel -> {
            if (!submodel.isFitted()) {
                return parameter.allows(0) && parameter.range() == Range.POSITIVE ? 0 : Double.NaN;
            }
            if (scaled) {
                double logFactor = submodel.atRisk.predictor.logFactor(baseline, submodel.betas);
                double moved = multiplier.orElseThrow().apply(submodel, logFactor)[index];
                // A value that has only underflowed must not pass for an estimate of 0.
                return moved == 0
                                && Double.isFinite(logFactor)
                                && submodel.values[index] > 0
                                && parameter.domain() != Parameter.Domain.REAL
                        ? Double.MIN_VALUE
                        : moved;
            }
            return !isCentred() || submodel.atRisk.predictor.seen.equals(predictor.seen)
                    ? submodel.values[index]
                    : Double.NaN;
        };
        rows.put(
                full.estimand(index),
                new Row(
                        parameter,
                        value,
                        submodel -> !scaled
                                ? "it belongs to the mean covariates, where the hazard is 0"
                                : submodel.atRisk.predictor.logFactor(baseline, submodel.betas)
                                                == Double.NEGATIVE_INFINITY
                                        ? "it belongs to " + baseline + ", where the hazard is 0"
                                        : "at " + baseline
                                                + " it is beyond the range of numbers; subtract a typical value from the covariate, which changes no other result",
                        isCentred()
                                ? Optional.of("at the mean covariates")
                                : scaled && baselineMoved ? Optional.of("at " + baseline) : Optional.empty()));
    }

    /** A resample may lack other levels than the full data. */
    private static String whyNoCoefficient(Covariate covariate, LinearPredictor fitted) {
        String spared = String.join(" or ", fitted.levelLabels(covariate, LinearPredictor.Seen::isWithoutEvent));
        String explained = String.join(" or ", fitted.levelLabels(covariate, LinearPredictor.Seen.NO_EXCESS::equals));
        return !explained.isEmpty()
                ? "the life table explains the deaths of " + fitted.transition.arrow() + " with " + explained
                        + ", so their excess is 0"
                : spared.isEmpty()
                        ? "the ratio for " + covariate.name + " is beyond the range of numbers"
                        : "no patient with " + spared + " was seen to make the transition " + fitted.transition.arrow()
                                + ", so the hazard there is 0";
    }

    private void addCoefficients(Covariate covariate, Map<Estimand, Row> ratios) {
        Function<Submodel, String> reason = submodel -> whyNoCoefficient(covariate, submodel.atRisk.predictor);
        if (covariate.isNumber()) {
            addCoefficient(
                    covariate.name,
                    new Term(covariate.name, Optional.empty()),
                    submodel -> submodel.atRisk.predictor.slope(covariate, submodel.betas),
                    reason,
                    ratios);
            return;
        }
        IntStream.range(1, covariate.levelCount())
                .forEach(level -> addCoefficient(
                        covariate.label(level),
                        Term.of(covariate, level),
                        submodel -> submodel.atRisk.predictor.contrast(covariate, level, 0, submodel.betas),
                        reason,
                        ratios));
        int[] live = predictor.withEvents(covariate);
        // Against a reference without events all ratios are infinite, but the other levels can still be compared.
        Arrays.stream(live)
                .filter(level -> live[0] > 0 && level > live[0])
                .forEach(level -> addCoefficient(
                        covariate.label(level) + " vs " + covariate.levelNames.get(live[0]),
                        Term.of(covariate, level),
                        submodel -> submodel.atRisk.predictor.contrast(covariate, level, live[0], submodel.betas),
                        reason,
                        ratios));
    }

    private void addCoefficient(
            String label,
            Term term,
            ToDoubleFunction<Submodel> logRatio,
            Function<Submodel, String> reason,
            Map<Estimand, Row> ratios) {
        ToDoubleFunction<Submodel> beta = submodel -> submodel.isZero() ? Double.NaN : logRatio.applyAsDouble(submodel);
        Estimand coefficient = Kind.COEFFICIENT.of(full.transition(), label);
        terms.put(coefficient, term);
        rows.put(coefficient, new Row(Parameter.real(label), beta, reason, Optional.empty()));
        ratios.put(
                Kind.COVARIATE_HAZARD_RATIO.of(full.transition(), label),
                new Row(
                        Parameter.positive(label),
                        submodel -> Math.exp(beta.applyAsDouble(submodel)),
                        reason,
                        Optional.empty()));
    }

    public Set<Estimand> estimands() {
        return rows.keySet();
    }

    /** Returns whether the family's parameters are given at the mean covariates, as no others describe the hazard at 0. */
    public boolean isCentred() {
        return predictor.size() > 0 && multiplier.isEmpty() && !full.isZero();
    }

    /** Returns the patient whom the family's parameters describe, if that cannot be the one at 0 and the reference levels. */
    public Optional<Covariates> movedBaseline() {
        return Optional.of(baseline).filter(patient -> baselineMoved && multiplier.isPresent());
    }

    public double estimate(Submodel submodel, Estimand estimand) {
        Row row = row(estimand);
        double value = row.value().applyAsDouble(submodel);
        if (row.isEstimate(value)) {
            return value;
        }
        throw new UndefinedException(
                !submodel.isZero() && estimand.is(Kind.PARAMETER) && !Double.isNaN(value)
                        ? UndefinedException.Reason.NOT_COMPUTED
                        : UndefinedException.Reason.DOES_NOT_EXIST,
                submodel.isZero() && submodel.atRisk.background.isPresent() && submodel.sample.totalEvents() > 0
                        ? "the life table explains the deaths of "
                                + submodel.transition().arrow() + ", so their excess is 0"
                        : submodel.isZero()
                                ? "the transition " + submodel.transition().arrow()
                                        + (submodel.isFitted() ? " is estimated never to happen" : " has no events")
                                        + ", so its hazard is 0"
                                : row.otherwise().apply(submodel));
    }

    /** Returns the row's value even where that is no estimate. */
    public double limit(Submodel submodel, Estimand estimand) {
        return row(estimand).value().applyAsDouble(submodel);
    }

    /** Returns the row's value at the submodel's own baseline, against which its coefficients count, or NaN if that is no estimate. */
    public double standIn(Submodel submodel, Estimand estimand) {
        LinearPredictor fitted = submodel.atRisk.predictor;
        int index = IntStream.range(0, submodel.values.length)
                .filter(i -> submodel.estimand(i).equals(estimand))
                .findFirst()
                .orElse(-1);
        double value = index < 0
                ? limit(submodel, estimand)
                : multiplier
                        .map(found ->
                                found.apply(submodel, fitted.logFactor(baselineOf(fitted), submodel.betas))[index])
                        .orElse(Double.NaN);
        if (index >= 0 && value == 0 && submodel.values[index] > 0) {
            return Double.NaN;
        }
        return row(estimand).isEstimate(value) ? value : Double.NaN;
    }

    /** A rate of 0 has no interval: every resample would repeat the 0. */
    public Optional<Bounds> bounds(Estimand estimand) {
        Range range = row(estimand).allowed().range();
        return Optional.of(range == Range.PROBABILITY ? new Bounds(Bounds.Scale.LOGIT, 0, 1) : Bounds.of(range))
                .filter(bounds -> range != Range.POSITIVE || limit(full, estimand) > 0);
    }

    /** Returns those rows that are parameters with an estimate. A hazard ratio only repeats its coefficient. */
    public Stream<FreeParameter> free(Submodel submodel) {
        return rows.entrySet().stream()
                .filter(row -> !row.getKey().is(Kind.COVARIATE_HAZARD_RATIO)
                        && submodel.isFitted()
                        && row.getValue().isEstimate(row.getValue().value().applyAsDouble(submodel)))
                .map(row -> {
                    Optional<Term> term = Optional.ofNullable(terms.get(row.getKey()));
                    return new FreeParameter(
                            row.getKey(),
                            row.getValue().allowed(),
                            List.of(full.transition()),
                            term.map(Term::covariate),
                            term.flatMap(Term::level));
                });
    }

    public Optional<String> caveat(Estimand estimand) {
        return row(estimand).caveat();
    }

    /** A fit to other patients may lack a level, and so its row. */
    private Row row(Estimand estimand) {
        Row row = rows.get(estimand);
        return row != null
                ? row
                : new Row(
                        Parameter.real(estimand.label()),
                        submodel -> Double.NaN,
                        submodel -> "no patient has that level",
                        Optional.empty());
    }
}
