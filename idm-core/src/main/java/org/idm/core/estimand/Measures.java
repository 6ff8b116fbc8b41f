package org.idm.core.estimand;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.Fit;
import org.idm.core.numeric.Cancellation;

/** The measures asked for, unrestricted and at the horizon. Beside them it evaluates a fit's own estimands. */
public final class Measures {
    public static final Measures NONE = new Measures(Map.of(), OptionalDouble.empty());

    private final Map<Estimand, DependenceMeasure> measures = new LinkedHashMap<>();

    /** Takes the measures in order, by the names that their rows get. */
    public Measures(Map<String, DependenceMeasure> named, OptionalDouble horizon) {
        named.forEach((name, measure) -> measures.put(Kind.MEASURE.of(name), measure));
        horizon.ifPresent(t -> named.forEach(
                (name, measure) -> measures.put(Kind.MEASURE.of(name).at(t), measure)));
    }

    public List<Estimand> estimands() {
        return List.copyOf(measures.keySet());
    }

    public Optional<Bounds> bounds(Fit fit, Estimand estimand) {
        return estimand.is(Kind.MEASURE)
                ? Optional.of(Bounds.of(measure(estimand).range()))
                : fit.bounds(estimand);
    }

    /** Evaluates a measure, or any of the fit's own estimands. */
    public double value(Fit fit, Estimand estimand) {
        Cancellation.check();
        double value = estimand.is(Kind.MEASURE) ? value(fit.jointDistribution(), estimand) : fit.estimate(estimand);
        if (!Double.isFinite(value)) {
            throw new UndefinedException(UndefinedException.Reason.NOT_COMPUTED, "it is beyond the range of numbers");
        }
        return estimand.isRestrictedMean()
                ? Math.min(value, estimand.discountedDuration(estimand.t().orElseThrow()))
                : value;
    }

    /** Evaluates one of the measures. */
    public double value(JointDistribution law, Estimand measure) {
        return measure(measure)
                .value(measure.t().isPresent() ? law.restrictedTo(measure.t().getAsDouble()) : law);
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
