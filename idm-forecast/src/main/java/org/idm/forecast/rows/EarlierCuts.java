package org.idm.forecast.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.core.riskset.Histories;
import org.idm.forecast.interim.Calendar;
import org.idm.forecast.interim.Interim;
import org.idm.forecast.interim.InterimFit;
import org.idm.forecast.mixture.CountLaw;

/** A forecast's check of itself: the first model is fitted at earlier cuts, and its events since then are set beside those that came. */
public final class EarlierCuts {
    /** The cuts are where these shares of the events had come. */
    private static final double[] SHARES = {0.4, 0.6, 0.8};

    private static final int FEWEST_BEFORE = 20;
    private static final int FEWEST_AFTER = 10;

    /** A miss is clear if it is this far out among the resamples' forecasts, and this large a share of the count. */
    private static final double STANDARD_ERRORS = 2.8;

    private static final double MATTERS = 0.15;

    private static final int FEWEST_RESAMPLES = 20;
    private static final int MOST_RESAMPLES = 100;

    private final InterimFit fitted;
    private final Interim interim;
    private final Map<String, Cohort> known;
    private final List<Endpoint> endpoints;

    /** The usual time between scans, or 0 where progressions are exact. */
    private final double spacing;

    public EarlierCuts(InterimFit fitted) {
        this.fitted = fitted;
        interim = fitted.interim;
        known = interim.asFitted();
        List<Endpoint> asked = Stream.of(Endpoint.OS, Endpoint.PFS)
                .filter(endpoint -> interim.request.targets(endpoint).length > 0)
                .toList();
        endpoints = asked.isEmpty() ? List.of(Endpoint.OS, Endpoint.PFS) : asked;
        double[] gaps = Interim.patients(known.values())
                .filter(patient -> patient.made(Transition.PROGRESSION)
                        && patient.lastClear().isPresent())
                .mapToDouble(patient -> patient.pfs() - patient.lastClear().orElseThrow())
                .sorted()
                .toArray();
        spacing = gaps.length == 0 ? 0 : gaps[gaps.length / 2];
    }

    /** Returns up to when nearly all events of an endpoint are known. */
    private double complete(Endpoint endpoint) {
        return endpoint == Endpoint.OS && interim.request.knowsDeathsAtOnce()
                ? 0
                : -interim.silence(endpoint, Interim.NEARLY_ALL);
    }

    /** A forecast counts a progression when it happens, for which the middle of its gap stands. */
    private double[] events(Endpoint endpoint, double enrolledBefore, double seenAfter) {
        double end = complete(endpoint) + interim.calendar.slack();
        return interim.members.stream()
                .filter(member -> member.start() < enrolledBefore - interim.calendar.slack()
                        && endpoint.hadEvent(member.patient())
                        && member.end(endpoint) > seenAfter + interim.calendar.slack())
                .mapToDouble(member -> endpoint == Endpoint.OS
                        ? member.end(endpoint)
                        : member.start() + (member.clear() + member.patient().pfs()) / 2)
                .filter(time -> time <= end)
                .sorted()
                .toArray();
    }

