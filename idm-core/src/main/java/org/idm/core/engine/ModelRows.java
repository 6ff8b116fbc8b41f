package org.idm.core.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.idm.api.InvalidInputException;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.PluginException;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.spi.IntervalContext;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.Replicate;
import org.idm.api.spi.Uncertainty;
import org.idm.api.text.NoteCode;
import org.idm.core.estimand.FarTail;
import org.idm.core.estimand.Measures;
import org.idm.core.interval.Delta;
import org.idm.core.numeric.Normal;
import org.idm.core.replicate.LocalThreads;
import org.idm.core.switching.Effects;
import org.jspecify.annotations.Nullable;

/** The rows of one model in one group, with their intervals and notes, while they are being made. */
public final class ModelRows {
    private final String group;
    private final String model;
    private final Measures measures;
    private final Map<Estimand, ResultRow> rows = new LinkedHashMap<>();
    private final Map<Estimand, Uncertainty> uncertainties = new HashMap<>();

    /** The notes that defined rows had before any interval, which their differences inherit. */
    private final Map<Estimand, Message> caveats = new HashMap<>();

    private final List<ResultRow> companions = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();
    private @Nullable Fit fit;
    private @Nullable IntervalMethod assessedBy;

    /** Null for given hazards, which get no intervals. */
    private @Nullable ModelFit origin;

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
        ModelRows made = new ModelRows(fitted.group, fitted.model, measures);
        made.origin = fitted;
        List<Estimand> wanted =
                new ArrayList<>(fitted.estimator.hasJointDistribution() ? measures.estimands() : List.of());
        try {
            fitted.ofGroup().ifPresent(fit -> {
                fit.notes().forEach(made::note);
                wanted.addAll(grid == null ? List.of() : fit.estimands(grid));
                made.evaluate(fit, wanted.stream().filter(kept).toList());
            });
        } catch (InvalidInputException e) {
            throw fitted.named(e);
        } catch (UndefinedException e) {
            made.note(Notes.of(NoteCode.FIT_FAILED, e.content()));
            wanted.addAll(grid == null ? List.of() : fitted.estimator.estimands(grid));
            wanted.stream()
                    .filter(estimand -> !fitted.isUnlinked() || kept.test(estimand))
                    .forEach(estimand -> made.rows.put(
                            estimand,
                            new Scope.Arm(made.group).key(made.model, estimand).undefined(e)));
        }
        return made;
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
                : tail.caveat(estimand).map(row::withNoteContent).orElse(row));
        rows.forEach((estimand, row) -> row.noteContent()
                .filter(note -> row.estimate().isPresent())
                .ifPresent(note -> caveats.put(estimand, note)));
    }

    /** Finds the intervals of all defined estimates that take one. */
    void assess(IntervalMethod method, Plan plan, String task) {
        assess(
                method,
                plan,
                plan.settings.seed(),
                (replicate, count) -> plan.run(task, replicate, count),
                plan::runAside);
    }

    /** The same on the calling thread, within a replicate that has its own seed. */
    public void assessHere(IntervalMethod method, Plan plan, long seed) {
        BiFunction<Replicate, Integer, double[][]> here =
                (replicate, count) -> new LocalThreads(1).run(replicate, count, done -> {});
        assess(method, plan, seed, here, here);
    }

    private void assess(
            IntervalMethod method,
            Plan plan,
            long seed,
            BiFunction<Replicate, Integer, double[][]> runner,
            BiFunction<Replicate, Integer, double[][]> aside) {
        assessedBy = method;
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
                        || defined.keySet().stream()
                                .anyMatch(estimand -> estimand.kind().isMeasure()))) {
            defined.keySet()
                    .removeIf(estimand -> !estimand.kind().isMeasure()
                            && !estimand.kind().isParameter()
                            && !Effects.isEffect(estimand));
        }
        if (defined.isEmpty()) {
            return;
        }
        double[] values = defined.values().stream()
                .mapToDouble(row -> row.estimate().orElseThrow())
                .toArray();
        Iterator<Uncertainty> found = method.assess(
                        new FitEstimates(Objects.requireNonNull(origin), plan, List.copyOf(defined.keySet()), values),
                        new IntervalContext(
                                plan.settings.level(), plan.settings.resamples(), seed, runner, aside, this::note))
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

    /** Returns the differences from the reference group. */
    List<ResultRow> minus(ModelRows reference) {
        Map<Estimand, Uncertainty> apart = uncertaintiesMinus(reference);
        return rows.keySet().stream()
                .filter(estimand -> estimand.kind().isCompared() && reference.rows.containsKey(estimand))
                .map(estimand -> minus(reference, estimand, apart.get(estimand)))
                .flatMap(difference -> fit != null
                                && !(origin != null && origin.changesTimes())
                                && fit.isTested(RowKey.of(difference).estimand())
                        ? Stream.of(difference, test(reference, difference))
                        : Stream.of(difference))
                .toList();
    }

    private Map<Estimand, Uncertainty> uncertaintiesMinus(ModelRows reference) {
        List<Estimand> both = rows.keySet().stream()
                .filter(estimand -> estimand.kind().isCompared()
                        && uncertainties.containsKey(estimand)
                        && reference.uncertainties.containsKey(estimand))
                .toList();
        Map<Estimand, Uncertainty> apart = new HashMap<>();
        if (assessedBy != null) {
            assessedBy
                    .differences(
                            both.stream().map(uncertainties::get).toList(),
                            both.stream().map(reference.uncertainties::get).toList())
                    .forEach(difference -> apart.put(both.get(apart.size()), difference));
        }
        return apart;
    }

    /** Wald's test of a plain difference, whatever the intervals are. */
    private ResultRow test(ModelRows reference, ResultRow difference) {
        Estimand estimand = RowKey.of(difference).estimand();
        RowKey key = RowKey.of(difference).with(estimand.with(Statistic.P));
        if (difference.estimate().isEmpty()) {
            return key.taking(difference);
        }
        double error = Math.hypot(error(estimand), reference.error(estimand));
        return error > 0
                ? key.row(Normal.pValue(difference.estimate().getAsDouble() / error))
                : key.undefined(new UndefinedException("no event makes the difference vary"));
    }

    private double error(Estimand estimand) {
        return Objects.requireNonNull(fit)
                .standardErrors(List.of(estimand), other -> new double[] {other.estimate(estimand)})[0];
    }

    private ResultRow minus(ModelRows reference, Estimand estimand, @Nullable Uncertainty uncertainty) {
        ResultRow ofGroup = row(estimand).orElseThrow();
        ResultRow ofReference = reference.row(estimand).orElseThrow();
        RowKey key = new Scope.Contrast(group, reference.group).key(model, estimand);
        if (ofGroup.estimate().isEmpty() || ofReference.estimate().isEmpty()) {
            ResultRow missing = ofGroup.estimate().isEmpty() ? ofGroup : ofReference;
            return key.undefined(new UndefinedException(missing.reason().orElseThrow(), "")
                    .reworded(
                            "undefined in " + missing.group() + ": ",
                            missing.noteContent().orElseThrow()));
        }
        ResultRow row = key.row(
                ofGroup.estimate().getAsDouble() - ofReference.estimate().getAsDouble());
        Message first = caveats.get(estimand);
        Message second = reference.caveats.get(estimand);
        if (first != null && first.equals(second)) {
            row = row.withNoteContent(first);
        } else {
            row = first == null ? row : row.withNoteContent(Message.of("in " + group + ", ", first));
            row = second == null ? row : row.withNoteContent(Message.of("in " + reference.group + ", ", second));
        }
        return uncertainty == null ? row : uncertainty.describe(row);
    }

    public Optional<ResultRow> row(Estimand estimand) {
        return Optional.ofNullable(rows.get(estimand));
    }

    void writeTo(Results.Builder results) {
        rows.values().forEach(results::add);
        companions.forEach(results::add);
        notes.forEach(results::add);
        Optional.ofNullable(fit).flatMap(Fit::spec).ifPresent(spec -> results.add(group, model, spec));
        if (fit != null && origin != null && !origin.changesTimes()) {
            fit.covariances().forEach(covariance -> results.addCovariance(group, model, covariance));
        }
    }

    /** Writes the rows as those of others. The notes are left out, as the rows say why they lack a number. */
    void writeTo(Results.Builder results, Scope scope) {
        rows.forEach((estimand, row) -> results.add(scope.key(model, estimand).taking(row)));
    }

    private void note(Note note) {
        notes.add(note.about(group, model));
    }

    List<ResultRow> all() {
        return List.copyOf(rows.values());
    }

    List<Note> notes() {
        return notes;
    }
}
