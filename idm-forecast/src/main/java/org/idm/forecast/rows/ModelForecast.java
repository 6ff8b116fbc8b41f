package org.idm.forecast.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.idm.api.Note;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Words;
import org.idm.api.notice.Notes;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.numeric.Lazy;
import org.idm.forecast.interim.InterimFit;
import org.idm.forecast.mixture.CountLaw;
import org.idm.forecast.mixture.Mixture;
import org.idm.forecast.mixture.ResampleForecasts;
import org.idm.forecast.risk.MeshSize;

/** The rows of one model's forecast. */
public final class ModelForecast {
    /** As for the intervals of an analysis. */
    private static final double MOST_FAILED = 0.1;

    /** A smaller chance is not worth a remark. */
    private static final double NOTABLE = 0.005;

    /** An error of so many events could show in a rounded count. */
    private static final double VISIBLE_ERROR = 0.05;

    private final InterimFit fitted;
    private final String model;
    private final double[] times;
    private final double tail;
    private final boolean rough;
    private final List<Note> notes = new ArrayList<>();
    private final Map<Estimand, ResultRow> targetTimes = new HashMap<>();
    private final Lazy<Mixture> mixture = new Lazy<>(this::mix);

    public ModelForecast(InterimFit fitted, String model, double[] times) {
        this(fitted, model, times, false);
    }

    /** A rough forecast is held only as closely as a resample is. */
    ModelForecast(InterimFit fitted, String model, double[] times, boolean rough) {
        this.rough = rough;
        this.fitted = fitted;
        this.model = model;
        this.times = times;
        tail = (1 - fitted.plan.settings.level()) / 2;
        mixture.isDefined();
    }

    private Mixture mix() {
        int resamples = fitted.plan.settings.resamples();
        Mixture all = mix(resamples);
        if (all.size < resamples) {
            notes.add(Notes.of(
                    NoteCode.RESAMPLES_FAILED,
                    resamples - all.size + " of " + resamples + " resamples could not be fitted, and "
                            + (all.size < (1 - MOST_FAILED) * resamples
                                    ? "so the forecast is that of the one fit, without limits; try a simpler model"
                                    : "are left out")));
        }
        if (resamples > 0 && fitted.hasRareEvents) {
            notes.add(Notes.of(
                    NoteCode.WEIGHTED_RESAMPLES,
                    "with so few events, a resample might hold none; so each keeps all patients, with random weights"));
        }
        Mixture kept = all.size < (1 - MOST_FAILED) * resamples ? mix(0) : all;
        if (kept.source.meshSize().error() > VISIBLE_ERROR) {
            notes.add(Notes.of(
                    NoteCode.COARSE_MESH,
                    "the expected counts have a numerical error of about "
                            + Text.number(kept.source.meshSize().error(), 1) + " events"));
        }
        return kept;
    }

    private Mixture mix(int resamples) {
        return Mixture.of(new ResampleForecasts(
                fitted,
                model,
                resamples,
                MeshSize.of(fitted.interim, fitted.fits(model), times, resamples > 0 || rough),
                times,
                ResampleForecasts.Purpose.TARGETS));
    }

    /** Returns the same fits' forecast at other times, if there is one. */
    public Optional<Mixture> again(double[] others, ResampleForecasts.Purpose purpose) {
        return mixture.isDefined()
                ? Optional.of(Mixture.of(new ResampleForecasts(
                        fitted,
                        model,
                        mixture.get().source.resamples(),
                        mixture.get().source.meshSize(),
                        others,
                        purpose)))
                : Optional.empty();
    }

    /** Throws if there is no forecast. */
    Mixture mixture() {
        return mixture.get();
    }

    boolean hasLimits() {
        return mixture.get().source.resamples() == fitted.plan.settings.resamples();
    }

    public void addTo(Results.Builder results) {
        notes.forEach(note -> results.add(note.about(null, model)));
        for (Endpoint endpoint : List.of(Endpoint.OS, Endpoint.PFS)) {
            int[] targets = fitted.interim.request.targets(endpoint);
            double[] known = fitted.interim.events(endpoint);
            for (int k = 0; k < targets.length; k++) {
                int target = k;
                Estimand time = Kind.TIME_TO_EVENT.of(endpoint, targets[k]);
                Estimand chance = Kind.CHANCE_OF_EVENT.of(endpoint, targets[k]);
                boolean past = targets[k] <= known.length;
                ResultRow when = past
                        ? row(time, known[targets[k] - 1]).withNote("already reached")
                        : guarded(key(time), () -> time(time, target));
                targetTimes.put(time, when);
                results.add(when);
                results.add(past ? row(chance, 1) : guarded(key(chance), () -> row(chance, ever(endpoint, target))));
            }
            for (int k = 0; k < times.length; k++) {
                int time = k;
                results.add(guarded(
                        key(Kind.EVENT_COUNT.of(endpoint).at(times[k])), () -> count(mixture.get(), endpoint, time)));
            }
            addTests(results, endpoint, targets);
        }
    }

    /** Returns the time to each target, as {@link #addTo} found it. */
    public Map<Estimand, ResultRow> targetTimes() {
        return targetTimes;
    }

    private RowKey key(Estimand estimand) {
        return fitted.interim.all().key(model, estimand);
    }

    private ResultRow row(Estimand estimand, double value) {
        return key(estimand).row(value);
    }

