package org.idm.core.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Message;
import org.idm.api.Patient;
import org.idm.api.Range;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.Factors;
import org.idm.api.spi.Grid;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.TrialEstimate;
import org.idm.api.spi.TrialEstimator;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.estimand.Measures;
import org.idm.core.interval.OpenInterval;
import org.idm.core.interval.Wald;
import org.idm.core.riskset.Histories;
import org.idm.core.switching.AdjustedTrial;
import org.idm.core.switching.Effects;
import org.idm.core.switching.Switched;
import org.jspecify.annotations.Nullable;

/** What a trial with switches adds to its results: the effects that were undone, the adjusted ratios, and each adjusted result beside the recorded one. */
final class SwitchRows {
    private final FittedTrial fitted;
    private final Plan plan;
    private final Results.Builder results;
    private final List<GroupFit> switching;

    SwitchRows(FittedTrial fitted, Results.Builder results) {
        this.fitted = fitted;
        this.results = results;
        plan = fitted.plan;
        switching = fitted.groups.stream()
                .filter(group -> Histories.anySwitch(group.cohort()))
                .toList();
    }

    void add() {
        if (switching.isEmpty()) {
            return;
        }
        fitted.groups.forEach(group -> results.add(new Scope.Arm(group.name())
                .key(null, Kind.SWITCHED.only())
                .row(GroupFacts.count(group.cohort(), Histories::switches))));
        fitted.estimates.forEach((model, estimate) -> plan.estimator(model)
                .switching()
                .ifPresent(method -> {
                    switching.forEach(group -> SwitchNotes.of(group.cohort(), method, fitted.trial.timeUnit())
                            .forEach(note -> results.add(note.about(group.name(), model))));
                    TrialEstimate recorded = Optional.ofNullable(fitted.estimates.get(Switched.recorded(model)))
                            .orElseGet(() ->
                                    plan.estimator(Switched.recorded(model)).fit(fitted.arms));
                    compare(model, recorded, Statistic.RECORDED);
                    if (estimate instanceof AdjustedTrial adjusted) {
                        addEffects(model, method, adjusted, recorded);
                        if (adjusted.isAdjusted()) {
                            addRecensoring(model, adjusted);
                        }
                    }
                }));
    }

    private void addEffects(String model, SwitchMethod method, AdjustedTrial adjusted, TrialEstimate recorded) {
        Optional<Scope.Contrast> contrast = Effects.contrast(fitted.arms);
        boolean structural = method == SwitchMethod.RPSFT;
        ModelFit effects = new ModelFit(
                fitted.reference, model, new Effects(plan.estimator(model)), fitted.arms, Effects.of(adjusted));
        Estimand survival = Kind.HAZARD_RATIO.of(Endpoint.OS);
        ModelRows rows = ModelRows.of(
                effects,
                Measures.NONE,
                Grid.empty(),
                estimand -> !(structural && (estimand.is(Kind.SWITCH_EFFECT) || estimand.equals(survival))));
        Optional<IntervalMethod> intervals = plan.intervalMethod(effects.estimator);
        intervals.ifPresent(chosen -> rows.assess(chosen, plan, "effects of " + model));
        if (intervals.isEmpty() && plan.intervalMethod().isPresent()) {
            note(
                    null,
                    model,
                    NoteCode.NO_INTERVALS,
                    "adjusted times have limits only from resampled patients, and ",
                    Setting.INTERVALS.is(plan.settings.intervalMethod()),
                    " draws none",
                    Advice.use(Setting.INTERVALS.is("percentile")));
        }
        if (structural) {
            RowKey key = contrast.orElseThrow().key(model, Kind.SWITCH_EFFECT.of(""));
            results.add(adjusted.isAdjusted() ? root(key, adjusted) : key.computed(adjusted::root));
            if (adjusted.isAdjusted() && plan.estimator(model).givesRatios()) {
                addTestedRatio(contrast.orElseThrow(), model, adjusted, recorded);
            }
        }
        for (ResultRow row : rows.all()) {
            Estimand estimand = RowKey.of(row).estimand();
            results.add((estimand.is(Kind.SWITCH_EFFECT)
                            ? new Scope.Arm(estimand.label()).key(model, Kind.SWITCH_EFFECT.of(""))
                            : contrast.orElseThrow().key(model, estimand))
                    .taking(row));
        }
        // Each arm has already said that the fit failed.
        rows.notes().stream()
                .filter(note -> !Notes.is(note, NoteCode.FIT_FAILED))
                .forEach(note -> results.add(note.about(null, model)));
    }

