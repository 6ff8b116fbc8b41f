package org.idm.forecast;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.InvalidInputException;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Provenance;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Grid;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.core.TrialFit;
import org.idm.forecast.interim.DeathReports;
import org.idm.forecast.interim.Interim;
import org.idm.forecast.interim.InterimFit;
import org.idm.forecast.mixture.Mixture;
import org.idm.forecast.mixture.ResampleForecasts;
import org.idm.forecast.rows.Alternatives;
import org.idm.forecast.rows.Assumptions;
import org.idm.forecast.rows.BackTest;
import org.idm.forecast.rows.EarlierCuts;
import org.idm.forecast.rows.ModelForecast;
import org.idm.forecast.rows.PlannedTrial;

/** The forecast of a running trial by each model. Times count from the cut, in the unit of the data. Immutable. */
public final class TrialForecast {
    private static final int FAN_POINTS = 16;

    /** The fan runs this much past the last limit or time that was asked for. */
    private static final double BEYOND = 1.1;

    private final InterimFit fitted;
    private final BackTest backTest;
    private final double[] times;
    private final Map<String, ModelForecast> models = new LinkedHashMap<>();
    private final Results results;

    TrialForecast(
            Trial trial,
            InterimFit fitted,
            double[] times,
            Optional<DeathReports> decided,
            Optional<PlannedTrial> design) {
        this.fitted = fitted;
        this.times = times;
        backTest = new BackTest(trial, fitted);
        Results.Builder rows = Results.builder();
        Results ofFit = fitted.fit.results();
        // A silence that was lived leaves nobody out, whatever the reader said.
        boolean lived = fitted.interim.request.knowsDeathsAtOnce() && fitted.interim.hasSilence();
        trial.notes().stream()
                .filter(note -> !lived
                        || !(Notes.is(note, NoteCode.DEATHS_LEFT_OUT)
                                || Notes.is(note, NoteCode.PFS_CENSORED_BEFORE_OS)))
                .forEach(rows::add);
        for (String model : fitted.fit.models()) {
            ModelForecast forecast = new ModelForecast(fitted, model, times);
            models.put(model, forecast);
            forecast.addTo(rows);
        }
        if (backTest.exists()) {
            backTest.addTo(rows, times);
        }
        Alternatives alternatives =
                new Alternatives(fitted, models.values().iterator().next().targetTimes());
        decided.map(alternatives::ofDeaths).ifPresent(rows::add);
        alternatives.ofFrailty().ifPresent(rows::add);
        design.ifPresent(planned -> planned.addTo(rows, fitted));
        new EarlierCuts(fitted).addTo(rows);
        new Assumptions(fitted, rows).add();
        ofFit.rows().stream()
                .filter(row -> describesFit(row, RowKey.of(row).estimand()))
                .forEach(rows::add);
        ofFit.notes().stream()
                .filter(note ->
                        !Notes.is(note, NoteCode.EXTRAPOLATION) && !Notes.is(note, NoteCode.DEPENDENT_CENSORING))
                .map(TrialForecast::withoutHorizon)
                .forEach(rows::add);
        rows.addModelsOf(ofFit);
        Provenance provenance = provenance(ofFit.provenance());
        results = rows.build(trial.sha256().map(provenance::withInputSha256).orElse(provenance));
    }

    private static boolean describesFit(ResultRow row, Estimand estimand) {
        return row.model().isEmpty()
                || estimand.kind().isParameter()
                || estimand.is(Kind.FRAILTY_P)
                || estimand.kind().isCriterion()
                || estimand.is(Kind.LARGEST_MISS);
    }

    /** A forecast has no horizon, so the advice of an analysis must lose it. */
    private static Note withoutHorizon(Note note) {
        return note.withContent(note.content().withoutAdviceOn(Setting.HORIZON.id()));
    }

    private Provenance provenance(Provenance ofFit) {
        Interim interim = fitted.interim;
        boolean tested = interim.groups.size() > 1;
        return new RunFacts(ofFit)
                .with(Fact.COMMAND, Command.FORECAST)
                .with(Fact.INTERVALS, "prediction")
                .with(Fact.RESAMPLES, fitted.plan.settings.resamples())
                .with(Fact.CUT, interim.calendar.reportedCut())
                .with(Fact.TEST_LEVEL, tested ? interim.request.testLevel() : null)
                .with(Fact.COMPLETIONS, tested ? interim.request.trials() : null)
                .provenance();
    }

