package org.idm.core.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.PluginException;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowNames;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.spi.IntervalContext;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.Replicate;
import org.idm.api.spi.Uncertainty;
import org.idm.core.estimand.FarTail;
import org.idm.core.estimand.Measures;
import org.idm.core.interval.Delta;
import org.jspecify.annotations.Nullable;

/** The rows of one model in one group, with their intervals and notes, while they are being made. */
public final class ModelRows {
    private final String group;
    private final String model;
    private final Measures measures;
    private final Map<Estimand, ResultRow> rows = new LinkedHashMap<>();
    private final Map<Estimand, Uncertainty> uncertainties = new HashMap<>();

    /** The notes that defined rows had before any interval, which their differences inherit. */
    private final Map<Estimand, String> caveats = new HashMap<>();

    private final List<ResultRow> companions = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();
    private @Nullable Fit fit;

    ModelRows(String group, String model, Measures measures) {
        this.group = group;
        this.model = model;
        this.measures = measures;
    }

    /** Evaluates the measures, and the fit's own estimands if there is a grid for them. */
    public static ModelRows of(ModelFit fitted, Measures measures, @Nullable Grid grid) {
        return of(fitted, measures, grid, estimand -> true);
    }

    public static ModelRows of(ModelFit fitted, Measures measures, @Nullable Grid grid, Predicate<Estimand> kept) {
        ModelRows own = new ModelRows(fitted.group, fitted.model, measures);
        List<Estimand> wanted =
                new ArrayList<>(fitted.estimator.hasJointDistribution() ? measures.estimands() : List.of());
        try {
            Fit fit = fitted.get();
            fit.notes().forEach(own::note);
            wanted.addAll(grid == null ? List.of() : fit.estimands(grid));
            own.evaluate(fit, wanted.stream().filter(kept).toList());
        } catch (InvalidInputException e) {
            throw fitted.named(e);
        } catch (UndefinedException e) {
            own.note(Note.of("fit-failed", e.getMessage()));
            wanted.addAll(grid == null ? List.of() : fitted.estimator.estimands(grid));
            wanted.forEach(estimand -> own.rows.put(
                    estimand,
                    ResultRow.undefined(own.group, own.model, estimand.quantity(), e.reason(), e.getMessage())));
        }
        return own;
    }

    void evaluate(Fit fitted, List<Estimand> estimands) {
        fit = fitted;
        Set<Quantity> names = new HashSet<>();
        for (Estimand estimand : estimands) {
            if (!names.add(estimand.quantity())) {
                throw new PluginException(
                        "the measure '" + estimand.quantity().name() + "' has the name of another result; rename it",
                        null);
            }
            rows.put(estimand, measures.row(group, model, fitted, estimand));
        }
    }

    /** Adds a caveat to the rows that the far tail decides. */
    void checkTails(double followUp) {
        if (fit == null) {
            return;
        }
        FarTail tail = new FarTail(fit, measures, followUp);
        rows.replaceAll((estimand, row) -> row.estimate().isEmpty()
                ? row
                : tail.caveat(estimand).map(row::withNote).orElse(row));
        rows.forEach((estimand, row) ->
                row.note().filter(note -> row.estimate().isPresent()).ifPresent(note -> caveats.put(estimand, note)));
    }

