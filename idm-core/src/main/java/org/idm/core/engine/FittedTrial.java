package org.idm.core.engine;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Message;
import org.idm.api.Patient;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Arms;
import org.idm.api.spi.TrialEstimate;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.riskset.FollowUp;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.TidyCohort;
import org.idm.core.switching.AdjustedTrial;

/** Every model of a plan, fitted once to every group of a trial. Results and curves are views of it. Immutable. */
public final class FittedTrial implements Fitted {
    public final Plan plan;
    final boolean automaticHorizon;
    final Trial trial;
    final String reference;
    final Arms arms;
    final List<GroupFit> groups;

    /** By model, in order. */
    final Map<String, TrialEstimate> estimates = new LinkedHashMap<>();

    public FittedTrial(Plan asked, Trial trial) {
        this.trial = trial;
        automaticHorizon = asked.settings.automaticHorizon();
        Map<String, TidyCohort> cohorts = new LinkedHashMap<>();
        trial.groups().forEach((name, cohort) -> cohorts.put(name, TidyCohort.of(name, cohort)));
        Plan given = resolved(
                asked.inUnit(trial.timeUnit()),
                cohorts.values().stream().map(TidyCohort::cohort).toList());
        given.requireKnownNames();
        reference = Objects.requireNonNullElse(
                given.settings.reference(), cohorts.keySet().iterator().next());
        if (!cohorts.containsKey(reference)) {
            throw Refusal.UNKNOWN_NAME.of(
                    Setting.REFERENCE,
                    " '" + reference + "' is not a group; " + Text.choices(reference, cohorts.keySet()));
        }
        ComparisonChecks.require(given, trial);
        SwitchChecks.require(given, trial);
        Map<String, Cohort> patients = new LinkedHashMap<>();
        cohorts.forEach((name, tidy) -> patients.put(name, tidy.cohort()));
        arms = new Arms(patients, reference);
        for (String model : given.settings.models()) {
            if (cohorts.size() == 1 && given.estimator(model).onlyCompares()) {
                throw Refusal.MISSING_SETTING.of("the model '" + model + "' compares groups, and ", whyOneGroup(trial));
            }
            estimates.put(model, given.estimator(model).fit(arms));
        }
        plan = automaticHorizon ? withinAdjusted(given, estimates) : given;
        groups = fitGroups(plan, cohorts, arms, estimates);
    }

    /** Tells a trial that was never split from one whose column of groups has a single value. */
    public static Message whyOneGroup(Trial trial) {
        String name = trial.groups().keySet().iterator().next();
        return name.equals(Trial.ALL)
                ? Message.of("there is only one", Advice.of("; name their column with ", Setting.GROUP))
                : Message.of("all patients are in the group '" + Text.shortened(name)
                        + "'; is that the right column and selection?");
    }

    private static List<GroupFit> fitGroups(
            Plan plan, Map<String, TidyCohort> cohorts, Arms arms, Map<String, TrialEstimate> estimates) {
        return plan.map(
                List.copyOf(cohorts.entrySet()),
                group -> new GroupFit(
                        group.getKey(),
                        group.getValue(),
                        estimates.entrySet().stream()
                                .map(model -> new ModelFit(
                                        group.getKey(),
                                        model.getKey(),
                                        plan.estimator(model.getKey()),
                                        arms,
                                        model.getValue()))
                                .toList()));
    }

    /** Recensoring shortens follow-up, and the automatic horizon with it. */
    private static Plan withinAdjusted(Plan plan, Map<String, TrialEstimate> estimates) {
        double recorded = plan.settings.grid().horizon().orElseThrow();
        double adjusted = FollowUp.horizon(estimates.entrySet().stream()
                        .flatMap(model -> !plan.estimator(model.getKey()).onlyCompares()
                                        && model.getValue() instanceof AdjustedTrial trial
                                        && trial.isAdjusted()
                                ? trial.arms().cohorts().values().stream()
                                : Stream.<Cohort>empty())
                        .toList())
                .orElse(recorded);
        return adjusted < recorded ? plan.changed(draft -> draft.grid = draft.grid.withHorizon(adjusted)) : plan;
    }

