package org.idm.core.engine;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Provenance;
import org.idm.api.Results;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Diagnostic;
import org.idm.api.spi.Fit;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.estimand.Measures;
import org.idm.core.plugin.Services;
import org.idm.core.riskset.FollowUp;
import org.idm.core.riskset.Histories;
import org.jspecify.annotations.Nullable;

/** The long table of a fitted trial: each group's counts, rows, intervals and checks, and then the differences. */
public final class TrialResults {
    /** With more patients alive at the end of follow-up, the unrestricted measures are said to rest on the tail. */
    private static final double MUCH_ALIVE = 0.1;

    static final String OUTLIVE = "over " + Text.percent(MUCH_ALIVE)
            + " of patients outlive follow-up, so results over all time rest on each model's tail";

    private static final int AT_ONCE = 8;

    /** A model's rows before their intervals, with the plan that they follow. */
    private record Described(ModelFit fit, Plan plan, ModelRows rows) {}

    private record Estimated(GroupFit group, List<Described> models, Results checks) {}

    private final FittedTrial fitted;
    private final Plan plan;
    private final SuspectedScans scans;
    private final WithinFollowUp within;
    private final List<Diagnostic> diagnostics;
    private final Results.Builder results = Results.builder();

    /** By group, the models whose pathways are wanted. */
    private final Map<String, List<Described>> split = new HashMap<>();

    private TrialResults(FittedTrial fitted, boolean checked) {
        this.fitted = fitted;
        diagnostics = checked ? Services.diagnostics() : List.of();
        plan = fitted.plan;
        scans = new SuspectedScans(fitted.groups);
        within = new WithinFollowUp(fitted, scans);
    }

    public static Results of(FittedTrial fitted) {
        return SoleEndpoint.kept(
                new TrialResults(fitted, SoleEndpoint.of(fitted.trial).isEmpty()).build(), fitted.trial);
    }

    static Results unchecked(FittedTrial fitted) {
        return new TrialResults(fitted, false).build();
    }

    private Results build() {
        RunFacts facts = facts();
        fitted.trial.notes().forEach(results::add);
        plan.settings.models().stream()
                .filter(model -> plan.settings.modelsNamed()
                        && plan.plugins.hasFamily(model)
                        && !plan.estimator(model).isParametric())
                .forEach(model -> results.add(Notes.of(
                                NoteCode.FAMILY_HIDDEN,
                                "this is idm's own " + model + ", and not the plugin's family of that name",
                                Advice.of("; for that, write ", Setting.MODEL.is(model + "/forward")))
                        .about(null, model)));
        within.notes.forEach(results::add);
        plan.expect(fitted.groups.size()
                * (int) Stream.concat(
                                plan.settings.models().stream()
                                        .filter(model -> !plan.estimator(model).onlyCompares()),
                                within.plan.settings.models().stream())
                        .count());
        Map<String, Map<String, ModelRows>> groups = new LinkedHashMap<>();
        // The estimates of a few groups at a time, as a thousand would hold all their laws at once.
        for (int from = 0; from < fitted.groups.size(); from += AT_ONCE) {
            plan.map(fitted.groups.subList(from, Math.min(fitted.groups.size(), from + AT_ONCE)), this::estimate)
                    .forEach(estimated -> groups.put(estimated.group().name(), describe(estimated)));
        }
        Map<String, ModelRows> references = Objects.requireNonNull(groups.remove(fitted.reference));
        groups.forEach((group, models) -> {
            Scope.Contrast contrast = new Scope.Contrast(group, fitted.reference);
            models.forEach((model, rows) -> {
                ModelRows reference = references.get(model);
                if (reference != null) {
                    rows.minus(reference).forEach(results::add);
                }
                Optional.ofNullable(fitted.estimates.get(model))
                        .ifPresent(estimate -> estimate.rows(contrast, model, plan.settings.level())
                                .forEach(results::add));
            });
            split.getOrDefault(group, List.of())
                    .forEach(model -> split.getOrDefault(fitted.reference, List.of()).stream()
                            .filter(other -> other.fit().model.equals(model.fit().model))
                            .forEach(other -> PathwayRows.add(model.fit(), other.fit(), model.plan(), results)));
        });
        fitted.estimates.forEach((model, estimate) -> estimate.rows(model).forEach(results::add));
        if (plan.settings.pathways()) {
            results.add(PathwayRows.note());
        }
        TailNotes.of(fitted).forEach(results::add);
        new SwitchRows(fitted, results).add();
        new Subgroups(fitted, results).add();
        Provenance provenance = facts.with(Fact.REFERENCE, groups.isEmpty() ? null : fitted.reference)
                .provenance();
        return results.build(
                fitted.trial.sha256().map(provenance::withInputSha256).orElse(provenance));
    }

    private RunFacts facts() {
        List<DataFeature> features = Arrays.stream(DataFeature.values())
                .filter(feature -> fitted.groups.stream().map(GroupFit::cohort).anyMatch(feature::isIn))
                .toList();
        int leftOut = fitted.groups.stream()
                .mapToInt(group -> GroupFacts.count(
                        group.cohort(), patient -> Histories.leavesEarly(patient) && patient.osEvent()))
                .sum();
        return within.plan
                .describeModels(plan.fittingFacts()
                        .with(Fact.COMMAND, Command.ANALYZE)
                        .with(Fact.LEVEL, plan.settings.level())
                        .with(Fact.MODELS_NAMED, plan.settings.modelsNamed()))
                .with(Fact.FEATURES, features.isEmpty() ? null : features)
                .with(Fact.DEATHS_LEFT_OUT, leftOut == 0 ? null : leftOut)
                .with(Fact.STRATA, ifAny(plan.settings.factors().strata()))
                .with(Fact.ADJUSTED_FOR, ifAny(plan.settings.factors().covariates()))
                .with(Fact.SUBGROUPS, ifAny(plan.settings.factors().subgroups()));
    }

