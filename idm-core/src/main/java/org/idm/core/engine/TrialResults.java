package org.idm.core.engine;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.idm.api.Note;
import org.idm.api.Provenance;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.spi.Diagnostic;
import org.idm.api.spi.Fit;
import org.idm.api.text.Text;
import org.idm.core.plugin.Services;
import org.idm.core.riskset.FollowUp;
import org.idm.core.riskset.Histories;

/** The long table of a fitted trial: each group's counts, rows, intervals and checks, and then the differences. */
public final class TrialResults {
    /** With more patients alive at the end of follow-up, the unrestricted measures are said to rest on the tail. */
    private static final double MUCH_ALIVE = 0.1;

    private static final int AT_ONCE = 8;

    /** A model's rows before their intervals, with the plan that they follow. */
    private record Described(ModelFit fit, Plan plan, ModelRows rows) {}

    private record Estimated(GroupFit group, List<Described> models, Results checks) {}

    private final FittedTrial fitted;
    private final Plan plan;
    private final WithinFollowUp within;
    private final List<Diagnostic> diagnostics = Services.diagnostics();
    private final Results.Builder results = Results.builder();

    private TrialResults(FittedTrial fitted) {
        this.fitted = fitted;
        plan = fitted.plan;
        within = new WithinFollowUp(fitted);
    }

    public static Results of(FittedTrial fitted) {
        return new TrialResults(fitted).build();
    }

    private Results build() {
        Provenance provenance = provenance();
        fitted.trial.notes().forEach(results::add);
        within.notes.forEach(results::add);
        plan.expect(fitted.groups.size()
                * (int) Stream.concat(
                                plan.settings.models().stream()
                                        .filter(model -> !plan.estimator(model).needsGroups()),
                                within.plan.settings.models().stream())
                        .count());
        Map<String, Map<String, ModelRows>> groups = new LinkedHashMap<>();
        // The estimates of a few groups at a time, as a thousand would hold all their laws at once.
        for (int from = 0; from < fitted.groups.size(); from += AT_ONCE) {
            plan.map(fitted.groups.subList(from, Math.min(fitted.groups.size(), from + AT_ONCE)), this::estimate)
                    .forEach(own -> groups.put(own.group().name(), describe(own)));
        }
        Map<String, ModelRows> references = Objects.requireNonNull(groups.remove(fitted.reference));
        for (Map<String, ModelRows> group : groups.values()) {
            group.forEach((model, rows) -> {
                ModelRows reference = references.get(model);
                if (reference != null) {
                    rows.comparedWith(reference, plan.settings.level()).forEach(results::add);
                }
            });
        }
        return results.build(groups.isEmpty() ? provenance : provenance.withSetting("reference", fitted.reference));
    }

    private Provenance provenance() {
        Trial trial = fitted.trial;
        Provenance provenance = plan.fittingProvenance().withSetting("command", "analyze");
        provenance = provenance
                .withSetting("level", Text.exact(plan.settings.level()))
                .withSetting("models", plan.settings.modelsNamed() ? "named" : "default");
        for (String model : within.plan.settings.models()) {
            provenance = provenance.withSetting(
                    "model " + model, within.plan.estimator(model).description());
        }
        provenance = trial.sha256().map(provenance::withInputSha256).orElse(provenance);

        List<DataFeature> features = Arrays.stream(DataFeature.values())
                .filter(feature -> fitted.groups.stream().map(GroupFit::cohort).anyMatch(feature::isIn))
                .toList();
        provenance =
                features.isEmpty() ? provenance : provenance.withSetting("likelihood", DataFeature.write(features));
        int leftOut = fitted.groups.stream()
                .mapToInt(group -> GroupFacts.count(
                        group.cohort(), patient -> Histories.leavesEarly(patient) && patient.osEvent()))
                .sum();
        return leftOut == 0 ? provenance : provenance.withSetting("deaths_left_out", String.valueOf(leftOut));
    }

    private Estimated estimate(GroupFit group) {
        List<Described> models = Stream.concat(
                        group.models().stream().map(fit -> estimate(fit, plan, estimand -> true)),
                        within.fit(group).stream()
                                .map(fit ->
                                        estimate(fit, within.plan, estimand -> WithinFollowUp.keeps(fit, estimand))))
                .toList();
        Map<String, Fit> fits = new LinkedHashMap<>();
        models.forEach(model -> model.fit().ifFitted().ifPresent(fit -> fits.put(model.fit().model, fit)));
        Results.Builder checks = Results.builder();
        diagnostics.forEach(diagnostic -> diagnostic.examine(group.name(), group.cohort(), fits, checks));
        return new Estimated(group, models, checks.build(plan.provenance()));
    }

    private static Described estimate(ModelFit fit, Plan own, Predicate<Estimand> kept) {
        ModelRows rows = ModelRows.of(fit, own.measures(), own.settings.grid(), kept);
        rows.checkTails(fit.cohort.followUp());
        return new Described(fit, own, rows);
    }

    private Map<String, ModelRows> describe(Estimated estimated) {
        GroupFit group = estimated.group();
        GroupFacts.write(group.name(), group.tidy(), results);
        if (fitted.automaticHorizon
                && fitted.groups.size() > 1
                && !WithinFollowUp.isLarge(group)
                && FollowUp.horizon(List.of(group.cohort()))
                        .equals(plan.settings.grid().horizon())) {
            results.add(Note.of(
                            "early-horizon",
                            "this small group sets the automatic horizon for all; give --horizon a later time")
                    .about(group.name(), null));
        }
        Map<String, ModelRows> models = new LinkedHashMap<>();
        estimated
                .models()
                .forEach(model -> models.put(model.fit().model, assess(model.fit(), model.plan(), model.rows())));
        noteExtrapolation(group, models.values());
        estimated.checks().rows().forEach(results::add);
        estimated.checks().notes().forEach(results::add);
        return models;
    }

    private ModelRows assess(ModelFit fit, Plan own, ModelRows rows) {
        own.intervalMethod()
                .ifPresent(method -> rows.assess(
                        method,
                        fit.cohort,
                        own,
                        own.settings.seed(),
                        (replicate, count) -> own.run(fit.group + ", " + fit.model, replicate, count)));
        rows.writeTo(results);
        rows.retainCompared();
        return rows;
    }

    private void noteExtrapolation(GroupFit group, Collection<ModelRows> models) {
        if (models.stream()
                .flatMap(model -> model.row(Kind.ALIVE_AT_END.only()).stream())
                .anyMatch(row -> row.estimate().orElse(0) > MUCH_ALIVE)) {
            boolean given = plan.settings.grid().horizon().isPresent()
                    || !within.plan.settings.models().isEmpty();
            results.add(Note.of(
                            "extrapolation",
                            "over " + Text.percent(MUCH_ALIVE)
                                    + " of patients outlive follow-up, so results over all time rest on each model's tail"
                                    + (given || group.cohort().followUp() == 0
                                            ? ""
                                            : "; --horizon " + fitted.advisedHorizon()
                                                    + " gives measures within follow-up"))
                    .about(group.name(), null));
        }
    }
}
