package org.idm.core.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.ArmOutcomes;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.UnlinkedTrial;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Arms;
import org.idm.api.spi.TrialEstimate;
import org.idm.api.spi.TrialEstimator;
import org.idm.api.spi.Unlinked;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.core.comparison.SurvivalData;
import org.idm.core.riskset.FollowUp;
import org.idm.core.riskset.Stays;

/** A plan fitted to endpoints that no patient links: the marginal models to each endpoint alone, and the parametric ones to both. Immutable. */
public final class FittedUnlinked implements Fitted {
    /** One arm's endpoints, and its parametric models. */
    record Arm(String name, Unlinked endpoints, List<ModelFit> models) {}

    final Plan plan;
    final UnlinkedTrial trial;
    final FittedTrial pfs;
    final FittedTrial os;
    final List<Arm> arms;

    public FittedUnlinked(Plan asked, UnlinkedTrial trial) {
        this.trial = trial;
        Plan given = asked.inUnit(trial.timeUnit());
        given.requireKnownNames();
        requireNoLink(given);
        List<String> joint = given.settings.models().stream()
                .filter(model -> given.estimator(model).takesUnlinked())
                .toList();
        Trial ofPfs = alone(trial::pfs).withPfsAlone();
        Trial ofOs = alone(trial::os).withOsAlone();
        ComparisonChecks.requireWaning(given, ofOs);
        os = new FittedTrial(
                given.changed(draft -> {
                    draft.waning = null;
                    double reach = ofPfs.groups().values().stream()
                            .mapToDouble(FittedUnlinked::reach)
                            .min()
                            .orElseThrow();
                    if (draft.automaticHorizon
                            && reach > 0
                            && reach
                                    < FollowUp.horizon(List.copyOf(ofOs.groups().values()))
                                            .orElse(0)) {
                        draft.automaticHorizon = false;
                        draft.grid = draft.grid.withHorizon(reach);
                    }
                    draft.models = draft.modelsNamed
                            ? draft.models.stream()
                                    .filter(model -> !joint.contains(model))
                                    .toList()
                            : !given.hasNonparametric()
                                    ? List.of()
                                    : trial.arms().size() > 1
                                            ? List.of("kaplan-meier", "cox")
                                            : List.of("kaplan-meier");
                    draft.summaryIntervals |= draft.modelsNamed;
                    draft.modelsNamed = true;
                }),
                ofOs);
        pfs = new FittedTrial(os.plan, ofPfs);
        plan = given.changed(draft -> {
            draft.models = Stream.concat(draft.models.stream(), os.plan.settings.models().stream())
                    .distinct()
                    .toList();
            draft.grid = os.plan.settings.grid();
            draft.automaticHorizon = false;
        });
        Map<String, Unlinked> endpoints = new LinkedHashMap<>();
        for (int i = 0; i < os.groups.size(); i++) {
            String name = os.groups.get(i).name();
            endpoints.put(
                    name,
                    new Unlinked(
                            pfs.groups.get(i).cohort(),
                            os.groups.get(i).cohort(),
                            trial.directDeaths(name).orElse(Double.NaN)));
        }
        Arms all = new Arms(os.arms.cohorts(), os.reference, endpoints);
        Map<String, TrialEstimate> estimates = new LinkedHashMap<>();
        joint.forEach(model -> estimates.put(model, plan.estimator(model).fit(all)));
        arms = plan.map(
                List.copyOf(endpoints.entrySet()),
                arm -> new Arm(
                        arm.getKey(),
                        arm.getValue(),
                        estimates.entrySet().stream()
                                .map(model -> new ModelFit(
                                        arm.getKey(),
                                        model.getKey(),
                                        plan.estimator(model.getKey()),
                                        all,
                                        model.getValue()))
                                .toList()));
    }

    /** Returns the end of a Kaplan-Meier curve that leaves over a tenth of the patients, or else infinity. */
    static double reach(Cohort alone) {
        SurvivalData data = SurvivalData.of(
                Stays.of(alone, patient -> 0, Patient::os),
                alone::weight,
                i -> alone.patient(i).osEvent());
        double[] failed = data.failedBefore();
        return failed.length > 0
                        && failed[failed.length - 1] < 0.9
                        && !alone.patient(alone.size() - 1).osEvent()
                ? alone.followUp()
                : Double.POSITIVE_INFINITY;
    }

    private Trial alone(Function<String, ArmOutcomes> endpoint) {
        return Trial.of(trial.arms().stream()
                .map(endpoint)
                .collect(Collectors.toMap(
                        ArmOutcomes::arm,
                        outcomes -> Cohort.of(IntStream.range(0, outcomes.size())
                                .mapToObj(i -> Unlinked.patient(outcomes.time(i), outcomes.event(i)))
                                .toList()))));
    }

    private static void requireNoLink(Plan plan) {
        Settings settings = plan.settings;
        String needs = " needs each patient's PFS and OS together, and here they are unlinked";
        for (String model : settings.models()) {
            TrialEstimator estimator = plan.estimator(model);
            Refusal.UNSUPPORTED.unless(
                    (estimator.takesUnlinked() || estimator.isMarginal())
                            && estimator.switching().isEmpty(),
                    "the model '" + model + "'" + needs + "; name its families, or use kaplan-meier or cox");
            Refusal.UNSUPPORTED.unless(
                    estimator.isMarginal() || List.of("percentile", "basic").contains(settings.intervalMethod()),
                    "for the model '" + model + "', ",
                    Setting.INTERVALS.is(settings.intervalMethod()),
                    needs,
                    Advice.use(Setting.INTERVALS.is("percentile")));
        }
        Refusal.UNSUPPORTED.unless(!settings.pathways(), Setting.PATHWAYS, needs);
    }

    @Override
    public String reference() {
        return os.reference;
    }

    @Override
    public Plan plan() {
        return plan;
    }

    @Override
    public List<String> groupNames() {
        return os.groupNames();
    }

    @Override
    public ModelFit model(String group, String model) {
        FittedTrial.indexOf("model", model, plan.settings.models());
        return arms.get(FittedTrial.indexOf("group", group, groupNames())).models().stream()
                .filter(fit -> fit.model.equals(model))
                .findFirst()
                .orElseThrow(() -> Refusal.UNSUPPORTED.of("the model '" + model
                        + "' takes PFS and OS apart, so it has rows in the results and no one fit"));
    }

    @Override
    public Results results() {
        return UnlinkedResults.of(this);
    }

    @Override
    public Results curves() {
        return Curves.of(this);
    }

    @Override
    public Stream<ModelFit> fits() {
        return arms.stream().flatMap(arm -> arm.models().stream());
    }
}
