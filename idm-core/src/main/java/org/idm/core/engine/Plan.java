package org.idm.core.engine;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.idm.api.Covariates;
import org.idm.api.DependenceMeasure;
import org.idm.api.InvalidInputException;
import org.idm.api.Progress;
import org.idm.api.Provenance;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.Replicate;
import org.idm.api.spi.ReplicateRunner;
import org.idm.api.text.Text;
import org.idm.core.estimand.Measures;
import org.idm.core.interval.Delta;
import org.idm.core.numeric.Lazy;
import org.idm.core.plugin.PluginSet;
import org.idm.core.plugin.Services;
import org.idm.core.replicate.LocalThreads;
import org.jspecify.annotations.Nullable;

/** An analysis with its names resolved on demand. It can travel to another machine, with its plugin jars. Immutable. */
@SuppressWarnings("serial") // It is written as a SerializedPlan.
public final class Plan implements Serializable {
    private static final long serialVersionUID = 1L;

    public final PluginSet plugins;
    public final Settings settings;
    private final Progress progress;
    private final @Nullable Executor executor;
    private final Lazy<Services> services;
    private final Lazy<Measures> measures = new Lazy<>(this::findMeasures);
    private final Lazy<ReplicateRunner> runner = new Lazy<>(this::findRunner);
    private final Lazy<Optional<IntervalMethod>> method = new Lazy<>(this::findMethod);
    private final Map<String, Estimator> estimators = new ConcurrentHashMap<>();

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
            throw new InvalidInputException(
                    "--horizon auto takes its time from the patients of a trial; here, give a time");
        }
        Map<String, DependenceMeasure> named = new LinkedHashMap<>();
        settings.measures().forEach(name -> named.put(name, plugins.measure(name)));
        return new Measures(named, settings.grid().horizon());
    }

    /** Returns the estimator of a model, for the patient of {@code --at} if there is one. */
    public Estimator estimator(String model) {
        Adjustment adjustment = settings.adjustment();
        String option = adjustment.patient().names().isEmpty() ? "--covariates" : "--at";
        return adjustment.equals(Adjustment.DEFAULT)
                ? unadjusted(model)
                : unadjusted(model)
                        .adjusted(adjustment)
                        .orElseThrow(() -> new InvalidInputException(
                                "the model '" + model + "' cannot honour " + option + "; use a parametric model"));
    }

    Estimator unadjusted(String model) {
        return estimators.computeIfAbsent(model, services.get()::estimator);
    }

    boolean hasNonparametric() {
        return services.get().hasNonparametric();
    }

    Plan changed(Consumer<Settings.Draft> change) {
        return with(settings.with(change));
    }

    public Optional<IntervalMethod> intervalMethod() {
        return method.get();
    }

    private Optional<IntervalMethod> findMethod() {
        // Point estimates need no bootstrap module.
        if (settings.resamples() == 0
                && settings.intervalMethod().equals(Settings.defaults().intervalMethod())) {
            return Optional.empty();
        }
        return Optional.of(Services.intervalMethod(settings.intervalMethod(), new Delta()))
                .filter(named -> settings.resamples() > 0 || !named.resamples());
    }

    private ReplicateRunner findRunner() {
        return executor != null
                ? new LocalThreads(settings.threads(), executor)
                : Services.activeRunner().orElse(new LocalThreads(settings.threads()));
    }

    /** Runs replicates wherever this process runs them, and reports progress under the task's name. */
    public double[][] run(String task, Replicate replicate, int count) {
        return runner.get().run(replicate, count, done -> progress.update(task, done, count));
    }

    public Provenance provenance() {
        return plugins.provenance().withSetting("measures", String.join(",", settings.measures()));
    }

    /** Returns the provenance of a run that fits models. */
    public Provenance fittingProvenance() {
        Optional<IntervalMethod> chosen = intervalMethod();
        Provenance provenance = provenance()
                .withSeed(settings.seed())
                .withSetting("ci", chosen.map(IntervalMethod::name).orElse("none"));
        provenance = chosen.isEmpty() ? provenance : provenance.withSetting("level", Text.exact(settings.level()));
        Covariates patient = settings.adjustment().patient();
        provenance = patient.names().isEmpty() ? provenance : provenance.withSetting("at", patient.toString());
        provenance = chosen.filter(IntervalMethod::resamples).isEmpty()
                ? provenance
                : provenance.withSetting("resamples", String.valueOf(settings.resamples()));
        for (String model : settings.models()) {
            provenance =
                    provenance.withSetting("model " + model, estimator(model).description());
        }
        return settings.models().stream().map(this::estimator).anyMatch(Estimator::usesLikelihood)
                ? provenance.withSetting("fitted_by", "maximum likelihood")
                : provenance;
    }

    private Object writeReplace() {
        return new SerializedPlan(plugins, settings);
    }
}