    /** Returns the long table: the forecasts, what was observed after the cut, where the patients are, and the fitted parameters. */
    public Results results() {
        return results;
    }

    /** Returns the day of the cut, if the trial has dates. */
    public Optional<LocalDate> cutDate() {
        return fitted.interim.calendar.date(0);
    }

    /** Returns the cut on the axis of enrolment, in the unit of PFS and OS, if the trial has no dates. */
    public OptionalDouble cutTime() {
        return fitted.interim.calendar.time(0);
    }

    /**
     * Returns when a number of deaths is reached under the first model.
     *
     * @param target one of those of {@link Forecast#withOsEvents}
     * @throws InvalidInputException if there is no such target
     */
    public TargetDate osTarget(int target) {
        return osTarget(fitted.fit.models().get(0), target);
    }

    /**
     * Returns when a number of deaths is reached under a model.
     *
     * @param model one of those of {@link #fit}
     * @param target one of those of {@link Forecast#withOsEvents}
     * @throws InvalidInputException if there is no such model or target
     */
    public TargetDate osTarget(String model, int target) {
        return target(model, Endpoint.OS, target);
    }

    /**
     * Returns when a number of PFS events is reached under the first model.
     *
     * @param target one of those of {@link Forecast#withPfsEvents}
     * @throws InvalidInputException if there is no such target
     */
    public TargetDate pfsTarget(int target) {
        return pfsTarget(fitted.fit.models().get(0), target);
    }

    /**
     * Returns when a number of PFS events is reached under a model.
     *
     * @param model one of those of {@link #fit}
     * @param target one of those of {@link Forecast#withPfsEvents}
     * @throws InvalidInputException if there is no such model or target
     */
    public TargetDate pfsTarget(String model, int target) {
        return target(model, Endpoint.PFS, target);
    }

    private TargetDate target(String model, Endpoint endpoint, int target) {
        ModelForecast forecast = models.get(model);
        if (forecast == null) {
            throw Refusal.UNKNOWN_NAME.of("the forecast has no model '" + model + "'; it has " + models.keySet());
        }
        ResultRow row = forecast.targetTimes().get(Kind.TIME_TO_EVENT.of(endpoint, target));
        if (row == null) {
            throw Refusal.MISSING_SETTING.of(
                    endpoint.event() + " " + target + " is no target of the forecast",
                    Advice.use((endpoint == Endpoint.OS ? Setting.OS_EVENTS : Setting.PFS_EVENTS).is(target)));
        }
        return new TargetDate(row, fitted.interim.calendar);
    }

    /** Returns the models as they were fitted to the data up to the cut. */
    public TrialFit fit() {
        return fitted.fit;
    }

    /**
     * Returns what a report draws: the events so far, the forecast over time, and the curves of the fit. It refits the resamples.
     *
     * @throws InvalidInputException without the artifact {@code org.idm:idm-nonparametric}
     */
    public Results curves() {
        Results ofFit = fitted.fit.curves();
        Results.Builder rows = Results.builder();
        ofFit.rows().forEach(rows::add);
        double last = DoubleStream.concat(
                        Arrays.stream(times),
                        targets()
                                .flatMapToDouble(row -> DoubleStream.concat(
                                        row.estimate().stream(),
                                        row.upper().stream()
                                                .map(upper -> Math.min(
                                                        upper,
                                                        3 * row.estimate().orElseThrow())))))
                .max()
                .orElse(0);
        double[] grid = Grid.even(last > 0 ? BEYOND * last : fitted.interim.age(), FAN_POINTS);
        for (Endpoint endpoint : Endpoint.values()) {
            double[] events = backTest.asObserved(endpoint).eventTimes();
            Map<Double, Integer> steps = new TreeMap<>(Map.of(-fitted.interim.age(), 0));
            int count = 0;
            for (double end : new double[] {0, Math.max(0, Math.min(grid[FAN_POINTS], backTest.end))}) {
                while (count < events.length && events[count] <= end + fitted.interim.calendar.slack()) {
                    steps.put(Math.min(end, events[count]), ++count);
                }
                steps.put(end, count);
            }
            steps.forEach((t, number) -> rows.add(fitted.interim
                    .all()
                    .key(null, Kind.OBSERVED_EVENT_COUNT.of(endpoint).at(t))
                    .row(number)));
        }
        models.values()
                .forEach(model -> model.again(grid, ResampleForecasts.Purpose.COUNTS_ONLY)
                        .ifPresent(fan -> {
                            for (Endpoint endpoint : Endpoint.values()) {
                                IntStream.range(0, grid.length).forEach(k -> rows.add(model.count(fan, endpoint, k)));
                            }
                        }));
        return rows.build(ofFit.provenance());
    }