    /** Finds the intervals of all defined estimates that take one. */
    public void assess(
            IntervalMethod method,
            Cohort cohort,
            Plan plan,
            long seed,
            BiFunction<Replicate, Integer, double[][]> runner) {
        Fit fitted = fit;
        if (fitted == null) {
            return;
        }
        if (method instanceof Delta) {
            rows.replaceAll((estimand, row) -> Delta.withLowerLimit(row, estimand, fitted, plan.settings.level()));
        }
        Map<Estimand, ResultRow> defined = new LinkedHashMap<>(rows);
        defined.entrySet()
                .removeIf(row -> row.getValue().estimate().isEmpty()
                        || measures.bounds(fitted, row.getKey()).isEmpty());
        if (!plan.settings.summaryIntervals()
                && ((!plan.settings.modelsNamed() && !fitted.extrapolates())
                        || defined.keySet().stream().anyMatch(estimand -> estimand.is(Kind.MEASURE)))) {
            defined.keySet()
                    .removeIf(estimand ->
                            !estimand.is(Kind.MEASURE) && !estimand.kind().isOfSubmodel());
        }
        if (defined.isEmpty()) {
            return;
        }
        double[] values = defined.values().stream()
                .mapToDouble(row -> row.estimate().orElseThrow())
                .toArray();
        Iterator<Uncertainty> found = method.assess(
                        new FitEstimates(group, model, cohort, fitted, plan, List.copyOf(defined.keySet()), values),
                        new IntervalContext(plan.settings.level(), plan.settings.resamples(), seed, runner, this::note))
                .iterator();
        defined.forEach((estimand, row) -> {
            Uncertainty uncertainty = found.next();
            uncertainties.put(estimand, uncertainty);
            rows.put(estimand, uncertainty.describe(row));
            companions.addAll(uncertainty.companions(row));
        });
    }

    /** Lets go of the replicates that no difference will need. */
    void retainCompared() {
        uncertainties.keySet().removeIf(estimand -> !estimand.kind().isCompared());
    }

    /** Returns the differences from the reference group, and the rows that take both groups' patients. */
    List<ResultRow> comparedWith(ModelRows reference, double level) {
        return Stream.concat(
                        rows.keySet().stream()
                                .filter(estimand -> estimand.kind().isCompared())
                                .flatMap(estimand -> minus(reference, estimand).stream()),
                        fit == null || reference.fit == null
                                ? Stream.empty()
                                : fit
                                        .comparedWith(
                                                reference.fit,
                                                RowNames.difference(group, reference.group),
                                                model,
                                                level)
                                        .stream())
                .toList();
    }

    /** Returns this group's estimate minus that of the reference group, if both have the row. */
    private Optional<ResultRow> minus(ModelRows reference, Estimand estimand) {
        ResultRow own = rows.get(estimand);
        ResultRow other = reference.rows.get(estimand);
        if (own == null || other == null) {
            return Optional.empty();
        }
        String label = RowNames.difference(group, reference.group);
        if (own.estimate().isEmpty() || other.estimate().isEmpty()) {
            ResultRow missing = own.estimate().isEmpty() ? own : other;
            return Optional.of(ResultRow.undefined(
                    label,
                    model,
                    estimand.quantity(),
                    missing.reason().orElseThrow(),
                    "undefined in " + missing.group() + ": " + missing.note().orElse("")));
        }
        ResultRow row = ResultRow.of(
                label,
                model,
                estimand.quantity(),
                own.estimate().getAsDouble() - other.estimate().getAsDouble());
        String first = caveats.get(estimand);
        String second = reference.caveats.get(estimand);
        if (first != null && first.equals(second)) {
            row = row.withNote(first);
        } else {
            row = first == null ? row : row.withNote("in " + group + ", " + first);
            row = second == null ? row : row.withNote("in " + reference.group + ", " + second);
        }
        Uncertainty ofOwn = uncertainties.get(estimand);
        Uncertainty ofOther = reference.uncertainties.get(estimand);
        return Optional.of(
                ofOwn == null || ofOther == null ? row : ofOwn.minus(ofOther).describe(row));
    }

    public Optional<ResultRow> row(Estimand estimand) {
        return Optional.ofNullable(rows.get(estimand));
    }

    void writeTo(Results.Builder results) {
        rows.values().forEach(results::add);
        companions.forEach(results::add);
        notes.forEach(results::add);
        Optional.ofNullable(fit).flatMap(Fit::spec).ifPresent(spec -> results.add(group, model, spec));
    }

    private void note(Note note) {
        notes.add(note.about(group, model));
    }
}