    private static @Nullable List<String> ifAny(List<String> columns) {
        return columns.isEmpty() ? null : columns;
    }

    private Estimated estimate(GroupFit group) {
        List<Described> models = Stream.concat(
                        group.models().stream().map(fit -> estimate(fit, plan, estimand -> true)),
                        within.fit(group).stream()
                                .map(fit -> estimate(fit, within.plan, estimand -> within.keeps(fit, estimand))))
                .toList();
        // Each model is checked against the patients to whom it was fitted.
        Map<String, Fit> ofRecorded = new LinkedHashMap<>();
        Map<Cohort, Map<String, Fit>> ofAdjusted = new LinkedHashMap<>();
        for (Described model : models) {
            ModelFit fit = model.fit();
            fit.ifFitted()
                    .ifPresent(found -> (fit.patients().equals(group.cohort())
                                    ? ofRecorded
                                    : ofAdjusted.computeIfAbsent(fit.patients(), patients -> new LinkedHashMap<>()))
                            .put(fit.model, found.asFitted()));
        }
        Results.Builder checks = Results.builder();
        diagnostics.forEach(
                diagnostic -> diagnostic.examine(group.name(), group.cohort(), scans.of(group), ofRecorded, checks));
        ofAdjusted.forEach((patients, fits) -> {
            Results.Builder some = Results.builder();
            diagnostics.forEach(diagnostic -> diagnostic.examine(group.name(), patients, scans.of(group), fits, some));
            Results found = some.build(plan.facts().provenance());
            found.rows().forEach(checks::add);
            found.notes().stream()
                    .filter(note -> !Notes.is(note, NoteCode.CLOCK))
                    .forEach(checks::add);
        });
        return new Estimated(group, models, checks.build(plan.facts().provenance()));
    }

    private static Described estimate(ModelFit fit, Plan plan, Predicate<Estimand> kept) {
        ModelRows rows = ModelRows.of(
                fit,
                fit.estimator.hasJointDistribution() ? plan.measures() : Measures.NONE,
                plan.settings.grid(),
                kept);
        rows.checkTails(fit.cohort.followUp());
        return new Described(fit, plan, rows);
    }

    private Map<String, ModelRows> describe(Estimated estimated) {
        GroupFit group = estimated.group();
        GroupFacts.write(group.name(), group.tidy(), results);
        within.scanNote(group).ifPresent(results::add);
        if (fitted.automaticHorizon
                && fitted.groups.size() > 1
                && !WithinFollowUp.isLarge(group)
                && FollowUp.horizon(List.of(group.cohort()))
                        .equals(plan.settings.grid().horizon())) {
            results.add(Notes.of(
                            NoteCode.EARLY_HORIZON,
                            "this small group sets the automatic horizon for all",
                            Advice.of("; give ", Setting.HORIZON, " a later time"))
                    .about(group.name(), null));
        }
        Map<String, ModelRows> models = new LinkedHashMap<>();
        estimated
                .models()
                .forEach(model -> models.put(model.fit().model, assess(model.fit(), model.plan(), model.rows())));
        noteExtrapolation(group, models.values());
        split.put(
                group.name(),
                estimated.models().stream()
                        .filter(model -> plan.settings.pathways()
                                && PathwayRows.serves(model.plan(), model.fit().model)
                                && model.plan()
                                        .settings
                                        .grid()
                                        .horizon()
                                        .equals(plan.settings.grid().horizon()))
                        .toList());
        estimated.checks().rows().forEach(results::add);
        estimated.checks().notes().forEach(results::add);
        return models;
    }

    private ModelRows assess(ModelFit fit, Plan ofModel, ModelRows rows) {
        ofModel.intervalMethod(fit.estimator)
                .ifPresent(method -> rows.assess(method, ofModel, fit.group + ", " + fit.model));
        rows.writeTo(results);
        rows.retainCompared();
        return rows;
    }

    static boolean extrapolates(Collection<ModelRows> models) {
        return models.stream()
                .flatMap(model -> model.row(Kind.ALIVE_AT_END.only()).stream())
                .anyMatch(row -> row.estimate().orElse(0) > MUCH_ALIVE);
    }

    private void noteExtrapolation(GroupFit group, Collection<ModelRows> models) {
        if (extrapolates(models)) {
            boolean given = plan.settings.grid().horizon().isPresent()
                    || !within.plan.settings.models().isEmpty();
            results.add(Notes.of(
                            NoteCode.EXTRAPOLATION,
                            OUTLIVE,
                            given || group.cohort().followUp() == 0
                                    ? ""
                                    : Advice.of(
                                            "; ",
                                            Setting.HORIZON.is(fitted.advisedHorizon()),
                                            " gives measures within follow-up"))
                    .about(group.name(), null));
        }
    }
}
