package org.idm.core.analysis;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.idm.api.Covariates;
import org.idm.api.InvalidInputException;
import org.idm.api.Progress;
import org.idm.api.Provenance;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.Replicate;
import org.idm.api.spi.ReplicateRunner;
import org.idm.api.text.Text;
import org.idm.core.Catalog;
import org.idm.core.support.Lazy;

/** An analysis with its names resolved on demand. It can travel to another machine, with its plugin jars. */
@SuppressWarnings("serial") // It is written as a Parcel.
public final class Plan implements Serializable {
    private static final long serialVersionUID = 1L;

    public final Catalog catalog;
    public final Settings settings;
    private final Progress progress;
    private final Lazy<Services> services;
    private final Lazy<Measures> measures;
    private final Lazy<ReplicateRunner> runner;
    private final Lazy<Optional<IntervalMethod>> method = new Lazy<>(this::findMethod);
    private final Map<String, Estimator> estimators = new ConcurrentHashMap<>();

    public Plan(Catalog catalog, Settings settings, Progress progress) {
        this.catalog = catalog;
        this.settings = settings;
        this.progress = progress;
        services = new Lazy<>(() -> new Services(catalog));
        measures = new Lazy<>(() -> new Measures(catalog, settings));
        runner = new Lazy<>(() -> Services.runner(settings.threads));
    }

    public Measures measures() {
        return measures.get();
    }

    /** Returns the estimator of a model, for the patient of {@code --at} if there is one. */
    public Estimator estimator(String model) {
        Estimator estimator = estimators.computeIfAbsent(model, services.get()::estimator);
        String option = settings.adjustment.patient().names().isEmpty() ? "--covariates" : "--at";
        return settings.adjustment.equals(Adjustment.DEFAULT)
                ? estimator
                : estimator
                        .adjusted(settings.adjustment)
                        .orElseThrow(() -> new InvalidInputException(
                                "the model '" + model + "' cannot honour " + option + "; use a parametric model"));
    }

    public Optional<IntervalMethod> intervalMethod() {
        return method.get();
    }

    private Optional<IntervalMethod> findMethod() {
        // Point estimates need no bootstrap module.
        if (settings.resamples == 0 && settings.intervalMethod.equals(new Settings().intervalMethod)) {
            return Optional.empty();
        }
        return Optional.of(Services.intervalMethod(settings.intervalMethod))
                .filter(named -> settings.resamples > 0 || !named.resamples());
    }

    /** Runs replicates wherever this process runs them, and reports progress under the task's name. */
    public double[][] run(String task, Replicate replicate, int count) {
        return runner.get().run(replicate, count, done -> progress.update(task, done, count));
    }

    public Provenance provenance() {
        return catalog.provenance().withSetting("measures", String.join(",", settings.measures));
    }

    /** Returns the provenance of a run that fits models. */
    public Provenance fittingProvenance() {
        Optional<IntervalMethod> chosen = intervalMethod();
        Provenance provenance = provenance()
                .withSeed(settings.seed)
                .withSetting("ci", chosen.map(IntervalMethod::name).orElse("none"));
        provenance = chosen.isEmpty() ? provenance : provenance.withSetting("level", Text.exact(settings.level));
        Covariates patient = settings.adjustment.patient();
        provenance = patient.names().isEmpty() ? provenance : provenance.withSetting("at", patient.toString());
        return chosen.filter(IntervalMethod::resamples).isEmpty()
                ? provenance
                : provenance.withSetting("resamples", String.valueOf(settings.resamples));
    }

    private Object writeReplace() {
        return new Parcel(catalog, settings);
    }
}
