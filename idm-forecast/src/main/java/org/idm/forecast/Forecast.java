package org.idm.forecast;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Trial;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Factors;
import org.idm.api.spi.Grid;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.time.TimeUnit;
import org.idm.core.Analysis;
import org.idm.core.engine.FittedTrial;
import org.idm.core.engine.Plan;
import org.idm.core.engine.Settings;
import org.idm.forecast.interim.Calendar;
import org.idm.forecast.interim.CalendarTime;
import org.idm.forecast.interim.DeathReports;
import org.idm.forecast.interim.DefaultModel;
import org.idm.forecast.interim.Interim;
import org.idm.forecast.interim.InterimFit;
import org.idm.forecast.interim.Request;
import org.idm.forecast.rows.PlannedTrial;
import org.idm.simulation.TrialDesign;
import org.jspecify.annotations.Nullable;

/**
 * What to forecast of a running trial, and what to assume. The analysis supplies the models, covariates, life table, resamples, level,
 * seed and threads. Unless it names models, one is chosen by the numbers of events, with a frailty if the data call for one. A trial with one group gives a blinded forecast.
 * Each patient needs a {@link org.idm.api.Patient#enrolment}.
 *
 * <p>Durations are in the unit of the data. A calendar time is a date if the trial {@link Trial#hasDates}, and else a number. A {@code with}
 * method returns a changed copy, and throws {@link InvalidInputException} for an impossible value. Immutable.
 */
public final class Forecast {
    private static final int MOST_PATIENTS = 100_000;
    private static final int MOST_TRIALS = 1_000_000;

    /** Each time holds a law over all counts. */
    private static final int MOST_CELLS = 1_000_000;

    private final Analysis analysis;
    private final Request request;

    private final @Nullable Planned design;

    private record Planned(TrialDesign design, Optional<String> timeUnit) {}

    private Forecast(Analysis analysis, Request request, @Nullable Planned design) {
        this.design = design;
        this.analysis = analysis;
        this.request = request;
    }

    /** Returns the forecast from the latest moment in the data, with nobody lost and nobody to come. It still needs a target or a time. */
    public static Forecast of(Analysis analysis) {
        return new Forecast(analysis, new Request(), null);
    }

    /** Sets the cut. Whatever lies after it is hidden from the forecast, and reported as observed. */
    public Forecast withCut(LocalDate date) {
        return with(copy -> copy.cut = CalendarTime.of(date));
    }

    /** Sets the cut where enrolment is a number.
     *
     * @param time on the axis of enrolment */
    public Forecast withCut(double time) {
        return with(copy -> copy.cut = new CalendarTime(time, false));
    }

    /** Sets the numbers of deaths whose times are wanted.
     *
     * @param targets each 1 or more, counted from the start of the trial */
    public Forecast withOsEvents(int... targets) {
        return with(copy -> copy.osTargets = targets(Setting.OS_EVENTS, targets));
    }

    /** Sets the numbers of PFS events whose times are wanted.
     *
     * @param targets each 1 or more, counted from the start of the trial */
    public Forecast withPfsEvents(int... targets) {
        return with(copy -> copy.pfsTargets = targets(Setting.PFS_EVENTS, targets));
    }

    private static int[] targets(Setting setting, int[] targets) {
        Refusal.INVALID_VALUE.unless(
                Arrays.stream(targets).allMatch(target -> target > 0 && target <= MOST_PATIENTS),
                setting,
                " takes numbers from 1 to " + MOST_PATIENTS);
        return Arrays.stream(targets).sorted().distinct().toArray();
    }

    /** Sets times at which to count events.
     *
     * @param times after the cut, each 0 or more */
    public Forecast withTimes(double... times) {
        return with(copy -> copy.times = Grid.empty().withTimes(times).times());
    }

    /** Sets dates at which to count events, none before the cut. */
    public Forecast withDates(LocalDate... dates) {
        return with(copy ->
                copy.calendarTimes = Arrays.stream(dates).map(CalendarTime::of).toArray(CalendarTime[]::new));
    }

    /** Sets calendar times at which to count events, where enrolment is a number.
     *
     * @param times on the axis of enrolment
     * @deprecated These numbers are no dates; use {@link #withCalendarTimes}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // Its annotation is not a dependency.
    public Forecast withDates(double... times) {
        return withCalendarTimes(times);
    }

    /** Sets calendar times at which to count events, where enrolment is a number.
     *
     * @param times on the axis of enrolment, none before the cut */
    public Forecast withCalendarTimes(double... times) {
        return with(copy -> copy.calendarTimes = Arrays.stream(times)
                .mapToObj(time -> new CalendarTime(time, false))
                .toArray(CalendarTime[]::new));
    }

    /** Counts a living patient as lost, who then adds no event. Each endpoint is judged by its own last contact.
     *
     * @param time a last contact more than this before the cut, 0 or more */
    public Forecast withLostAfter(double time) {
        Refusal.INVALID_VALUE.unless(
                time >= 0 && Double.isFinite(time), Setting.LOST_AFTER, " must be a time of 0 or more, not " + time);
        return with(copy -> copy.lostAfter = time);
    }

