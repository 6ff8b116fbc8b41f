package org.idm.core.analysis;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.Fit;
import org.idm.core.Catalog;
import org.idm.core.support.LawQuantities;

/** The measures asked for, unrestricted and at the horizon. */
public final class Measures {
    static final Measures NONE = new Measures();

    private final Map<Quantity, DependenceMeasure> measures = new LinkedHashMap<>();

    private Measures() {}

    public Measures(Catalog catalog, Settings settings) {
        List<DependenceMeasure> all =
                Arrays.stream(settings.measures).map(catalog::measure).toList();
        all.forEach(measure -> measures.put(Quantity.of(measure.name()), measure));
        settings.grid
                .horizon()
                .ifPresent(horizon ->
                        all.forEach(measure -> measures.put(Quantity.of(measure.name(), horizon), measure)));
    }

    public List<Quantity> quantities() {
        return List.copyOf(measures.keySet());
    }

    Optional<Bounds> bounds(Fit fit, Quantity quantity) {
        DependenceMeasure measure = measures.get(quantity);
        return measure != null
                ? Optional.of(Bounds.of(measure.range()))
                : fit.range(quantity)
                        .map(range -> LawQuantities.isRestrictedMean(quantity)
                                ? Bounds.upTo(quantity.t().orElseThrow())
                                : Bounds.of(range));
    }

    boolean has(Quantity quantity) {
        return measures.containsKey(quantity);
    }

    /** Evaluates a measure, or any of the fit's own quantities. */
    public double value(Fit fit, Quantity quantity) {
        double value =
                measures.containsKey(quantity) ? value(fit.jointDistribution(), quantity) : fit.estimate(quantity);
        if (!Double.isFinite(value)) {
            throw new UndefinedException("it is beyond the range of numbers");
        }
        return LawQuantities.isRestrictedMean(quantity)
                ? Math.min(value, quantity.t().orElseThrow())
                : value;
    }

    /** Evaluates one of the measures. */
    public double value(JointDistribution law, Quantity measure) {
        return measure(measure)
                .value(measure.t().isPresent() ? law.restrictedTo(measure.t().getAsDouble()) : law);
    }

    DependenceMeasure measure(Quantity quantity) {
        return Objects.requireNonNull(measures.get(quantity));
    }

    ResultRow row(String group, String model, Fit fit, Quantity quantity) {
        try {
            ResultRow row = ResultRow.of(group, model, quantity, value(fit, quantity));
            return fit.caveat(quantity).map(row::withNote).orElse(row);
        } catch (UndefinedException e) {
            return ResultRow.undefined(group, model, quantity, e.getMessage());
        }
    }
}