    private Stream<ResultRow> targets() {
        return models.values().stream().flatMap(model -> model.targetTimes().values().stream());
    }

    /**
     * Returns, by group, the rows of each patient who is still followed, with the patient's id in place of a group: {@code state} (0 or 1),
     * {@code last_contact}, and by model {@code prob_pfs_event} and {@code prob_os_event}. They are at the times that were asked for, or
     * else at the targets' median times. It refits the resamples.
     *
     * @throws InvalidInputException if there is no such time
     */
    public Map<String, Results> patients() {
        double[] chanceTimes = times.length > 0
                ? times
                : targets()
                        .flatMapToDouble(row -> row.estimate().stream())
                        .filter(t -> t > 0)
                        .sorted()
                        .distinct()
                        .toArray();
        Refusal.MISSING_SETTING.unless(
                chanceTimes.length > 0,
                Setting.PATIENT_CHANCES,
                " needs a time after the cut",
                Advice.of("; give ", Setting.TIMES, " or ", Setting.DATES));
        Map<String, Optional<Mixture>> chances = new LinkedHashMap<>();
        models.forEach(
                (name, model) -> chances.put(name, model.again(chanceTimes, ResampleForecasts.Purpose.PATIENTS)));
        Interim interim = fitted.interim;
        List<Results.Builder> groups =
                Stream.generate(Results::builder).limit(interim.groups.size()).toList();
        for (int i = 0; i < interim.members.size(); i++) {
            Interim.Member member = interim.members.get(i);
            if (member.followed()) {
                addPatient(groups.get(member.group()), i, chanceTimes, chances);
            }
        }
        Map<String, Results> patients = new LinkedHashMap<>();
        interim.groups.forEach(
                group -> patients.put(group, groups.get(patients.size()).build(results.provenance())));
        return Collections.unmodifiableMap(patients);
    }

    private void addPatient(
            Results.Builder rows, int index, double[] chanceTimes, Map<String, Optional<Mixture>> chances) {
        Interim.Member member = fitted.interim.members.get(index);
        Patient patient = member.patient();
        Scope scope = new Scope.Patient(patient.id().orElse("patient " + (index + 1)));
        rows.add(scope.key(null, Kind.PATIENT_STATE.only()).row(patient.pfsEvent() ? 1 : 0))
                .add(scope.key(null, Kind.LAST_CONTACT.only()).row(Math.min(0, member.end(Endpoint.OS))));
        chances.forEach((model, mixture) -> {
            for (int k = 0; k < chanceTimes.length; k++) {
                for (Estimand chance : Kind.PATIENT_CHANCE.all()) {
                    RowKey key = scope.key(model, chance.at(chanceTimes[k]));
                    rows.add(
                            mixture.isEmpty()
                                    ? key.undefined(Message.of("the model gives no forecast"))
                                    : key.row(
                                            chance.endpoint().hadEvent(patient)
                                                    ? 1
                                                    : mixture.get().of(chance.endpoint()).sums[k][index]
                                                            / mixture.get().size));
                }
            }
        });
    }

    /** Returns the models and the cut. */
    @Override
    public String toString() {
        return "Forecast by " + models.keySet() + " from " + fitted.interim.calendar.cut();
    }
}
