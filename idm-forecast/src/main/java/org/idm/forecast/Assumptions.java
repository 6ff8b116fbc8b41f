package org.idm.forecast;

import java.util.List;
import java.util.Optional;
import org.idm.api.Cohort;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;

/** Where the patients are at the cut, and what the forecast takes for granted about them. */
final class Assumptions {
    /** With more of the living last seen long ago, the forecast is in doubt. */
    private static final double MANY = 0.1;

    /** Long ago is half a year; or, where the unit is unknown, this share of the time since the first patient. */
    private static final double LONG_AGO = 0.2;

    /** Follow-up this much shorter than enrolment is likely to be in another unit. */
    private static final double TOO_SHORT = 0.2;

    private static final int FEW_RESAMPLES = 20;

    private final InterimFit fitted;
    private final Interim interim;
    private final Results.Builder results;

    Assumptions(InterimFit fitted, Results.Builder results) {
        this.fitted = fitted;
        this.results = results;
        interim = fitted.interim;
    }

    void add() {
        List<String> groups = interim.groups;
        for (int group = 0; group < groups.size(); group++) {
            int index = group;
            List<Interim.Member> own = interim.members.stream()
                    .filter(member -> member.group() == index)
                    .toList();
            addStates(groups.get(group), own);
            add(
                    groups.get(group),
                    Kind.DROPOUT_RATE.only(),
                    interim.dropout(
                            Cohort.of(own.stream().map(Interim.Member::patient).toList())));
        }
        if (!groups.contains(Trial.ALL)) {
            add(Trial.ALL, Kind.PATIENTS.only(), interim.members.size());
            addStates(Trial.ALL, interim.members);
        }
        add(Trial.ALL, Kind.PATIENTS_TO_COME.only(), interim.toCome);
        Kind.EVENT_COUNT.all().forEach(count -> add(Trial.ALL, count, interim.events(count.endpoint()).length));
        noteContacts();
        noteDropout();
        noteUnusedTime();
        noteEnrolment();
        if (interim.members.stream()
                .anyMatch(member -> member.patient().lastClear().isPresent())) {
            note(
                    "scans",
                    "a progression is counted when it happens; the scan that shows it comes later, by half the time between scans on average");
        }
        if (fitted.plan.settings.resamples() == 0) {
            note(
                    "no-resamples",
                    "the fitted hazards are taken as true, so the limits are too narrow; --bootstrap adds their uncertainty");
        } else if (fitted.plan.settings.resamples() < FEW_RESAMPLES) {
            note(
                    "no-resamples",
                    "with only " + Text.count(fitted.plan.settings.resamples(), "resample")
                            + ", the forecast and its limits are largely chance; --bootstrap 1000 settles them");
        }
    }

    private void add(String group, Estimand estimand, double value) {
        results.add(ResultRow.of(group, null, estimand.quantity(), value));
    }

    private void addStates(String group, List<Interim.Member> members) {
        for (Kind state :
                List.of(Kind.PATIENTS_FREE, Kind.PATIENTS_PROGRESSED, Kind.PATIENTS_DEAD, Kind.PATIENTS_LOST)) {
            add(group, state.only(), (double)
                    members.stream().filter(member -> state(member) == state).count());
        }
    }

    private static Kind state(Interim.Member member) {
        return member.patient().osEvent()
                ? Kind.PATIENTS_DEAD
                : !member.followed()
                        ? Kind.PATIENTS_LOST
                        : member.patient().pfsEvent() ? Kind.PATIENTS_PROGRESSED : Kind.PATIENTS_FREE;
    }

    private void note(String code, String message) {
        results.add(Note.of(code, message));
    }

