package org.idm.core.analysis;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.idm.api.Cohort;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.Estimates;
import org.idm.api.spi.Fit;

/** The defined estimates of one fit. */
@SuppressWarnings("serial") // It is written as a Recipe.
final class FitEstimates implements Estimates {
    private static final long serialVersionUID = 1L;

    /** Fitting is deterministic, so another machine gets the same fit by repeating it. */
    private record Recipe(String group, String model, Cohort cohort, Plan plan, List<Quantity> quantities)
            implements Serializable {
        private Object readResolve() {
            Fit fit = plan.estimator(model).fit(cohort);
            return new FitEstimates(
                    group,
                    model,
                    cohort,
                    fit,
                    plan,
                    quantities.stream()
                            .map(quantity -> plan.measures().row(group, model, fit, quantity))
                            .toList());
        }
    }

    private final Plan plan;
    private final String group;
    private final String model;
    private final Cohort cohort;
    private final Fit fit;
    private final Measures measures;
    private final List<Quantity> quantities;
    private final double[] values;

    FitEstimates(String group, String model, Cohort cohort, Fit fit, Plan plan, List<ResultRow> rows) {
        this.group = group;
        this.model = model;
        this.cohort = cohort;
        this.fit = fit;
        this.plan = plan;
        measures = plan.measures();
        quantities = rows.stream().map(ResultRow::quantity).toList();
        values = rows.stream().mapToDouble(row -> row.estimate().orElseThrow()).toArray();
    }

    @Override
    public String group() {
        return group;
    }

    @Override
    public String model() {
        return model;
    }

    @Override
    public Cohort cohort() {
        return cohort;
    }

    @Override
    public Fit fit() {
        return fit;
    }

    @Override
    public List<Quantity> quantities() {
        return quantities;
    }

    @Override
    public Bounds bounds(int index) {
        return measures.bounds(fit, quantities.get(index)).orElseThrow();
    }

    @Override
    public double[] values() {
        return values.clone();
    }

    @Override
    public double[] valuesOf(Fit other) {
        double[] found = new double[values.length];
        for (int i = 0; i < found.length; i++) {
            try {
                found[i] = measures.value(other, quantities.get(i));
            } catch (UndefinedException e) {
                found[i] = other.limit(quantities.get(i));
            }
        }
        return found;
    }

    @Override
    public double[] reestimate(Cohort resample) {
        try {
            return valuesOf(fit.refit(resample));
        } catch (UndefinedException e) {
            double[] none = new double[values.length];
            Arrays.fill(none, Double.NaN);
            return none;
        }
    }

    @Override
    public Optional<String> failure(Cohort resample, int index) {
        try {
            measures.value(fit.refit(resample), quantities.get(index));
            return Optional.empty();
        } catch (UndefinedException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    private Object writeReplace() {
        return new Recipe(group, model, cohort, plan, quantities);
    }
}