    /** Says whether a death is reported at once, so that the living are alive at the cut, or only at a contact. By default the data decide. */
    public Forecast withDeathsKnownAtOnce(boolean atOnce) {
        return with(copy -> copy.atOnce = atOnce);
    }

    /**
     * Takes the trial's size, its targets and the levels of their tests from its design, unless they are set here. It adds the dates of the looks, and with two groups the
     * chances of crossing their boundaries; with one, the power under the design's effect.
     *
     * @param planned the reference group is its first arm
     * @param timeUnit that of its times, if known; only looks at a time need it
     */
    public Forecast withDesign(TrialDesign planned, Optional<String> timeUnit) {
        return new Forecast(analysis, request, new Planned(planned, timeUnit));
    }

    /** Sets the hazard of being lost. It is then that of both endpoints. The default is each group's number lost over the time in which a loss would show.
     *
     * @param rate per unit of time, 0 or more */
    public Forecast withDropout(double rate) {
        Refusal.INVALID_VALUE.unless(
                rate >= 0 && Double.isFinite(rate), Setting.DROPOUT, " must be a hazard of 0 or more, not " + rate);
        return with(copy -> copy.dropout = rate);
    }

    /** Sets the final size of the trial. Those still to come enrol evenly, by default at the recent rate.
     *
     * @param count in all groups together, up to 100,000 */
    public Forecast withPatients(int count) {
        Refusal.INVALID_VALUE.unless(
                count > 0 && count <= MOST_PATIENTS,
                Setting.PATIENTS,
                " must be from 1 to " + MOST_PATIENTS + ", not " + count);
        return with(copy -> copy.patients = count);
    }

    /** Sets the end of enrolment. */
    public Forecast withEnrolledBy(LocalDate date) {
        return with(copy -> copy.enrolledBy = CalendarTime.of(date));
    }

    /** Sets the end of enrolment where that is a number.
     *
     * @param time on the axis of enrolment */
    public Forecast withEnrolledBy(double time) {
        return with(copy -> copy.enrolledBy = new CalendarTime(time, false));
    }

    /** Sets the level of the log-rank test at each target, for a trial with groups.
     *
     * @param level two-sided; the default is 0.05 */
    public Forecast withTestLevel(double level) {
        Refusal.INVALID_VALUE.unless(
                level > 0 && level < 1, Setting.TEST_LEVEL, " must be between 0 and 1, such as 0.05, not " + level);
        return with(copy -> copy.testLevel = level);
    }

    /** Sets how often a trial with groups is completed by simulation, for its power. It is rounded up to a multiple of the resamples.
     *
     * @param count up to one million; the default is 10,000 */
    public Forecast withTrials(int count) {
        Refusal.INVALID_VALUE.unless(
                count > 0 && count <= MOST_TRIALS,
                Setting.TRIALS,
                " must be from 1 to " + MOST_TRIALS + ", not " + count);
        return with(copy -> copy.trials = count);
    }

    /**
     * Fits the models to the trial at its cut, and forecasts it. A fit that fails, or a date that does not exist, gives undefined rows.
     *
     * @throws InvalidInputException if nothing is asked, a model is not parametric, or the settings do not suit the trial
     */
    public TrialForecast run(Trial trial) {
        Settings settings = Plan.of(analysis).settings;
        Refusal.UNSUPPORTED.unless(trial.hasPfs() && trial.hasOs(), "a forecast needs both PFS and OS");
        Refusal.UNSUPPORTED.unless(
                settings.factors().equals(Factors.NONE) && !settings.pathways(),
                "a forecast has no strata, Cox covariates, subgroups or pathways");
        Optional<PlannedTrial> planned =
                Optional.ofNullable(design).map(given -> new PlannedTrial(analysis, given.design, given.timeUnit));
        Refusal.CONFLICT.unless(
                trial.groups().size() > 1
                        || (request.testLevel == null && (request.trials == null || planned.isPresent())),
                Setting.TEST_LEVEL,
                " and ",
                Setting.TRIALS,
                " are for the test between groups, and ",
                FittedTrial.whyOneGroup(trial));
        return planned.map(plan -> new Forecast(
                        plan.referred(analysis, trial.groups().keySet()),
                        plan.completing(request, trial.groups().size(), (int)
                                Interim.patients(trial.groups().values()).count()),
                        null))
                .orElse(this)
                .run(trial, planned);
    }

