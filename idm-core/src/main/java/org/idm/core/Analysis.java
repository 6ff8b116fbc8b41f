package org.idm.core;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.idm.api.Covariates;
import org.idm.api.InvalidInputException;
import org.idm.api.LifeTable;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.PluginException;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.UnlinkedTrial;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Utilities;
import org.idm.api.spi.Waning;
import org.idm.api.text.Setting;
import org.idm.core.engine.Curves;
import org.idm.core.engine.FittedTrial;
import org.idm.core.engine.FittedUnlinked;
import org.idm.core.engine.GivenModel;
import org.idm.core.engine.Plan;
import org.idm.core.engine.Planned;
import org.idm.core.engine.Settings;

/**
 * What to estimate, and how. The defaults are the three models of Meller et al., Pearson's correlation and Kendall's τ,
 * and 95% percentile intervals from 1000 resamples with seed 1, on all cores. A {@code with} method returns a changed
 * copy, and throws {@link InvalidInputException} for an impossible value. Immutable.
 *
 * <p>Unless models are named, the results also have the measures within follow-up, by {@code km-weighted} and
 * {@code aalen-johansen}, and compare groups by {@code cox}. That takes {@code org.idm:idm-nonparametric}.
 *
 * <p>To cancel a computation, interrupt the thread that called it. It then ends with a {@link java.util.concurrent.CancellationException}, also in the middle of a fit or an integral, and the thread stays interrupted. The objects involved remain usable.
 */
@SuppressWarnings("exports") // The superclass has no member that an application can see.
public final class Analysis extends Planned {
    private static final int MOST_RESAMPLES = 1_000_000;
    private static final int MOST_THREADS = 1024;
    private static final double MOST_RATIO = 100;

    private Analysis(Plan plan) {
        super(plan);
    }

    /** Returns the default analysis with the plugins of this catalog. */
    public static Analysis of(Catalog catalog) {
        return new Analysis(new Plan(catalog.set, Settings.defaults()));
    }

    /** Sets the models to fit, such as {@code weibull/reset}, {@code aalen-johansen} or {@code cox}. Nothing is added to them. */
    public Analysis withModels(String... specs) {
        return with(copy -> {
            copy.models = distinct("model", specs);
            copy.modelsNamed = true;
        });
    }

    /** Sets the measures, by name; there may be none. */
    public Analysis withMeasures(String... names) {
        return with(copy -> copy.measures = Arrays.stream(names).distinct().toList());
    }

    /**
     * Sets the times t at which curves are evaluated.
     *
     * @param times finite and 0 or more, in any order
     */
    public Analysis withTimes(double... times) {
        return with(copy -> copy.grid = copy.grid.withTimes(times));
    }

    /**
     * Sets the first times s of transition probabilities and of the joint distribution.
     *
     * @param times finite and 0 or more, in any order
     */
    public Analysis withFrom(double... times) {
        return with(copy -> copy.grid = copy.grid.withFrom(times));
    }

    /**
     * Adds the measures and means of (min(PFS, horizon), min(OS, horizon)).
     *
     * @param horizon a positive, finite time
     */
    public Analysis withHorizon(double horizon) {
        return with(copy -> {
            copy.grid = copy.grid.withHorizon(horizon);
            copy.automaticHorizon = false;
        });
    }

    /** Takes the horizon from the trial: the latest time at which every group still has a fifth of its patients, and at least 10, under observation. Groups with fewer than 10 have no say. Given hazards and simulations refuse it. */
    public Analysis withAutomaticHorizon() {
        return with(copy -> copy.automaticHorizon = true);
    }

    /** Sets the interval method: {@code percentile}, {@code basic}, {@code bca}, {@code delta} or {@code wild}. */
    public Analysis withIntervals(String method) {
        return with(copy -> copy.intervalMethod = method);
    }

    /**
     * Sets the number of resamples. With 0, a method that resamples gives no intervals.
     *
     * @param count from 0 to one million
     */
    public Analysis withResamples(int count) {
        Refusal.INVALID_VALUE.unless(
                count >= 0 && count <= MOST_RESAMPLES,
                Setting.RESAMPLES,
                " must be from 0 to " + MOST_RESAMPLES + ", not " + count);
        return with(copy -> copy.resamples = count);
    }

    /**
     * Sets whether the means, medians and curves of a model get intervals, as they do by default. Without them a run takes a third less time. Measures and
     * parameters always get theirs, and so does every row of a named model that gives no measure.
     */
    public Analysis withSummaryIntervals(boolean wanted) {
        return with(copy -> copy.summaryIntervals = wanted);
    }

    /**
     * Sets the confidence level, between 0 and 1.
     *
     * @param level above 0 and below 1
     */
    public Analysis withLevel(double level) {
        Refusal.INVALID_VALUE.unless(
                level > 0 && level < 1, Setting.LEVEL, " must be between 0 and 1, such as 0.95, not " + level);
        return with(copy -> copy.level = level);
    }

