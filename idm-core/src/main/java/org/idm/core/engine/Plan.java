package org.idm.core.engine;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.idm.api.BackgroundMortality;
import org.idm.api.Covariates;
import org.idm.api.DependenceMeasure;
import org.idm.api.LifeTable;
import org.idm.api.ModelSpec;
import org.idm.api.Person;
import org.idm.api.Progress;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.RunFacts;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.ModelTraits;
import org.idm.api.spi.Replicate;
import org.idm.api.spi.ReplicateRunner;
import org.idm.api.spi.TrialEstimator;
import org.idm.api.text.Setting;
import org.idm.api.time.TimeUnit;
import org.idm.core.estimand.Measures;
import org.idm.core.interval.Delta;
import org.idm.core.numeric.Lazy;
import org.idm.core.plugin.PluginSet;
import org.idm.core.plugin.Services;
import org.idm.core.replicate.LocalThreads;
import org.idm.core.switching.Switched;
import org.idm.core.waning.Waned;
import org.jspecify.annotations.Nullable;

/** An analysis with its names resolved on demand. It can travel to another machine, with its plugin jars. Immutable. */
@SuppressWarnings("serial") // It is written as a SerializedPlan.
public final class Plan implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int FEWEST_SENT = 500;

    public final PluginSet plugins;
    public final Settings settings;
    private final Progress progress;
    private final @Nullable Executor executor;
    private final Lazy<Services> services;
    private final Lazy<Measures> measures = new Lazy<>(this::findMeasures);
    private final Lazy<ReplicateRunner> runner = new Lazy<>(this::findRunner);
    private final Lazy<Optional<IntervalMethod>> method = new Lazy<>(this::findMethod);
    private final Map<String, TrialEstimator> estimators = new ConcurrentHashMap<>();

    public Plan(PluginSet plugins, Settings settings) {
        this(plugins, settings, Progress.none(), null);
    }

    private Plan(PluginSet plugins, Settings settings, Progress progress, @Nullable Executor executor) {
        this.plugins = plugins;
        this.settings = settings;
        this.progress = progress;
        this.executor = executor;
        services = new Lazy<>(() -> new Services(plugins));
    }

    public static Plan of(Planned analysis) {
        return analysis.plan();
    }

    /** Returns an analysis like the given one that runs this plan, as after the plan has travelled. */
    public Planned onto(Planned analysis) {
        return analysis.replanned(this);
    }

    public Plan with(Settings other) {
        return new Plan(plugins, other, progress, executor);
    }

    public Plan with(Progress listener) {
        return new Plan(plugins, settings, listener, executor);
    }

    public Plan with(Executor other) {
        return new Plan(plugins, settings, progress, other);
    }

    /** Refuses a misspelt name before any work. A default is left until it is needed, as its module may be absent. */
    void requireKnownNames() {
        if (!settings.intervalMethod().equals(Settings.defaults().intervalMethod())) {
            intervalMethod();
        }
        settings.models().forEach(this::estimator);
        if (!settings.measures().equals(Settings.defaults().measures())) {
            measures();
        }
    }

    public Measures measures() {
        return measures.get();
    }

    private Measures findMeasures() {
        if (settings.automaticHorizon()) {
            throw Refusal.UNSUPPORTED.of(
                    Setting.HORIZON.is("auto"), " takes its time from the patients of a trial; here, give a time");
        }
        Map<String, DependenceMeasure> named = new LinkedHashMap<>();
        settings.measures().forEach(name -> named.put(name, plugins.measure(name)));
        return new Measures(named, settings.grid());
    }

    /** Returns the estimator of a model, for the given patient if there is one. */
    public TrialEstimator estimator(String model) {
        Adjustment adjustment = settings.adjustment();
        Setting setting = adjustment.patient().names().isEmpty() ? Setting.COVARIATES : Setting.PATIENT;
        return adjustment.isDefault()
                ? unadjusted(model)
                : unadjusted(model)
                        .adjusted(adjustment)
                        .orElseThrow(() -> Refusal.UNSUPPORTED.of(
                                "the model '" + model + "' cannot honour ", setting, "; use a parametric model"));
    }

    TrialEstimator unadjusted(String model) {
        return estimators.computeIfAbsent(
                model,
                spec -> Switched.parse(
                                spec, name -> Waned.of(name, services.get().trialEstimator(name), settings.waning()))
                        .comparing(settings.factors()));
    }

    /** Refuses waning in a run that has no fitted reference to wane towards. */
    public void requireNoWaning(String run) {
        Refusal.UNSUPPORTED.unless(
                settings.waning() == null,
                Setting.WANING,
                " is for the analysis of a trial, and " + run + " cannot honour it");
    }

    boolean hasNonparametric() {
        return services.get().hasNonparametric();
    }

    Plan changed(Consumer<Settings.Draft> change) {
        return with(settings.with(change));
    }

    /** Turns what is by the year into the time unit, which is the data's own if they have one. */
    public Plan inUnit(Optional<String> ofData) {
        Optional<String> unit = ofData.or(() -> Optional.ofNullable(settings.timeUnit()));
        return changed(draft -> {
            Refusal.MISSING_SETTING.unless(
                    draft.mortalityRatio == null || draft.lifeTable != null,
                    Setting.MORTALITY_RATIO,
                    " multiplies the hazard of ",
                    Setting.LIFE_TABLE,
                    ", and needs one");
            if (draft.lifeTable != null || draft.discount != null || draft.utilities != null) {
                Setting ofMeans = draft.utilities != null ? Setting.UTILITIES : Setting.DISCOUNT;
                TimeUnit known = TimeUnit.required(
                        unit, draft.lifeTable != null ? Setting.LIFE_TABLE : ofMeans, Refusal.MISSING_SETTING::of);
                if (draft.timeUnit != null && !TimeUnit.named(draft.timeUnit).equals(Optional.of(known))) {
                    throw Refusal.CONFLICT.of(
                            Setting.TIME_UNIT,
                            " is '" + draft.timeUnit + "', but the times are in " + known.label() + "; leave it out");
                }
                draft.adjustment = draft.lifeTable == null
                        ? draft.adjustment
                        : draft.adjustment.withLifeTable(
                                draft.lifeTable.times(Objects.requireNonNullElse(draft.mortalityRatio, 1.0)), known);
                Refusal.MISSING_SETTING.unless(
                        (draft.discount == null && draft.utilities == null)
                                || draft.grid.horizon().isPresent()
                                || draft.automaticHorizon,
                        ofMeans,
                        " needs ",
                        Setting.HORIZON,
                        ", the time up to which it counts");
                if (draft.discount != null) {
                    draft.grid = draft.grid.withDiscount(Math.log1p(draft.discount) / known.perYear);
                }
                if (draft.utilities != null) {
                    draft.grid = draft.grid.withUtilities(draft.utilities.over(known.perYear));
                }
            }
            draft.timeUnit = unit.orElse(null);
        });
    }

    /** Returns given hazards with the background mortality of this plan, whose unit is settled, in place of their own. */
    public ModelSpec withBackground(ModelSpec spec) {
        Adjustment adjustment = settings.adjustment();
        LifeTable table = adjustment.lifeTable();
        if (table == null) {
            return spec;
        }
        Person person = Adjustment.person(adjustment.patient(), Optional.empty())
                .orElseThrow(() -> Refusal.MISSING_SETTING.of(
                        Setting.LIFE_TABLE, " needs the patients' age, as in ", Setting.PATIENT.is("age=60,sex=F")));
        return spec.withBackground(
                BackgroundMortality.of(table, adjustment.timeUnit().label(), Map.of(person, 1.0)));
    }

    /** Returns the plan that fits patients who were drawn under this mortality, with its table unless one is given. */
    public Plan withLifeTableOf(BackgroundMortality mortality) {
        return changed(draft -> {
                    draft.lifeTable = draft.lifeTable == null ? mortality.table() : draft.lifeTable;
                    draft.adjustment = draft.adjustment.withPatient(Covariates.none());
                })
                .inUnit(Optional.of(mortality.timeUnit()));
    }

    public Optional<IntervalMethod> intervalMethod() {
        return method.get();
    }

    /** Returns the method if it serves a model. Adjusted times have only the errors of resampled patients. */
    public Optional<IntervalMethod> intervalMethod(ModelTraits model) {
        return intervalMethod()
                .filter(chosen -> !model.changesTimes()
                        || (chosen.resamples() && !chosen.name().equals("wild")));
    }

    private Optional<IntervalMethod> findMethod() {
        // Point estimates need no bootstrap module.
        if (settings.resamples() == 0
                && settings.intervalMethod().equals(Settings.defaults().intervalMethod())) {
            return Optional.empty();
        }
        if (settings.intervalMethod().equals(Settings.defaults().intervalMethod())
                && onlyCompares()
                && !Services.hasIntervalMethod(settings.intervalMethod())) {
            return Optional.empty();
        }
        return Optional.of(Services.intervalMethod(settings.intervalMethod(), new Delta()))
                .filter(named -> settings.resamples() > 0 || !named.resamples());
    }

    /** Such models bring their intervals with them, and have no measures, so they need neither module. */
    boolean onlyCompares() {
        return settings.models().stream().map(this::estimator).allMatch(TrialEstimator::onlyCompares);
    }

    private ReplicateRunner findRunner() {
        return executor != null ? local() : Services.activeRunner().orElse(local());
    }

    private LocalThreads local() {
        return executor != null ? new LocalThreads(settings.threads(), executor) : new LocalThreads(settings.threads());
    }

    /** Maps the items on this process's threads. If several fail, the failure of the first is thrown. */
    <T, R> List<R> map(List<T> items, Function<T, R> work) {
        Map<Integer, R> done = new ConcurrentSkipListMap<>();
        local().run(
                        index -> {
                            done.put(index, work.apply(items.get(index)));
                            return new double[0];
                        },
                        items.size(),
                        count -> {});
        return List.copyOf(done.values());
    }

    public void expect(int tasks) {
        progress.expect(tasks);
    }

    /** Runs replicates wherever this process runs them, and reports progress under the task's name. */
    public double[][] run(String task, Replicate replicate, int count) {
        return run(task, replicate, count, count);
    }

    /** The same where each replicate is a block, and progress counts the items of all blocks. */
    public double[][] run(String task, Replicate replicate, int blocks, int items) {
        return runner.get()
                .run(replicate, blocks, done -> progress.update(task, (int) ((long) done * items / blocks), items));
    }

    /** Runs replicates without a report of progress. A few stay in this process, as a cluster would first repeat the fit. */
    double[][] runAside(Replicate replicate, int count) {
        return (count < FEWEST_SENT ? local() : runner.get()).run(replicate, count, done -> {});
    }

    public RunFacts facts() {
        RunFacts plain = new RunFacts(plugins.provenance());
        // The default measures need no module until they are computed.
        return (settings.measures().equals(Settings.defaults().measures()) || settings.automaticHorizon()
                        ? plain
                        : measures().describe(plain))
                .with(Fact.MEASURES, settings.measures())
                .with(Fact.LIFE_TABLE, Objects.toString(settings.lifeTable(), null))
                .with(Fact.MORTALITY_RATIO, settings.mortalityRatio())
                .with(Fact.DISCOUNT, settings.discount())
                .with(
                        Fact.UTILITIES,
                        settings.utilities() == null
                                ? null
                                : List.of(
                                        settings.utilities().free(),
                                        settings.utilities().progressed()))
                .with(
                        Fact.WANING,
                        settings.waning() == null
                                ? null
                                : List.of(
                                        settings.waning().from(),
                                        settings.waning().to()))
                .with(Fact.TIME_UNIT, settings.timeUnit());
    }

    /** Returns the facts of a run that fits models. */
    public RunFacts fittingFacts() {
        Optional<IntervalMethod> chosen = intervalMethod();
        Covariates patient = settings.adjustment().patient();
        RunFacts facts = new RunFacts(facts().provenance().withSeed(settings.seed()))
                .with(Fact.INTERVALS, chosen.map(IntervalMethod::name).orElse(Fact.NO_INTERVALS))
                .with(Fact.LEVEL, chosen.isEmpty() ? null : settings.level())
                .with(Fact.PATIENT, patient.names().isEmpty() ? null : patient.toString())
                .with(Fact.RESAMPLES, chosen.filter(IntervalMethod::resamples).isEmpty() ? null : settings.resamples());
        return describeModels(facts)
                .with(
                        Fact.BY_LIKELIHOOD,
                        settings.models().stream().map(this::estimator).anyMatch(TrialEstimator::usesLikelihood)
                                ? true
                                : null);
    }

    RunFacts describeModels(RunFacts given) {
        RunFacts facts = given;
        for (String model : settings.models()) {
            facts = facts.with(Fact.description(model), estimator(model).description())
                    .with(Fact.switching(model), estimator(model).switching().orElse(null));
        }
        return facts;
    }

    private Object writeReplace() {
        return new SerializedPlan(plugins, settings);
    }
}