    private ResultRow root(RowKey key, AdjustedTrial adjusted) {
        double[] roots = adjusted.search.crossings(0);
        if (roots.length > 1) {
            note(
                    null,
                    key.model(),
                    NoteCode.SEVERAL_ROOTS,
                    "z changes its sign " + roots.length + " times, from psi = " + Text.number(roots[0]) + " to "
                            + Text.number(roots[roots.length - 1]) + ". The one nearest to 0 is taken");
        }
        double[] limits = adjusted.search.limits(Wald.critical(plan.settings.level()));
        return OpenInterval.describe(
                key.row(adjusted.root()),
                limits[0],
                limits[1],
                "the test does not reject the last psi that it can judge, within -3 and 3");
    }

    /** The structural model adds no evidence to randomisation, so the limits keep the p-value of the recorded times (White et al., 1999). */
    private void addTestedRatio(
            Scope.Contrast contrast, String model, AdjustedTrial adjusted, TrialEstimate asRecorded) {
        List<ResultRow> recorded = asRecorded.rows(contrast, model, plan.settings.level());
        ResultRow ratio = find(adjusted.estimate().rows(contrast, model, plan.settings.level()), Kind.HAZARD_RATIO);
        ResultRow z = find(recorded, Kind.LOG_RANK_Z);
        if (ratio.estimate().isPresent()) {
            double value = ratio.estimate().getAsDouble();
            ResultRow unswitched = find(recorded, Kind.HAZARD_RATIO);
            // The log-rank test knows no covariates, so with them the test is Wald's.
            double statistic = plan.settings.factors().covariates().isEmpty()
                    ? z.estimate().orElse(0)
                    : Math.log(unswitched.estimate().orElse(1))
                            * unswitched.estimate().orElse(1)
                            / unswitched.standardError().orElse(Double.POSITIVE_INFINITY);
            double error = Math.abs(Math.log(value) / statistic);
            ResultRow plain = RowKey.of(ratio).row(value);
            ratio = new Wald(
                            error > 0 ? value * error : Double.NaN,
                            Wald.critical(plan.settings.level()),
                            Bounds.of(Range.POSITIVE),
                            Message.of("the recorded times show no difference from which to take one"))
                    .describe(ratio.noteContent().map(plain::withNoteContent).orElse(plain));
        }
        Stream.of(ratio, find(recorded, Kind.LOG_RANK_P), z).forEach(results::add);
    }

    private static ResultRow find(List<ResultRow> rows, Kind kind) {
        return rows.stream()
                .filter(row -> RowKey.of(row).estimand().equals(kind.of(Endpoint.OS)))
                .findFirst()
                .orElseThrow();
    }