    /** Sets the seed, on which alone the resamples depend. */
    public Analysis withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /**
     * Sets the number of threads, which never changes a result.
     *
     * @param threads from 1 to 1024
     */
    public Analysis withThreads(int threads) {
        Refusal.INVALID_VALUE.unless(
                threads >= 1 && threads <= MOST_THREADS,
                Setting.THREADS,
                " must be from 1 to " + MOST_THREADS + ", not " + threads);
        return with(copy -> copy.threads = threads);
    }

    /** Sets the group from which the others' differences are taken. The default is the first. */
    public Analysis withReference(String group) {
        return with(copy -> copy.reference = group);
    }

    /**
     * Sets the level of a categorical covariate that the others are compared with. By default, and in a group that lacks it, that is the first in alphabetical order.
     *
     * @param covariate its name
     * @param level one of its levels
     */
    public Analysis withReferenceLevel(String covariate, String level) {
        return with(copy -> copy.adjustment = copy.adjustment.withReferenceLevel(covariate, level));
    }

    /** Sets the covariates of the patient whom results describe. By default they describe each group's own mix of patients. */
    public Analysis withPatient(Covariates covariates) {
        return with(copy -> copy.adjustment = copy.adjustment.withPatient(covariates));
    }

    /**
     * Sets the covariates of one transition, by name; there may be none. By default it has all that the patients carry.
     *
     * @param transition whose hazard it concerns
     * @param names among those that the patients carry
     */
    public Analysis withCovariates(Transition transition, String... names) {
        return with(copy -> copy.adjustment = copy.adjustment.withCovariates(transition, List.of(names)));
    }

    /** Stratifies {@code cox}, {@code logrank} and {@code maxcombo} by the crossed levels of these names in the patients' {@link org.idm.api.Patient#baseline} or covariates. */
    public Analysis withStrata(String... names) {
        return with(copy -> copy.factors =
                copy.factors.comparing(distinct(names), copy.factors.covariates(), copy.factors.subgroups()));
    }

    /** Adjusts the hazard ratios of {@code cox} for these, which are found as strata are. The log-rank tests ignore them. */
    public Analysis withCoxCovariates(String... names) {
        return with(copy -> copy.factors =
                copy.factors.comparing(copy.factors.strata(), distinct(names), copy.factors.subgroups()));
    }

    /** Repeats the counts, {@code kaplan-meier} and {@code cox} within each level of each of these, unstratified and unadjusted, and tests their interactions. */
    public Analysis withSubgroups(String... names) {
        return with(copy -> copy.factors =
                copy.factors.comparing(copy.factors.strata(), copy.factors.covariates(), distinct(names)));
    }

    /** Sets the covariates of the first stage of a {@code /two-stage} model, which are found as strata are. They describe a patient at the progression or the switch, and one without either needs none. */
    public Analysis withSwitchCovariates(String... names) {
        return with(copy -> copy.factors = copy.factors.switching(distinct(names), copy.factors.recensoring()));
    }

    /** Sets whether {@code /rpsft} and {@code /two-stage} recensor at each patient's {@link Patient#potentialFollowUp}, as they do by default. */
    public Analysis withRecensoring(boolean wanted) {
        return with(copy -> copy.factors = copy.factors.switching(copy.factors.ofSwitching(), wanted));
    }

    /** Sets whether each arm's gain in survival is split among the three transitions. That needs a horizon. */
    public Analysis withPathways(boolean wanted) {
        return with(copy -> copy.pathways = wanted);
    }

    /**
     * Adds background mortality: the hazards of 0→2 and 1→2 become the excess over this table. It needs a time unit, and each
     * patient's {@link Patient#person} or covariates called {@code age} and {@code sex}. Those two names in {@link #withPatient}
     * choose whom results describe, and stand in for patients who have neither, as given hazards have.
     */
    public Analysis withLifeTable(LifeTable table) {
        return with(copy -> copy.lifeTable = table);
    }

    /**
     * Adds the discounted mean times up to the horizon. It needs a horizon and a time unit.
     *
     * @param yearlyRate from 0 to below 1, such as 0.035
     */
    public Analysis withDiscount(double yearlyRate) {
        Refusal.INVALID_VALUE.unless(
                yearlyRate >= 0 && yearlyRate < 1,
                Setting.DISCOUNT,
                " is a yearly rate from 0 to below 1, such as 0.035, not " + yearlyRate);
        return with(copy -> copy.discount = yearlyRate);
    }

    /**
     * Multiplies the hazard of the life table, in the fit and after it, as for survivors who stay frailer than the population.
     *
     * @param ratio from 0.01 to 100
     */
    public Analysis withMortalityRatio(double ratio) {
        Refusal.INVALID_VALUE.unless(
                ratio >= 1 / MOST_RATIO && ratio <= MOST_RATIO,
                Setting.MORTALITY_RATIO,
                " must be from 0.01 to 100, such as 1.5, not " + ratio);
        return with(copy -> copy.mortalityRatio = ratio);
    }

