package org.idm.core.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.PluginException;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.spi.IntervalContext;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.Replicate;
import org.idm.api.spi.Uncertainty;
import org.jspecify.annotations.Nullable;

/** One model in one group: its fit, its rows with their intervals, and its notes. */
public final class ModelRun {
    private final String group;
    private final String model;
    private final Map<Quantity, ResultRow> rows = new LinkedHashMap<>();
    private final Map<Quantity, Uncertainty> uncertainties = new HashMap<>();
    /** The notes that defined rows had before any interval, which their differences inherit. */
    private final Map<Quantity, String> caveats = new HashMap<>();

    private final List<Note> notes = new ArrayList<>();
    private @Nullable Fit fit;

    public ModelRun(String group, String model) {
        this.group = group;
        this.model = model;
    }

    /** Fits the cohort and evaluates the measures, and the fit's own quantities if there is a grid for them. */
    public void estimate(Estimator estimator, Cohort cohort, Measures measures, @Nullable Grid grid) {
        List<Quantity> wanted = new ArrayList<>(estimator.hasJointDistribution() ? measures.quantities() : List.of());
        try {
            Fit fitted = estimator.fit(cohort);
            fitted.notes().forEach(this::note);
            if (grid != null) {
                wanted.addAll(fitted.quantities(grid));
            }
            evaluate(fitted, measures, wanted);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    (group.equals(Trial.ALL) ? "" : "group " + group + ", ") + "model " + model + ": " + e.getMessage(),
                    e);
        } catch (UndefinedException e) {
            note(Note.of("fit-failed", "the fit failed: " + e.getMessage()));
            if (grid != null) {
                wanted.addAll(estimator.quantities(grid));
            }
            wanted.forEach(quantity -> rows.put(
                    quantity, ResultRow.undefined(group, model, quantity, "the fit failed: " + e.getMessage())));
        }
    }

    public void evaluate(Fit fitted, Measures measures, List<Quantity> quantities) {
        fit = fitted;
        for (Quantity quantity : quantities) {
            if (rows.put(quantity, measures.row(group, model, fitted, quantity)) != null) {
                throw new PluginException(
                        "the measure '" + quantity.name() + "' has the name of another result; rename it", null);
            }
        }
    }

    /** Adds a caveat to the rows that the far tail decides. */
    void checkTails(Measures measures, double followUp) {
        if (fit == null) {
            return;
        }
        FarTail tail = new FarTail(fit, measures, followUp);
        rows.replaceAll((quantity, row) -> row.estimate().isEmpty()
                ? row
                : tail.caveat(quantity).map(row::withNote).orElse(row));
        rows.forEach((quantity, row) ->
                row.note().filter(note -> row.estimate().isPresent()).ifPresent(note -> caveats.put(quantity, note)));
    }

    /** Finds the intervals of all defined estimates that take one. */
    public void assess(
            IntervalMethod method,
            Cohort cohort,
            Plan plan,
            long seed,
            BiFunction<Replicate, Integer, double[][]> runner) {
        Measures measures = plan.measures();
        Settings settings = plan.settings;
        Fit fitted = fit;
        if (fitted == null) {
            return;
        }
        if (method instanceof Delta) {
            rows.replaceAll((quantity, row) -> Delta.withLowerLimit(row, fitted, settings.level));
        }
        List<ResultRow> defined = rows.values().stream()
                .filter(row -> row.estimate().isPresent()
                        && measures.bounds(fitted, row.quantity()).isPresent())
                .toList();
        if (defined.isEmpty()) {
            return;
        }
        List<Uncertainty> found =
                method.assess(new FitEstimates(group, model, cohort, fitted, plan, defined), new IntervalContext() {
                    @Override
                    public double level() {
                        return settings.level;
                    }

                    @Override
                    public int resamples() {
                        return settings.resamples;
                    }

                    @Override
                    public long seed() {
                        return seed;
                    }

                    @Override
                    public double[][] run(Replicate replicate, int count) {
                        return runner.apply(replicate, count);
                    }

                    @Override
                    public void note(Note note) {
                        ModelRun.this.note(note);
                    }
                });
        for (int i = 0; i < defined.size(); i++) {
            ResultRow row = defined.get(i);
            uncertainties.put(row.quantity(), found.get(i));
            rows.put(row.quantity(), found.get(i).describe(row));
            found.get(i).companions(row).forEach(companion -> rows.put(companion.quantity(), companion));
        }
    }

    /** Lets go of the fit, which may hold an index of all patients, and of the replicates of all but these quantities. */
    void retainOnly(List<Quantity> quantities) {
        fit = null;
        uncertainties.keySet().retainAll(quantities);
    }

    /** Returns this group's estimate minus that of the reference group, if both have the row. */
    Optional<ResultRow> minus(ModelRun reference, Quantity quantity) {
        ResultRow own = rows.get(quantity);
        ResultRow other = reference.rows.get(quantity);
        if (own == null || other == null) {
            return Optional.empty();
        }
        String label = group + " - " + reference.group;
        if (own.estimate().isEmpty() || other.estimate().isEmpty()) {
            ResultRow missing = own.estimate().isEmpty() ? own : other;
            return Optional.of(ResultRow.undefined(
                    label,
                    model,
                    quantity,
                    "undefined in " + missing.group() + ": " + missing.note().orElse("")));
        }
        ResultRow row = ResultRow.of(
                label,
                model,
                quantity,
                own.estimate().getAsDouble() - other.estimate().getAsDouble());
        for (ModelRun side : List.of(this, reference)) {
            String caveat = side.caveats.get(quantity);
            row = caveat == null ? row : row.withNote("in " + side.group + ", " + caveat);
        }
        Uncertainty first = uncertainties.get(quantity);
        Uncertainty second = reference.uncertainties.get(quantity);
        return Optional.of(
                first == null || second == null ? row : first.minus(second).describe(row));
    }

    public Optional<ResultRow> row(Quantity quantity) {
        return Optional.ofNullable(rows.get(quantity));
    }

    public Optional<Fit> fit() {
        return Optional.ofNullable(fit);
    }

    public void writeTo(Results.Builder results) {
        rows.values().forEach(results::add);
        notes.forEach(results::add);
        fit().flatMap(Fit::spec).ifPresent(spec -> results.add(group, model, spec));
    }

    private void note(Note note) {
        notes.add(note.about(group, model));
    }
}
