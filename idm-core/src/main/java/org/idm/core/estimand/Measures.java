package org.idm.core.estimand;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.idm.api.CurveMeasure;
import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.core.numeric.Cancellation;

/** The measures asked for, unrestricted and at the horizon. Beside them it evaluates a fit's own estimands. */
public final class Measures {
    public static final Measures NONE = new Measures(Map.of(), Grid.empty());

    /** A local measure's law ends this much after its latest time: beyond the rounding of times, and within any follow-up that goes on. */
    private static final double JUST_AFTER = 1 + 1e-6;

    private final Map<Estimand, DependenceMeasure> measures = new LinkedHashMap<>();

    /** Takes the measures in order, by the names that their rows get. */
    public Measures(Map<String, DependenceMeasure> named, Grid grid) {
        List<Map.Entry<String, DependenceMeasure>> plain = named.entrySet().stream()
                .filter(entry -> !(entry.getValue() instanceof CurveMeasure)
                        && entry.getValue().latestTime().isEmpty())
                .toList();
        plain.forEach(entry -> measures.put(Kind.MEASURE.of(entry.getKey()), entry.getValue()));
        grid.horizon()
                .ifPresent(t -> plain.forEach(
                        entry -> measures.put(Kind.MEASURE.of(entry.getKey()).at(t), entry.getValue())));
        named.forEach((name, measure) -> {
            if (measure instanceof CurveMeasure curve) {
                addCurve(name, curve, grid);
            } else {
                measure.latestTime()
                        .ifPresent(t -> measures.put(Kind.MEASURE.of(name).at(t), measure));
            }
        });
    }

    private void addCurve(String name, CurveMeasure curve, Grid grid) {
        int before = measures.size();
        for (double s : grid.from()) {
            Arrays.stream(grid.times())
                    .filter(t -> curve.hasPoint(s, t))
                    .forEach(t -> measures.put(Kind.MEASURE_CURVE.of(name).at(s, t), curve));
        }
        Refusal.MISSING_SETTING.unless(
                measures.size() > before,
                "the measure " + name + " is a curve, and has no point at the times that were given",
                Advice.of("; give times of PFS with ", Setting.FROM, ", and later ones of OS with ", Setting.TIMES));
    }

    /** Adds what the measures say of themselves. */
    public RunFacts describe(RunFacts given) {
        RunFacts facts = given;
        for (Map.Entry<Estimand, DependenceMeasure> entry : measures.entrySet()) {
            DependenceMeasure measure = entry.getValue();
            String typed = entry.getKey().label();
            // The settings tell apart those that have one label.
            boolean shared = measures.entrySet().stream()
                    .anyMatch(other -> !other.getKey().label().equals(typed)
                            && other.getValue().label().equals(measure.label()));
            facts = facts.with(
                            Fact.label(typed),
                            measure.label().isEmpty() ? null : measure.label() + (shared ? " [" + typed + "]" : ""))
                    .with(Fact.local(typed), measure.latestTime().isPresent() ? true : null);
        }
        return facts;
    }

    public List<Estimand> estimands() {
        return List.copyOf(measures.keySet());
    }

    public Optional<Bounds> bounds(Fit fit, Estimand estimand) {
        return estimand.kind().isMeasure()
                ? Optional.of(Bounds.of(measure(estimand).range()))
                : fit.bounds(estimand);
    }

    /** Evaluates a measure, or any of the fit's own estimands. */
    public double value(Fit fit, Estimand estimand) {
        Cancellation.check();
        double value = estimand.kind().isMeasure() ? value(fit.jointDistribution(), estimand) : fit.estimate(estimand);
        if (!Double.isFinite(value)) {
            throw new UndefinedException(UndefinedException.Reason.NOT_COMPUTED, "it is beyond the range of numbers");
        }
        return estimand.isRestrictedMean() ? Math.min(value, estimand.most()) : value;
    }

    /** Evaluates one of the measures. */
    public double value(JointDistribution law, Estimand estimand) {
        DependenceMeasure measure = measure(estimand);
        if (measure instanceof CurveMeasure curve) {
            return curve.value(law, estimand.s().orElseThrow(), estimand.t().orElseThrow());
        }
        return measure.value(
                estimand.t().isPresent()
                        ? law.restrictedTo(estimand.t().getAsDouble()
                                * (measure.latestTime().isPresent() ? JUST_AFTER : 1))
                        : law);
    }

    DependenceMeasure measure(Estimand estimand) {
        return Objects.requireNonNull(measures.get(estimand));
    }

    public ResultRow row(String group, String model, Fit fit, Estimand estimand) {
        RowKey key = new Scope.Arm(group).key(model, estimand);
        try {
            ResultRow row = key.row(value(fit, estimand));
            return fit.caveat(estimand).map(row::withNoteContent).orElse(row);
        } catch (UndefinedException e) {
            return key.undefined(e);
        }
    }
}
