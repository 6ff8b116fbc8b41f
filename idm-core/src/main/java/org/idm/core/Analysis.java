package org.idm.core;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.idm.api.Covariates;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.PluginException;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.core.analysis.Curves;
import org.idm.core.analysis.GivenModel;
import org.idm.core.analysis.Internals;
import org.idm.core.analysis.Plan;
import org.idm.core.analysis.Settings;
import org.idm.core.analysis.TrialRun;

/**
 * What to estimate, and how. The defaults are the three models of Meller et al., Pearson's correlation and Kendall's τ,
 * and 95% percentile intervals from 1000 resamples with seed 1, on all cores. A {@code with} method returns a changed
 * copy, and throws {@link InvalidInputException} for an impossible value. Immutable.
 */
public final class Analysis {
    private static final int MOST_RESAMPLES = 1_000_000;
    private static final int MOST_THREADS = 1024;

    private final Catalog catalog;
    private final Settings settings;
    private final Progress progress;

    static {
        Internals.sharePlans(Analysis::plan);
    }

    private Analysis(Catalog catalog, Settings settings, Progress progress) {
        this.catalog = catalog;
        this.settings = settings;
        this.progress = progress;
    }

    /** Returns the default analysis with the plugins of this catalog. */
    public static Analysis of(Catalog catalog) {
        return new Analysis(catalog, new Settings(), Progress.none());
    }

    /** Sets the models to fit, such as {@code weibull/reset} or {@code aalen-johansen}. */
    public Analysis withModels(String... specs) {
        return with(copy -> copy.models = distinct("model", specs));
    }

    /** Sets the measures, by name; there may be none. */
    public Analysis withMeasures(String... names) {
        return with(copy -> copy.measures = Arrays.stream(names).distinct().toArray(String[]::new));
    }

    /** Sets the times t at which curves are evaluated. */
    public Analysis withTimes(double... times) {
        return with(copy -> copy.grid = copy.grid.withTimes(times));
    }

    /** Sets the first times s of transition probabilities and of the joint distribution. */
    public Analysis withFrom(double... times) {
        return with(copy -> copy.grid = copy.grid.withFrom(times));
    }

    /** Adds the measures and means of (min(PFS, horizon), min(OS, horizon)). */
    public Analysis withHorizon(double horizon) {
        return with(copy -> copy.grid = copy.grid.withHorizon(horizon));
    }

    /** Sets the interval method: {@code percentile}, {@code basic}, {@code bca}, {@code delta} or {@code wild}. */
    public Analysis withIntervals(String method) {
        return with(copy -> copy.intervalMethod = method);
    }

    /** Sets the number of resamples. With 0, a method that resamples gives no intervals. */
    public Analysis withResamples(int count) {
        require(
                count >= 0 && count <= MOST_RESAMPLES,
                "--bootstrap must be from 0 to " + MOST_RESAMPLES + ", not " + count);
        return with(copy -> copy.resamples = count);
    }

    /** Sets the confidence level, between 0 and 1. */
    public Analysis withLevel(double level) {
        require(level > 0 && level < 1, "--level must be between 0 and 1, such as 0.95, not " + level);
        return with(copy -> copy.level = level);
    }

    /** Sets the seed, on which alone the resamples depend. */
    public Analysis withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** Sets the number of threads, which never changes a result. */
    public Analysis withThreads(int threads) {
        require(
                threads >= 1 && threads <= MOST_THREADS,
                "--threads must be from 1 to " + MOST_THREADS + ", not " + threads);
        return with(copy -> copy.threads = threads);
    }

    /** Sets the group from which the others' differences are taken. The default is the first. */
    public Analysis withReference(String group) {
        return with(copy -> copy.reference = group);
    }

    /** Sets the covariates of the patient whom results describe. By default they describe each group's own mix of patients. */
    public Analysis withPatient(Covariates covariates) {
        return with(copy -> copy.adjustment = copy.adjustment.withPatient(covariates));
    }

    /** Sets the covariates of one transition, by name; there may be none. By default it has all that the patients carry. */
    public Analysis withCovariates(Transition transition, String... names) {
        return with(copy -> copy.adjustment = copy.adjustment.withCovariates(transition, List.of(names)));
    }

    /** Sets who hears how far the resampling has come. */
    public Analysis withProgress(Progress listener) {
        return new Analysis(catalog, settings, listener);
    }

    /**
     * Fits every model to every group. A fit that fails, or a number that does not exist, gives undefined rows.
     *
     * @throws InvalidInputException for an unknown name, or a model that cannot honour the data or the interval method
     * @throws PluginException if a plugin breaks its contract
     */
    public Results run(Trial trial) {
        return new TrialRun(plan()).run(trial);
    }

    /** Returns the measures and all other quantities of given hazards. It throws as {@link #run} does. */
    public Results evaluate(ModelSpec spec) {
        return new GivenModel(catalog, spec).results(plan());
    }

    /**
     * Returns what a report draws for a trial: the nonparametric curves and those of each model, on grids of its own
     * choice. It needs the artifact {@code org.idm:idm-nonparametric}, and throws as {@link #run} does.
     */
    public Results curves(Trial trial) {
        return new Curves(plan()).of(trial);
    }

    /** Returns what a report draws for given hazards. It throws as {@link #run} does. */
    public Results curves(ModelSpec spec) {
        return new Curves(plan()).of(new GivenModel(catalog, spec));
    }

    private Plan plan() {
        return new Plan(catalog, settings, progress);
    }

    private Analysis with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new Analysis(catalog, copy, progress);
    }

    private static String[] distinct(String what, String[] names) {
        require(names.length > 0, "at least one " + what + " is needed");
        return Arrays.stream(names).distinct().toArray(String[]::new);
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new InvalidInputException(message);
        }
    }
}