    private ResultRow guarded(RowKey key, Supplier<ResultRow> source) {
        Endpoint endpoint = key.estimand().endpoint();
        try {
            if (fitted.interim.events(endpoint).length == 0 && fitted.plan.settings.lifeTable() == null) {
                throw new UndefinedException(
                        "no " + endpoint.event() + " has been seen, so nothing tells when they will come");
            }
            for (int index = 0; fitted.interim.groups.size() > 1 && index < fitted.interim.groups.size(); index++) {
                int group = index;
                if (fitted.interim.members.stream()
                        .noneMatch(member -> member.group() == group && endpoint.hadEvent(member.patient()))) {
                    return key.undefined(UndefinedException.doesNotExist(
                            "no " + endpoint.event() + " has been seen in the group '"
                                    + Text.shortened(fitted.interim.groups.get(group))
                                    + "', so nothing tells when they will come there",
                            Advice.of("; leave out ", Setting.GROUP)));
                }
            }
            ResultRow row = source.get();
            return unseen(endpoint).map(row::withNote).orElse(row);
        } catch (UndefinedException e) {
            ResultRow row = key.undefined(e);
            return mixture.isDefined() && fitted.interim.events(endpoint).length > 0
                    ? unseen(endpoint).map(row::withNote).orElse(row)
                    : row;
        }
    }

    /** A transition that nobody has made yet has the hazard 0, which a forecast takes at its word. */
    private Optional<String> unseen(Endpoint endpoint) {
        Transition needed = endpoint == Endpoint.OS ? Transition.DEATH_AFTER_PROGRESSION : Transition.PROGRESSION;
        boolean borrowed = endpoint == Endpoint.OS && fitted.interim.request.byDefault;
        return Optional.of((fitted.interim.groups.size() > 1 ? "in a group, " : "") + "no " + Words.of(needed)
                        + " has been seen, so "
                        + (borrowed
                                ? "progression is taken not to hasten death, and the deaths may well come sooner"
                                : "the model takes none ever to happen"))
                .filter(text -> fitted.fits(model).stream()
                        .anyMatch(fit -> Hazards.isZero(
                                fit.hazards(fit.cohort().patient(0)).hazard(needed))));
    }

    private double ever(Endpoint endpoint, int target) {
        return mixture.get()
                .of(endpoint)
                .reached(target, mixture.get().source.meshSize().cells());
    }

    private ResultRow time(Estimand estimand, int target) {
        Mixture.Part part = mixture.get().of(estimand.endpoint());
        double ever = ever(estimand.endpoint(), target);
        double median = part.quantile(target, 0.5);
        String chance = "the chance that it is ever reached is " + percent(ever);
        if (Double.isInfinite(median)) {
            throw ever > 0.5
                    ? UndefinedException.notComputed("it lies in the far tail of the model, and " + chance)
                    : new UndefinedException("it has no date, as " + chance);
        }
        ResultRow row = row(estimand, median);
        if (hasLimits()) {
            double upper = part.quantile(target, 1 - tail);
            row = row.withLowerLimit(part.quantile(target, tail));
            row = Double.isFinite(upper)
                    ? row.withUpperLimit(upper)
                    : ever > 1 - tail ? row.withNote("the upper limit is in the far tail of the model") : row;
        }
        row = ever < 1 - Math.min(tail, NOTABLE) ? row.withNote(chance) : row;
        double already = part.reached(target, 0);
        return already > NOTABLE
                ? row.withNote("the chance that it has already come, among patients not seen up to the cut, is "
                        + percent(already) + ", and counts at the cut")
                : row;
    }

    private static String percent(double chance) {
        return chance > 0 && chance < NOTABLE ? "below 1%" : chance > 1 - NOTABLE ? "above 99%" : Text.percent(chance);
    }

    public ResultRow count(Mixture forecasts, Endpoint endpoint, int time) {
        Mixture.Part part = forecasts.of(endpoint);
        double[] law = part.mean(time);
        ResultRow row = row(
                Kind.EVENT_COUNT.of(endpoint).at(forecasts.source.times()[time]),
                part.known
                        + IntStream.range(0, law.length)
                                .mapToDouble(count -> count * law[count])
                                .sum());
        return hasLimits()
                ? row.withInterval(
                        part.known + CountLaw.quantile(law, tail), part.known + CountLaw.quantile(law, 1 - tail))
                : row;
    }

    private void addTests(Results.Builder results, Endpoint endpoint, int[] targets) {

        int index = 0;
        for (int target : targets) {
            for (int group = 0; group < fitted.interim.groups.size(); group++) {
                if (group != fitted.reference) {
                    int test = index++;
                    Scope contrast = fitted.contrast(group);
                    Supplier<SimulatedTests> trials = () -> {
                        if (fitted.hasDelayedEntry()) {
                            throw UndefinedException.notComputed("the simulated test cannot honour ", Setting.ENTRY);
                        }
                        return new SimulatedTests(
                                mixture.get().of(endpoint).tests.get(test));
                    };

                    RowKey ratio = contrast.key(model, Kind.RATIO_AT_EVENT.of(endpoint, target));
                    boolean past = target <= fitted.interim.events(endpoint).length;
                    UnaryOperator<ResultRow> known = row -> past
                            ? row.withNote(
                                    "the target has been reached, so this is what its test shows, and no forecast")
                            : row;
                    for (Kind kind : List.of(Kind.POWER_AT_EVENT, Kind.BENEFIT_AT_EVENT, Kind.HARM_AT_EVENT)) {
                        RowKey power = contrast.key(model, kind.of(endpoint, target));
                        results.add(guarded(
                                power,
                                () -> known.apply(trials.get()
                                        .power(power, fitted.interim.request.testLevel(endpoint, target)))));
                    }
                    results.add(guarded(
                            ratio, () -> known.apply(trials.get().ratio(ratio, hasLimits() && !past ? tail : 0))));
                }
            }
        }
    }
}