    private TrialForecast run(Trial trial, Optional<PlannedTrial> planned) {
        Plan plan = Plan.of(analysis);
        Settings settings = plan.settings;
        Refusal.MISSING_SETTING.unless(
                request.osTargets.length
                                        + request.pfsTargets.length
                                        + request.times.length
                                        + request.calendarTimes.length
                                > 0
                        || planned.filter(PlannedTrial::hasLooks).isPresent(),
                "say what to forecast",
                Advice.of(
                        ", with ",
                        Setting.OS_EVENTS,
                        ", ",
                        Setting.PFS_EVENTS,
                        ", ",
                        Setting.TIMES,
                        " or ",
                        Setting.DATES));
        plan.requireNoWaning("a forecast");
        Refusal.UNSUPPORTED.unless(
                settings.intervalMethod().equals(Settings.defaults().intervalMethod()),
                "a forecast has prediction limits, which mix the resamples, so it cannot honour ",
                Setting.INTERVALS.is(settings.intervalMethod()));
        Refusal.CONFLICT.unless(
                trial.groups().size() == 1 || !trial.groups().containsKey(Trial.ALL),
                "a group is called '" + Trial.ALL + "', as the whole trial's rows are; rename it");
        Refusal.UNSUPPORTED.unless(
                settings.adjustment().patient().names().isEmpty()
                        || (settings.lifeTable() != null
                                && Interim.patients(trial.groups().values())
                                        .allMatch(patient ->
                                                patient.covariates().names().isEmpty()
                                                        && patient.person()
                                                                .filter(person -> settings.adjustment()
                                                                                .patient()
                                                                                .number(Adjustment.AGE)
                                                                                .isPresent()
                                                                        || !person.sex()
                                                                                .isEmpty())
                                                                .isEmpty())),
                "a forecast takes each patient as they are, so ",
                Setting.PATIENT,
                " may only stand in for an age or a sex that ",
                Setting.LIFE_TABLE,
                " lacks");
        Optional<String> named = trial.timeUnit().or(() -> Optional.ofNullable(settings.timeUnit()));
        Refusal.CONFLICT.unless(
                settings.timeUnit() == null
                        || TimeUnit.named(settings.timeUnit()).equals(named.flatMap(TimeUnit::named)),
                Setting.TIME_UNIT,
                " is '" + settings.timeUnit() + "', but the times are in " + named.orElse(""),
                Advice.of("; leave it out"));
        Calendar calendar = Calendar.of(trial, named, request.cut);
        Map<String, Cohort> cohorts = Interim.cut(trial, calendar);
        Analysis chosen = named.or(() -> Optional.of("days").filter(unit -> trial.hasDates()))
                .map(analysis::withTimeUnit)
                .orElse(analysis);

        for (String model : settings.modelsNamed() ? settings.models() : List.<String>of()) {
            Refusal.UNSUPPORTED.unless(
                    plan.estimator(model).isParametric(),
                    "the model '" + model
                            + "' cannot forecast, as that needs parametric hazards; name a family or auto");
            Refusal.UNSUPPORTED.unless(
                    plan.estimator(model).switching().isEmpty(),
                    "the model '" + model
                            + "' undoes switching, but a forecast is of the events that will be recorded; leave out that suffix");
        }
        long size = Math.max(
                Objects.requireNonNullElse(request.patients, 0),
                cohorts.values().stream().mapToLong(Cohort::size).sum());
        double[] times = times(calendar);
        Refusal.LIMIT_EXCEEDED.unless(
                size <= MOST_PATIENTS && size * times.length <= MOST_CELLS,
                "a forecast takes up to " + MOST_PATIENTS + " patients, and up to " + MOST_CELLS
                        + " for patients times ",
                Setting.TIMES,
                "; this has " + size + " and " + times.length);
        Optional<DeathReports> decided = Optional.of(new Interim(cohorts, calendar, request))
                .filter(interim -> request.atOnce == null && interim.hasSilence())
                .map(DeathReports::new);
        Request asked = request.with(copy -> {
            copy.byDefault = !settings.modelsNamed();
            decided.ifPresent(reports -> copy.atOnce = reports.areAtOnce());
        });
        return new TrialForecast(
                trial,
                asked.byDefault
                        ? DefaultModel.fit(chosen, cohorts, calendar, asked)
                        : new InterimFit(chosen, cohorts, calendar, asked),
                times,
                decided,
                planned);
    }

    private double[] times(Calendar calendar) {
        for (CalendarTime when : request.calendarTimes) {
            Refusal.CONFLICT.unless(
                    calendar.since(when, Setting.DATES) >= 0,
                    Setting.DATES.is(when),
                    " is before the cut, " + calendar.cut());
        }
        return DoubleStream.concat(
                        Arrays.stream(request.times),
                        Arrays.stream(request.calendarTimes).mapToDouble(when -> calendar.since(when, Setting.DATES)))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns the targets and the cut. */
    @Override
    public String toString() {
        return "Forecast of deaths " + Arrays.toString(request.osTargets) + " and PFS events "
                + Arrays.toString(request.pfsTargets) + " from " + Objects.toString(request.cut, "the latest moment");
    }

    private Forecast with(Consumer<Request> change) {
        return new Forecast(analysis, request.with(change), design);
    }
}
