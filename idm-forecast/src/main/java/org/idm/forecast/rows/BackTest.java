package org.idm.forecast.rows;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.forecast.interim.Calendar;
import org.idm.forecast.interim.Interim;
import org.idm.forecast.interim.InterimFit;
import org.idm.forecast.mixture.CompletedTrial;

/** What happened to the patients of a forecast, where the data go on past the cut. */
public final class BackTest {
    private final InterimFit fitted;
    private final List<Interim.Member> members;

    /** The latest time in the data. */
    public final double end;

    public BackTest(Trial trial, InterimFit fitted) {
        this.fitted = fitted;
        Interim interim = fitted.interim;
        Calendar calendar = interim.calendar;
        List<Interim.Member> all = trial.groups().entrySet().stream()
                .flatMap(group -> Interim.patients(List.of(group.getValue()))
                        .map(patient -> new Interim.Member(
                                patient,
                                interim.groups.indexOf(group.getKey()),
                                calendar.start(patient),
                                false,
                                false,
                                1)))
                .toList();
        end = all.stream().mapToDouble(member -> member.end(Endpoint.OS)).max().orElseThrow();
        members = all.stream()
                .collect(Collectors.partitioningBy(
                        member -> calendar.seen(member.patient()).isEmpty()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .flatMap(part -> part.getValue().stream().sorted(Comparator.comparingDouble(Interim.Member::start)))
                .limit((long) interim.members.size() + interim.toCome)
                .toList();
    }

    public boolean exists() {
        return end > fitted.interim.calendar.slack();
    }

    public CompletedTrial asObserved(Endpoint endpoint) {
        CompletedTrial trial = new CompletedTrial(members.size(), endpoint);
        for (int i = 0; i < members.size(); i++) {
            Interim.Member member = members.get(i);
            trial.set(
                    i,
                    member.group(),
                    member.start(),
                    endpoint.time(member.patient()),
                    endpoint.hadEvent(member.patient()));
        }
        return trial;
    }

    public void addTo(Results.Builder results, double[] times) {
        Interim interim = fitted.interim;
        double slack = interim.calendar.slack();
        int lacking = interim.members.size() + interim.toCome - members.size();
        results.add(Notes.of(
                NoteCode.BACK_TEST,
                "the data go on to " + interim.calendar.at(end)
                        + "; what lies after the cut is hidden from the forecast, and shown as observed"
                        + (lacking > 0 ? ". They lack " + Text.count(lacking, "patient") + " of those forecast" : "")));
        if (members.stream().anyMatch(member -> member.patient().lastClear().isPresent())) {
            results.add(
                    Notes.of(
                            NoteCode.BACK_TEST_SCANS,
                            "the data hold only each patient's last clear visit, so one who has a later one is taken as clear at the cut. That uses what was not known then, and understates progression; a file from the time of the cut gives a true back-test"));
        }
        for (Endpoint endpoint : List.of(Endpoint.OS, Endpoint.PFS)) {
            CompletedTrial trial = asObserved(endpoint);
            int events = trial.events(Double.POSITIVE_INFINITY);
            for (int target : interim.request.targets(endpoint)) {
                boolean reached = target <= events;
                String otherwise = "the data end with " + Text.count(events, endpoint.event());
                results.add(row(
                        interim.all(),
                        Kind.OBSERVED_TIME_TO_EVENT.of(endpoint, target),
                        trial.timeOf(target),
                        otherwise));
                for (int group : fitted.compared()) {
                    double ratio = trial.compare(group, fitted.reference, target)[1];
                    results.add(row(
                            fitted.contrast(group),
                            Kind.OBSERVED_RATIO_AT_EVENT.of(endpoint, target),
                            ratio > 0 ? ratio : Double.NaN,
                            reached ? "one group had no event" : otherwise));
                }
            }
            for (double t : times) {
                results.add(row(
                        interim.all(),
                        Kind.OBSERVED_EVENT_COUNT.of(endpoint).at(t),
                        t <= end + slack ? trial.events(t + slack) : Double.NaN,
                        "the data end before then"));
            }
        }
    }

    private static ResultRow row(Scope scope, Estimand estimand, double value, String otherwise) {
        RowKey key = scope.key(null, estimand);
        return Double.isFinite(value) ? key.row(value) : key.undefined(UndefinedException.doesNotExist(otherwise));
    }
}