    /**
     * Adds the quality-adjusted life years up to the horizon, which are discounted if there is a discount. It needs a horizon and a time unit.
     *
     * @param progressionFree the utility of a year before progression, from −1 to 1
     * @param progressed that of a year after it
     */
    public Analysis withUtilities(double progressionFree, double progressed) {
        Refusal.INVALID_VALUE.unless(
                Math.abs(progressionFree) <= 1 && Math.abs(progressed) <= 1,
                Setting.UTILITIES,
                " must be from -1 to 1, where 1 is full health, not " + progressionFree + " and " + progressed);
        return with(copy -> copy.utilities = new Utilities(progressionFree + 0.0, progressed + 0.0));
    }

    /**
     * Lets the effect of each arm wane: its hazards become h^(1−w)·h_ref^w, where w rises linearly from 0 to 1 between two times since the
     * start. It acts on parametric and partitioned models. Their parameters, likelihoods and checks stay those of the fit.
     *
     * @param from when the effect starts to wane, 0 or more
     * @param to when it is gone; the same time makes a step
     */
    public Analysis withWaning(double from, double to) {
        Refusal.INVALID_VALUE.unless(
                from >= 0 && to >= from && Double.isFinite(to),
                Setting.WANING,
                " needs a start of 0 or more, and a finite end that is not before it; these are " + from + " and "
                        + to);
        return with(copy -> copy.waning = new Waning(from + 0.0, to + 0.0));
    }

    /** Names the time unit of a trial or of given hazards that have none. Hazards that know another are converted to it. Life tables and discounts know days, weeks, months and years. */
    public Analysis withTimeUnit(String unit) {
        return with(copy -> copy.timeUnit = unit);
    }

    /** Sets who hears how far the resampling has come. */
    public Analysis withProgress(Progress listener) {
        return new Analysis(Plan.of(this).with(listener));
    }

    /**
     * Sets where resamples and simulated trials run, in place of threads that idm starts or of a cluster. The calling thread
     * works too, and hands the executor one task for each further one of {@link #withThreads}. So a busy executor slows a
     * run but never blocks it, and a run may be started from one of the executor's own threads. It is not shut down.
     */
    public Analysis withExecutor(Executor executor) {
        return new Analysis(Plan.of(this).with(Objects.requireNonNull(executor, "executor")));
    }

    /**
     * Fits every model to every group, once, and resamples nothing. A fit that fails does not stop the others.
     *
     * @throws InvalidInputException for an unknown name, or a model that cannot honour the data
     * @throws PluginException if a plugin breaks its contract
     */
    public TrialFit fit(Trial trial) {
        return new TrialFit(new FittedTrial(Plan.of(this), trial));
    }

    /**
     * Returns the {@linkplain TrialFit#results results} of {@link #fit(Trial)}. A fit that fails, or a number that does not exist, gives undefined rows.
     *
     * @throws InvalidInputException for an unknown name, or a model that cannot honour the data or the interval method
     * @throws PluginException if a plugin breaks its contract
     */
    public Results run(Trial trial) {
        return fit(trial).results();
    }

    /**
     * Fits endpoints that no patient links. A parametric model maximises the sum of their two log-likelihoods, so its dependence is inferred and not observed; its intervals come
     * from trials that are simulated from it. {@code kaplan-meier} and the comparisons of arms take each endpoint alone.
     *
     * @throws InvalidInputException for an unknown name, or for what needs the link
     * @throws PluginException if a plugin breaks its contract
     */
    public TrialFit fit(UnlinkedTrial trial) {
        return new TrialFit(new FittedUnlinked(Plan.of(this), trial));
    }

    /** Returns the {@linkplain TrialFit#results results} of {@link #fit(UnlinkedTrial)}, and throws as that does. */
    public Results run(UnlinkedTrial trial) {
        return fit(trial).results();
    }

    /** Returns the measures and all other quantities of given hazards. It throws as {@link #run(Trial)} does. */
    public Results evaluate(ModelSpec spec) {
        return new GivenModel(Plan.of(this), spec).results();
    }

    /**
     * Returns the {@linkplain TrialFit#curves curves} of {@link #fit(Trial)}, and throws as they do. To have the results too without fitting twice, keep the fit.
     */
    public Results curves(Trial trial) {
        return fit(trial).curves();
    }

    /** Returns what a report draws for given hazards. It throws as {@link #run(Trial)} does. */
    public Results curves(ModelSpec spec) {
        return Curves.of(new GivenModel(Plan.of(this), spec));
    }

    /** Returns the models, the measures and the intervals. */
    @Override
    public String toString() {
        Settings settings = Plan.of(this).settings;
        return "Analysis of " + settings.measures() + " by " + settings.models() + ", " + settings.intervalMethod()
                + " intervals at level " + settings.level() + ", " + settings.resamples() + " resamples, seed "
                + settings.seed();
    }

    @Override
    protected Planned replanned(Plan other) {
        return new Analysis(other);
    }

    private Analysis with(Consumer<Settings.Draft> change) {
        Plan plan = Plan.of(this);
        return new Analysis(plan.with(plan.settings.with(change)));
    }

    private static List<String> distinct(String what, String[] names) {
        Refusal.INVALID_VALUE.unless(names.length > 0, "at least one " + what + " is needed");
        return Arrays.stream(names).distinct().toList();
    }

    private static List<String> distinct(String[] names) {
        return Arrays.stream(names).distinct().toList();
    }
}