    private void addRecensoring(String model, AdjustedTrial adjusted) {
        Factors factors = plan.settings.factors();
        if (!factors.recensoring()) {
            return;
        }
        if (switching.stream()
                .anyMatch(group -> group.cohort().patient(0).potentialFollowUp().isEmpty())) {
            note(
                    null,
                    model,
                    NoteCode.NOT_RECENSORED,
                    "the adjusted times are not recensored, so their censoring may depend on prognosis",
                    Advice.of("; give each patient's time to the data cut with ", Setting.POTENTIAL_FOLLOW_UP));
            return;
        }
        noteDistantCut(model);
        Arms whole = adjusted.counterfactual().arms(false);
        for (GroupFit group : switching) {
            Cohort before = whole.cohort(group.name());
            Cohort after = adjusted.arms().cohort(group.name());
            Scope arm = new Scope.Arm(group.name());
            results.add(arm.key(model, Kind.RECENSORED_DEATHS.only())
                    .row(GroupFacts.count(before, Patient::osEvent) - GroupFacts.count(after, Patient::osEvent)));
            results.add(arm.key(model, Kind.RECENSORED_TIME.only())
                    .row(Math.max(0, 1 - followUp(after) / followUp(before))));
        }
        compare(
                model,
                plan.estimator(model)
                        .comparing(factors.switching(factors.ofSwitching(), false))
                        .fit(fitted.arms),
                Statistic.NOT_RECENSORED);
    }

    /** A mistyped cut would end recensoring without a word. */
    private void noteDistantCut(String model) {
        List<Patient> patients = fitted.groups.stream()
                .flatMap(group -> Histories.each(group.cohort()))
                .toList();
        double gap = patients.stream()
                .mapToDouble(patient -> patient.potentialFollowUp().orElse(Double.POSITIVE_INFINITY) - patient.os())
                .min()
                .orElseThrow();
        if (patients.stream().anyMatch(patient -> !patient.osEvent())
                && gap > patients.stream().mapToDouble(Patient::os).max().orElseThrow() / 4) {
            note(
                    null,
                    model,
                    NoteCode.NOT_RECENSORED,
                    "nobody's follow-up ends within " + Text.number(gap, 3)
                            + " of the data cut, so little is recensored. Check the cut");
        }
    }

    private static double followUp(Cohort cohort) {
        return Histories.each(cohort).mapToDouble(Patient::os).sum();
    }

    /** Adds the main results of another fit as a statistic of the model's own. Only a recorded ratio has limits. */
    private void compare(String model, TrialEstimate other, Statistic statistic) {
        TrialEstimator estimator = plan.estimator(model);
        Consumer<ResultRow> add = row -> {
            RowKey key = RowKey.of(row).with(RowKey.of(row).estimand().with(statistic));
            results.add(
                    statistic == Statistic.RECORDED || row.estimate().isEmpty()
                            ? key.taking(row)
                            : key.row(row.estimate().getAsDouble()));
        };
        if (!estimator.onlyCompares()) {
            for (GroupFit group : switching) {
                ModelRows.of(
                                new ModelFit(group.name(), model, estimator, fitted.arms, other),
                                estimator.hasJointDistribution() ? plan.measures() : Measures.NONE,
                                plan.settings.grid(),
                                this::isCompared)
                        .all()
                        .stream()
                        .filter(row -> isCompared(RowKey.of(row).estimand()))
                        .forEach(add);
            }
        } else if (!(other instanceof AdjustedTrial adjusted) || adjusted.isAdjusted()) {
            (other instanceof AdjustedTrial adjusted ? adjusted.estimate() : other)
                    .rows(Effects.contrast(fitted.arms).orElseThrow(), model, plan.settings.level()).stream()
                            .filter(row -> RowKey.of(row).estimand().is(Kind.HAZARD_RATIO))
                            .forEach(add);
        }
    }

    /** With a horizon, the measures and the mean are those up to it. */
    private boolean isCompared(Estimand estimand) {
        return estimand.equals(Kind.MEDIAN.of(Endpoint.OS))
                || ((estimand.is(Kind.MEASURE) || estimand.curve().equals(Kind.MEAN.of(Endpoint.OS)))
                        && estimand.t().equals(plan.settings.grid().horizon()));
    }

    private void note(@Nullable String group, @Nullable String model, NoteCode code, Object... parts) {
        results.add(Notes.of(code, parts).about(group, model));
    }
}