    public void addTo(Results.Builder results) {
        double[] events = events(endpoints.get(0), Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        double[] cuts = Arrays.stream(SHARES)
                .mapToInt(share -> (int) (share * events.length))
                .filter(count -> count >= FEWEST_BEFORE && events.length - count >= FEWEST_AFTER)
                .mapToDouble(count -> events[count - 1])
                .distinct()
                .toArray();
        int checked = 0;
        List<String> misses = new ArrayList<>();
        for (double cut : cuts) {
            try {
                check(cut, misses).forEach(results::add);
                checked++;
            } catch (UndefinedException | InvalidInputException tooEarly) {
                // As when a group or a level has nobody yet. The note below says so if no cut is left.
            }
        }
        if (checked == 0) {
            results.add(Notes.of(
                    NoteCode.EARLIER_CUTS, "the events so far are too few to check the forecast from an earlier cut"));
        }
        misses.stream()
                .reduce((first, last) -> last)
                .ifPresent(miss -> results.add(
                        Notes.of(NoteCode.FORECAST_MISSED, miss, Advice.of("; compare others with ", Setting.MODEL))
                                .about(null, fitted.fit.models().get(0))));
    }

    private List<ResultRow> check(double cut, List<String> misses) {
        Calendar calendar = interim.calendar.movedBy(cut);
        Map<String, Cohort> then = new LinkedHashMap<>();
        known.forEach((group, cohort) -> then.put(
                group,
                Cohort.of(Histories.each(cohort)
                        .flatMap(patient -> asOf(patient, calendar).stream())
                        .toList())));
        int asked = fitted.plan.settings.resamples();
        InterimFit earlier = fitted.again(
                then,
                calendar,
                interim.request.with(copy -> {
                    copy.lostAfter = Double.POSITIVE_INFINITY;
                    copy.atOnce = false;
                    copy.patients = null;
                    copy.enrolledBy = null;
                    copy.osTargets = new int[0];
                    copy.pfsTargets = new int[0];
                }),
                asked == 0 ? 0 : Math.max(FEWEST_RESAMPLES, Math.min(MOST_RESAMPLES, asked / 10)));
        List<Endpoint> due =
                endpoints.stream().filter(endpoint -> complete(endpoint) > cut).toList();
        String model = earlier.fit.models().get(0);
        ModelForecast forecast = new ModelForecast(
                earlier,
                model,
                due.stream().mapToDouble(endpoint -> complete(endpoint) - cut).toArray(),
                true);
        List<ResultRow> rows = new ArrayList<>();
        for (int k = 0; k < due.size(); k++) {
            Endpoint endpoint = due.get(k);
            double[] law = forecast.mixture().of(endpoint).mean(k);
            double mean = IntStream.range(0, law.length)
                    .mapToDouble(count -> count * law[count])
                    .sum();
            double variance = IntStream.range(0, law.length)
                    .mapToDouble(count -> (count - mean) * (count - mean) * law[count])
                    .sum();
            int came = events(endpoint, cut, cut).length;
            ResultRow row = interim.all()
                    .key(model, Kind.CHECK_COUNT.of(endpoint).at(cut, complete(endpoint)))
                    .row(mean);
            if (asked > 0 && forecast.hasLimits()) {
                double tail = (1 - fitted.plan.settings.level()) / 2;
                row = row.withInterval(CountLaw.quantile(law, tail), CountLaw.quantile(law, 1 - tail));
                if (Math.abs(came - mean) > Math.max(STANDARD_ERRORS * Math.sqrt(variance), MATTERS * came)) {
                    row = row.withNote("a clear miss");
                    misses.add("made " + (calendar.cut().isDate() ? "on " : "at ") + calendar.cut()
                            + ", the forecast would have expected " + Math.round(mean) + " further " + endpoint.event()
                            + "s, and " + came + " came");
                }
            }
            rows.add(row);
            rows.add(interim.all()
                    .key(null, Kind.OBSERVED_CHECK_COUNT.of(endpoint).at(cut, complete(endpoint)))
                    .row(came));
        }
        return rows;
    }

    /** Those who have since turned out lost are marked so. A later clear scan is moved back by whole spacings, or it would tell of the future. */
    private Optional<Patient> asOf(Patient patient, Calendar calendar) {
        Patient marked = patient.withLeftStudy(interim.losses.isLost(patient, Endpoint.OS))
                .withPfsEnded(interim.losses.isLost(patient, Endpoint.PFS)
                        && (patient.hasPfsEnded() || !interim.losses.isLost(patient, Endpoint.OS)));
        double clear = patient.lastClear().orElse(patient.pfs());
        return calendar.seen(marked).map(seen -> {
            if (spacing == 0 || seen.pfsEvent() || clear <= seen.os()) {
                return seen;
            }
            double scan = Math.max(seen.entry(), clear - spacing * Math.ceil((clear - seen.os()) / spacing));
            return seen.withCourse(Math.min(scan, seen.os()), false, seen.os(), false)
                    .withEntry(seen.entry())
                    .withLastClear(Math.min(scan, seen.os()));
        });
    }
}