    private void noteContacts() {
        Request request = interim.request;
        Optional<String> unit = Optional.ofNullable(fitted.plan.settings.timeUnit());
        String inUnit = unit.map(name -> " " + name).orElse("");
        if (interim.members.stream()
                        .mapToDouble(member -> member.patient().os())
                        .max()
                        .orElseThrow()
                < TOO_SHORT * interim.age()) {
            note(
                    "unit-in-doubt",
                    "nobody has been followed for even a fifth of the " + Text.number(interim.age()) + inUnit
                            + " since the first enrolment. If PFS and OS are in another unit, the forecast is wrong; "
                            + (interim.calendar.cut().isDate()
                                    ? "with dates, name it with --time-unit"
                                    : "convert the times of enrolment to the unit of PFS and OS, or write them as dates"));
        }
        if (interim.calendar.countsPerUnit() != 1) {
            note(
                    "time-unit",
                    "the times of enrolment count days, as only then do the last contacts of the living fall together. Calendar times are given in those days, and shown in"
                            + inUnit + " of " + Text.number(interim.calendar.countsPerUnit(), 6) + " days");
        }
        if (Double.isFinite(request.lostAfter)) {
            long unscanned = interim.members.stream()
                    .filter(member -> state(member) == Kind.PATIENTS_FREE && !member.scanned())
                    .count();
            note(
                    "lost",
                    "patients last seen more than " + Text.number(request.lostAfter) + inUnit
                            + " before the cut are lost, and add no event"
                            + (unscanned == 0 ? "" : "; " + unscanned + " more are lost for PFS alone")
                            + (request.dropout == null ? ". The others drop out at the rate seen so far" : ""));
            return;
        }
        double old = unit.flatMap(TimeUnit::named)
                .map(own -> Math.floor(own.perYear) / 2)
                .map(half -> half > 6 ? Math.floor(half) : half)
                .orElse(Double.parseDouble(Text.number(LONG_AGO * interim.age(), 2)));
        for (Endpoint endpoint : List.of(Endpoint.OS, Endpoint.PFS)) {
            List<Patient> open = interim.members.stream()
                    .map(Interim.Member::patient)
                    .filter(patient -> !patient.osEvent() && !endpoint.hadEvent(patient))
                    .toList();
            long stale = open.stream()
                    .filter(patient -> interim.lag(patient, endpoint) > old)
                    .count();
            if (stale > MANY * open.size()
                    && (endpoint == Endpoint.OS
                            || request.pfsTargets.length + request.times.length + request.moments.length > 0)) {
                note(
                        "old-contacts",
                        stale + " of the " + open.size()
                                + (endpoint == Endpoint.OS
                                        ? " living patients were last seen"
                                        : " patients without a PFS event were last assessed")
                                + " more than " + Text.number(old) + inUnit + " before the cut. If they are lost, the "
                                + endpoint.event() + "s will come later than forecast; --lost-after " + Text.number(old)
                                + " counts them as lost");
                return;
            }
        }
    }

    /** A loss shows only once it is old enough, but the default hazard is over all time observed. */
    private void noteDropout() {
        double lostAfter = interim.request.lostAfter;
        double all = 0;
        double old = 0;
        for (Interim.Member member : interim.members) {
            Patient patient = member.patient();
            all += patient.os() - patient.entry();
            old += Math.max(0, Math.min(patient.os(), -member.start() - lostAfter) - patient.entry());
        }
        long lost = interim.members.stream()
                .filter(member -> state(member) == Kind.PATIENTS_LOST)
                .count();
        if (interim.request.dropout == null && lost > 0 && old > 0 && old < (1 - MANY) * all) {
            String rate = Text.number(lost / old, 3);
            note(
                    "dropout-understated",
                    "a recent loss cannot be seen yet, so the dropout hazard of " + Text.number(lost / all, 3)
                            + " is too low, and the events will come later than forecast. Over the time in which a loss would show, it is "
                            + rate + "; --dropout " + rate + " takes that");
        }
    }

    /** Those who die are followed to the end, so cutting the living off at their last scan inflates the hazard of death. */
    private void noteUnusedTime() {
        List<Patient> patients =
                interim.members.stream().map(Interim.Member::patient).toList();
        double unused = patients.stream()
                        .filter(patient ->
                                !patient.pfsEvent() && patient.lastClear().isEmpty())
                        .mapToDouble(patient -> patient.os() - patient.pfs())
                        .sum()
                / patients.stream().mapToDouble(Patient::os).sum();
        if (unused > MANY) {
            note(
                    "os-time-unused",
                    "the fit leaves out " + Text.percent(unused)
                            + " of the time that patients are known to have lived, as it lies after their censored PFS. The hazard of death may then be far too high; --after-pfs-censoring unknown uses all of it");
        }
    }

    private void noteEnrolment() {
        Calendar calendar = interim.calendar;
        if (interim.toCome > 0) {
            note(
                    "enrolment",
                    Text.count(interim.toCome, "more patient") + " will enrol evenly up to "
                            + calendar.moment(interim.enrolledBy)
                            + (interim.request.enrolledBy == null
                                    ? ", at the rate of the " + interim.recent() + " who came since "
                                            + calendar.moment(-interim.recentSpan())
                                            + "; --enrolled-by sets another end"
                                    : ""));
        } else if (interim.request.patients == null
                && interim.members.stream().anyMatch(member -> member.start() > -interim.recentSpan() / 5)) {
            note(
                    "enrolment-closed",
                    "no more patients are counted, though some came shortly before the cut; --patients gives the final size");
        }
    }
}
