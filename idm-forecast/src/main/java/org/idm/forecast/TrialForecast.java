package org.idm.forecast;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Provenance;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.SavedNames;
import org.idm.api.spi.Grid;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.TrialFit;

/** The forecast of a running trial by each model. Times count from the cut, in the unit of the data. Immutable. */
public final class TrialForecast {
    private static final int FAN_POINTS = 16;

    /** The fan runs this much past the last limit or time that was asked for. */
    private static final double BEYOND = 1.1;

    private final InterimFit fitted;
    private final Hindsight hindsight;
    private final double[] times;
    private final Map<String, ModelForecast> models = new LinkedHashMap<>();
    private final Results results;

    TrialForecast(Trial trial, InterimFit fitted, double[] times) {
        this.fitted = fitted;
        this.times = times;
        hindsight = new Hindsight(trial, fitted);
        Results.Builder rows = Results.builder();
        Results ofFit = fitted.fit.results();
        trial.notes().forEach(rows::add);
        for (String model : fitted.fit.models()) {
            ModelForecast own = new ModelForecast(fitted, model, times);
            models.put(model, own);
            own.addTo(rows);
        }
        if (hindsight.exists()) {
            hindsight.addTo(rows, times);
        }
        new Assumptions(fitted, rows).add();
        SavedNames.keyed(ofFit).rows().stream()
                .filter(row -> describesFit(row, RowKey.of(row).estimand()))
                .forEach(rows::add);
        ofFit.notes().stream()
                .filter(note -> !Set.of("extrapolation", "dependent-censoring").contains(note.code()))
                .map(TrialForecast::withoutHorizon)
                .forEach(rows::add);
        ofFit.models().forEach((group, specs) -> specs.forEach((model, spec) -> rows.add(group, model, spec)));
        Provenance provenance = provenance(ofFit.provenance());
        results = rows.build(trial.sha256().map(provenance::withInputSha256).orElse(provenance));
    }

    private static boolean describesFit(ResultRow row, Estimand estimand) {
        return row.model().isEmpty()
                || estimand.kind().isOfSubmodel()
                || estimand.kind().isCriterion()
                || estimand.is(Kind.LARGEST_MISS);
    }

    /** A forecast has no horizon, so the advice of an analysis must lose it. */
    private static Note withoutHorizon(Note note) {
        return note.withContent(note.content().withoutAdviceOn(Setting.HORIZON.id()));
    }

    private Provenance provenance(Provenance ofFit) {
        Interim interim = fitted.interim;
        Moment cut = interim.calendar.cut();
        Provenance provenance = ofFit.withSetting("command", "forecast")
                .withSetting("ci", "prediction")
                .withSetting("resamples", String.valueOf(fitted.plan.settings.resamples()))
                .withSetting("cut", cut.isDate() ? cut.toString() : Text.exact(cut.value()));
        return interim.groups.size() == 1
                ? provenance
                : provenance
                        .withSetting("test_level", Text.exact(interim.request.testLevel()))
                        .withSetting("completions", String.valueOf(interim.request.trials()));
    }

    /** Returns the long table: the forecasts, what was observed after the cut, where the patients are, and the fitted parameters. */
    public Results results() {
        return results;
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
            double[] events = hindsight.completion(endpoint).eventTimes();
            Map<Double, Integer> steps = new TreeMap<>(Map.of(-fitted.interim.age(), 0));
            int count = 0;
            for (double end : new double[] {0, Math.max(0, Math.min(grid[FAN_POINTS], hindsight.end))}) {
                while (count < events.length && events[count] <= end + fitted.interim.calendar.slack()) {
                    steps.put(Math.min(end, events[count]), ++count);
                }
                steps.put(end, count);
            }
            steps.forEach((t, number) -> rows.add(ResultRow.of(
                    Trial.ALL,
                    null,
                    Kind.OBSERVED_EVENT_COUNT.of(endpoint).at(t).quantity(),
                    number)));
        }
        models.values()
                .forEach(model -> model.again(grid, Refits.Purpose.COUNTS_ONLY).ifPresent(fan -> {
                    for (Endpoint endpoint : Endpoint.values()) {
                        IntStream.range(0, grid.length).forEach(k -> rows.add(model.count(fan, endpoint, k)));
                    }
                }));
        return rows.build(ofFit.provenance());
    }

    private Stream<ResultRow> targets() {
        return SavedNames.keyed(results).rows().stream()
                .filter(row -> RowKey.of(row).estimand().is(Kind.TIME_TO_EVENT));
    }

    /**
     * Returns, by group, the rows of each patient who is still followed, with the patient's id in place of a group: {@code state} (0 or 1),
     * {@code last_contact}, and by model {@code prob_pfs_event} and {@code prob_os_event}. They are at the times that were asked for, or
     * else at the targets' median times. It refits the resamples.
     *
     * @throws InvalidInputException if there is no such time
     */
    public Map<String, Results> patients() {
        double[] own = times.length > 0
                ? times
                : targets()
                        .flatMapToDouble(row -> row.estimate().stream())
                        .filter(t -> t > 0)
                        .sorted()
                        .distinct()
                        .toArray();
        if (own.length == 0) {
            throw new InvalidInputException("--patient-output needs a time after the cut; give --times or --dates");
        }
        Map<String, Optional<Mixture>> chances = new LinkedHashMap<>();
        models.forEach((name, model) -> chances.put(name, model.again(own, Refits.Purpose.PATIENTS)));
        Interim interim = fitted.interim;
        List<Results.Builder> groups =
                Stream.generate(Results::builder).limit(interim.groups.size()).toList();
        for (int i = 0; i < interim.members.size(); i++) {
            Interim.Member member = interim.members.get(i);
            if (member.followed()) {
                addPatient(groups.get(member.group()), i, own, chances);
            }
        }
        Map<String, Results> patients = new LinkedHashMap<>();
        interim.groups.forEach(
                group -> patients.put(group, groups.get(patients.size()).build(results.provenance())));
        return Collections.unmodifiableMap(patients);
    }

    private void addPatient(Results.Builder rows, int index, double[] own, Map<String, Optional<Mixture>> chances) {
        Interim.Member member = fitted.interim.members.get(index);
        Patient patient = member.patient();
        String id = patient.id().orElse("patient " + (index + 1));
        rows.add(ResultRow.of(id, null, Kind.PATIENT_STATE.only().quantity(), patient.pfsEvent() ? 1 : 0))
                .add(ResultRow.of(id, null, Kind.LAST_CONTACT.only().quantity(), Math.min(0, member.end(Endpoint.OS))));
        chances.forEach((model, mixture) -> {
            for (int k = 0; k < own.length; k++) {
                for (Estimand chance : Kind.PATIENT_CHANCE.all()) {
                    Quantity name = chance.at(own[k]).quantity();
                    rows.add(
                            mixture.isEmpty()
                                    ? ResultRow.undefined(id, model, name, "the model gives no forecast")
                                    : ResultRow.of(
                                            id,
                                            model,
                                            name,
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