    /** Settles what depends on the trial. */
    private static Plan resolved(Plan asked, List<Cohort> cohorts) {
        return asked.changed(draft -> {
            if (draft.automaticHorizon) {
                draft.automaticHorizon = false;
                draft.grid = draft.grid.withHorizon(FollowUp.horizon(cohorts)
                        .orElseThrow(() -> Refusal.UNSUPPORTED.of(
                                Setting.HORIZON.is("auto"),
                                " needs a group in which " + FollowUp.LEAST_OBSERVED
                                        + " patients are followed; give a time")));
            }
            if (!draft.modelsNamed && cohorts.size() > 1 && asked.hasNonparametric()) {
                boolean switching = cohorts.size() == 2
                        && cohorts.stream().anyMatch(Histories::anySwitch)
                        && cohorts.stream().noneMatch(DataFeature.DELAYED_ENTRY::isIn);
                draft.models = Stream.concat(
                                draft.models.stream(),
                                switching ? Stream.of("cox", "cox/rpsft", "cox/two-stage") : Stream.of("cox"))
                        .toList();
            }
        });
    }

    @Override
    public String reference() {
        return reference;
    }

    @Override
    public Plan plan() {
        return plan;
    }

    @Override
    public Results results() {
        return TrialResults.of(this);
    }

    @Override
    public Results curves() {
        return Curves.of(this);
    }

    @Override
    public List<String> groupNames() {
        return groups.stream().map(GroupFit::name).toList();
    }

    @Override
    public ModelFit model(String group, String model) {
        return groups.get(indexOf("group", group, groupNames()))
                .models()
                .get(indexOf("model", model, plan.settings.models()));
    }

    static int indexOf(String what, String name, List<String> names) {
        if (!names.contains(name)) {
            throw Refusal.UNKNOWN_NAME.of("the fit has no " + what + " '" + name + "'; " + Text.choices(name, names));
        }
        return names.indexOf(name);
    }

    /** Returns a choice of horizon that is within follow-up. */
    String advisedHorizon() {
        return FollowUp.horizon(groups.stream().map(GroupFit::cohort).toList()).isPresent()
                ? "auto"
                : Text.exact(groups.stream()
                        .mapToDouble(group -> group.cohort().followUp())
                        .filter(end -> end > 0)
                        .min()
                        .orElseThrow());
    }

    @Override
    public Stream<ModelFit> fits() {
        return groups.stream().flatMap(group -> group.models().stream());
    }

    /** Returns one adjusted trial for each method among the models, unless it has failed. */
    Map<SwitchMethod, AdjustedTrial> adjusted() {
        Map<SwitchMethod, AdjustedTrial> found = new EnumMap<>(SwitchMethod.class);
        estimates.forEach((model, estimate) -> {
            if (estimate instanceof AdjustedTrial adjusted && adjusted.isAdjusted()) {
                found.putIfAbsent(plan.estimator(model).switching().orElseThrow(), adjusted);
            }
        });
        return found;
    }

    @Override
    public Map<String, Trial> counterfactuals() {
        Map<String, Trial> trials = new LinkedHashMap<>();
        adjusted().forEach((method, adjusted) -> {
            Trial plain = Trial.of(adjusted.arms()
                    .map((arm, cohort) -> Cohort.of(
                            Histories.each(cohort).map(Patient::withoutSwitch).toList()))
                    .cohorts());
            Trial whole = trial.hasPfs() ? plain : plain.withOsAlone();
            trials.put(method.suffix, trial.timeUnit().map(whole::withTimeUnit).orElse(whole));
        });
        return trials.isEmpty() ? Fitted.super.counterfactuals() : Collections.unmodifiableMap(trials);
    }
}
