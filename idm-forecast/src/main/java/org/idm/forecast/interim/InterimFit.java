package org.idm.forecast.interim;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Scope;
import org.idm.api.spi.Adjustment;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.FittedModel;
import org.idm.core.TrialFit;
import org.idm.core.engine.Plan;
import org.idm.core.numeric.Accuracy;
import org.idm.core.replicate.RandomStreams;

/** The models of a forecast, fitted to the trial at its cut. On another machine it fits them again. Immutable. */
@SuppressWarnings("serial") // It is written as a Recipe.
public final class InterimFit implements Serializable {
    private static final long serialVersionUID = 1L;

    /** With fewer, more than one resample in 20,000 has none, and so forecasts none for ever. */
    private static final int RARE = 10;

    /** Weights are whole numbers, so they count in such parts of a patient. */
    private static final int PARTS = 100;

    private record Recipe(Plan plan, Map<String, Cohort> cohorts, Calendar calendar, Request request)
            implements Serializable {
        private Object readResolve() {
            return new InterimFit((Analysis) plan.onto(Analysis.of(Catalog.load())), cohorts, calendar, request);
        }
    }

    public final Plan plan;
    public final Interim interim;
    public final TrialFit fit;
    public final int reference;
    public final boolean hasRareEvents;
    private final Map<String, Cohort> cohorts;
    private final Analysis analysis;

    public InterimFit(Analysis analysis, Map<String, Cohort> cohorts, Calendar calendar, Request request) {
        this.cohorts = cohorts;
        this.analysis = analysis;
        plan = Plan.of(analysis);
        interim = new Interim(cohorts, calendar, request);
        fit = analysis.withMeasures().withResamples(0).fit(Trial.of(interim.asFitted()));
        reference = Math.max(0, interim.groups.indexOf(Objects.requireNonNullElse(plan.settings.reference(), "")));
        hasRareEvents = cohorts.values().stream()
                .anyMatch(cohort -> IntStream.of(
                                cohort.events(Transition.PROGRESSION),
                                cohort.events(Transition.DEATH_AFTER_PROGRESSION),
                                (int) Interim.patients(List.of(cohort))
                                        .filter(Patient::osEvent)
                                        .count())
                        .anyMatch(events -> events > 0 && events < RARE));
    }

    /** Returns the first model's fit to other patients or under other rules, with so many resamples. */
    public InterimFit again(Map<String, Cohort> others, Calendar calendar, Request request, int resamples) {
        return new InterimFit(
                analysis.withModels(fit.models().get(0)).withResamples(resamples), others, calendar, request);
    }

    /** Returns a model's fit to the only group, without covariates. */
    public FittedModel pooled(String model, boolean withLifeTable) {
        Analysis plain = (Analysis) plan.with(plan.settings.with(draft -> {
                    draft.adjustment = Adjustment.DEFAULT;
                    draft.lifeTable = withLifeTable ? draft.lifeTable : null;
                    draft.mortalityRatio = withLifeTable ? draft.mortalityRatio : null;
                    draft.reference = null;
                }))
                .onto(analysis);
        return plain.withModels(model)
                .withMeasures()
                .withResamples(0)
                .fit(Trial.of(Cohort.of(Interim.patients(interim.asFitted().values())
                        .map(patient -> patient.withCovariates(Covariates.none()))
                        .toList())))
                .model(Trial.ALL, model);
    }

    InterimFit withModel(String model) {
        return new InterimFit(
                analysis.withModels(model).withResamples(0),
                cohorts,
                interim.calendar,
                interim.request.with(copy -> copy.trials = 1));
    }

    /** It serves only for dates, so no test is simulated. */
    public InterimFit withoutResamples(Request request) {
        return again(cohorts, interim.calendar, request.with(copy -> copy.trials = 1), 0);
    }

    /** Returns each group's fit of a model, or throws {@link org.idm.api.UndefinedException}. */
    public List<FittedModel> fits(String model) {
        return interim.groups.stream().map(group -> fit.model(group, model)).toList();
    }

    /** Returns each group's fit to a resample; with rare events, to Rubin's (1981) exponential weights. */
    public List<FittedModel> refits(String model, int resample) {
        return Accuracy.RESAMPLE.apply(() -> interim.groups.stream()
                .map(group -> {
                    FittedModel whole = fit.model(group, model);
                    if (!hasRareEvents) {
                        return whole.resample(resample);
                    }
                    RandomGenerator random = RandomStreams.of(plan.settings.seed(), "weights " + group, resample);
                    int[] weights = new int[whole.cohort().size()];
                    Arrays.setAll(weights, i -> 1 + (int) (PARTS * RandomStreams.exponential(random)));
                    return whole.refit(weights);
                })
                .toList());
    }

    public double enrolledBy(int resample) {
        return interim.drawEnrolledBy(RandomStreams.of(plan.settings.seed(), "enrolment", resample));
    }

    /** Returns the groups that are tested against the reference. The test here knows no delayed entry. */
    public int[] compared() {
        return hasDelayedEntry()
                ? new int[0]
                : IntStream.range(0, interim.groups.size())
                        .filter(group -> group != reference)
                        .toArray();
    }

    public Scope contrast(int group) {
        return new Scope.Contrast(interim.groups.get(group), interim.groups.get(reference));
    }

    public boolean hasDelayedEntry() {
        return cohorts.values().stream().anyMatch(DataFeature.DELAYED_ENTRY::isIn);
    }

    private Object writeReplace() {
        return new Recipe(plan, new LinkedHashMap<>(cohorts), interim.calendar, interim.request);
    }
}
