package org.idm.forecast.rows;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.idm.api.Cohort;
import org.idm.api.Message;
import org.idm.api.Patient;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Notes;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;
import org.idm.forecast.interim.Calendar;
import org.idm.forecast.interim.Interim;
import org.idm.forecast.interim.InterimFit;
import org.idm.forecast.interim.Request;

/** Where the patients are at the cut, and what the forecast takes for granted about them. */
public final class Assumptions {
    /** With more of the living last seen long ago, the forecast is in doubt. */
    private static final double MANY = 0.1;

    /** Long ago is half a year; or, where the unit is unknown, this share of the time since the first patient. */
    private static final double LONG_AGO = 0.2;

    /** Follow-up this much shorter than enrolment is likely to be in another unit. */
    private static final double TOO_SHORT = 0.2;

    private static final int FEW_RESAMPLES = 20;

    private final InterimFit fitted;
    private final Interim interim;
    private final Map<String, Cohort> asFitted;
    private final Results.Builder results;

    public Assumptions(InterimFit fitted, Results.Builder results) {
        this.fitted = fitted;
        this.results = results;
        interim = fitted.interim;
        asFitted = interim.asFitted();
    }

    public void add() {
        List<String> groups = interim.groups;
        for (int group = 0; group < groups.size(); group++) {
            int index = group;
            Scope arm = new Scope.Arm(groups.get(group));
            List<Interim.Member> members = interim.members.stream()
                    .filter(member -> member.group() == index)
                    .toList();
            addStates(arm, members);
            Cohort cohort = Objects.requireNonNull(asFitted.get(groups.get(group)));
            add(arm, Kind.DROPOUT_RATE.only(), interim.losses.hazard(cohort, Endpoint.OS));
            add(arm, Kind.PFS_DROPOUT_RATE.only(), interim.losses.hazard(cohort, Endpoint.PFS));
        }
        if (!groups.contains(Trial.ALL)) {
            add(interim.all(), Kind.PATIENTS.only(), interim.members.size());
            addStates(interim.all(), interim.members);
        }
        add(interim.all(), Kind.PATIENTS_TO_COME.only(), interim.toCome);
        Kind.EVENT_COUNT.all().forEach(count -> add(interim.all(), count, interim.events(count.endpoint()).length));
        noteContacts();

        noteUnusedTime();
        noteEnrolment();
        if (interim.members.stream()
                .anyMatch(member -> member.patient().lastClear().isPresent())) {
            note(
                    NoteCode.SCANS,
                    "a progression is counted when it happens; the scan that shows it comes later, by half the time between scans on average");
        }
        if (fitted.plan.settings.resamples() == 0) {
            note(
                    NoteCode.NO_RESAMPLES,
                    "the fitted hazards are taken as true, so the limits are too narrow",
                    Advice.of("; ", Setting.RESAMPLES, " adds their uncertainty"));
        } else if (fitted.plan.settings.resamples() < FEW_RESAMPLES) {
            note(
                    NoteCode.NO_RESAMPLES,
                    "with only " + Text.count(fitted.plan.settings.resamples(), "resample")
                            + ", the forecast and its limits are largely chance",
                    Advice.of("; ", Setting.RESAMPLES.is(1000), " settles them"));
        }
    }

    private void add(Scope scope, Estimand estimand, double value) {
        results.add(scope.key(null, estimand).row(value));
    }

    private void addStates(Scope scope, List<Interim.Member> members) {
        for (Kind state :
                List.of(Kind.PATIENTS_FREE, Kind.PATIENTS_PROGRESSED, Kind.PATIENTS_DEAD, Kind.PATIENTS_LOST)) {
            add(scope, state.only(), (double)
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

    private void note(NoteCode code, Object... parts) {
        results.add(Notes.of(code, parts));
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
                    NoteCode.UNIT_IN_DOUBT,
                    "nobody has been followed for even a fifth of the " + Text.number(interim.age()) + inUnit
                            + " since the first enrolment. If PFS and OS are in another unit, the forecast is wrong",
                    interim.calendar.cut().isDate()
                            ? Advice.of("; with dates, name it with ", Setting.TIME_UNIT)
                            : "; convert the times of enrolment to the unit of PFS and OS, or write them as dates");
        }
        if (interim.calendar.countsPerUnit() != 1) {
            note(
                    NoteCode.TIME_UNIT,
                    "the times of enrolment count days, as only then do the last contacts of the living fall together. Calendar times are given in those days, and shown in"
                            + inUnit + " of " + Text.number(interim.calendar.countsPerUnit(), 6) + " days");
        }
        noteLosses(inUnit);
        if (Double.isFinite(request.lostAfter)) {
            return;
        }
        double old = unit.flatMap(TimeUnit::named)
                .map(named -> Math.floor(named.perYear) / 2)
                .map(half -> half > 6 ? Math.floor(half) : half)
                .orElse(Double.parseDouble(Text.number(LONG_AGO * interim.age(), 2)));
        for (Endpoint endpoint : List.of(Endpoint.OS, Endpoint.PFS)) {
            List<Patient> open = interim.members.stream()
                    .map(Interim.Member::patient)
                    .filter(patient -> !patient.osEvent()
                            && !endpoint.hadEvent(patient)
                            && !interim.losses.isLost(patient, endpoint))
                    .toList();
            long stale = open.stream()
                    .filter(patient -> interim.losses.silence(patient, endpoint) > old)
                    .count();
            if (stale > MANY * open.size()
                    && (endpoint == Endpoint.OS
                            || request.pfsTargets.length + request.times.length + request.calendarTimes.length > 0)) {
                note(
                        NoteCode.OLD_CONTACTS,
                        stale + " of the " + open.size()
                                + (endpoint == Endpoint.OS
                                        ? " living patients were last seen"
                                        : " patients without a PFS event were last assessed")
                                + " more than " + Text.number(old) + inUnit + " before the cut. If they are lost, the "
                                + endpoint.event() + "s will come later than forecast",
                        interim.losses.marked
                                ? Advice.of(
                                        "; mark them for ", endpoint == Endpoint.OS ? Setting.ENDED : Setting.PFS_ENDED)
                                : Advice.of("; ", Setting.LOST_AFTER.is(Text.number(old)), " counts them as lost"));
                return;
            }
        }
    }

    private void noteLosses(String inUnit) {
        Request request = interim.request;
        long unscanned = interim.members.stream()
                .filter(member -> state(member) == Kind.PATIENTS_FREE && !member.scanned())
                .count();
        double hidden = interim.members.stream()
                .filter(Interim.Member::followed)
                .mapToDouble(member -> 1 - member.kept())
                .sum();
        String lost = Double.isFinite(request.lostAfter)
                ? "patients last seen more than " + Text.number(request.lostAfter) + inUnit
                        + " before the cut are lost, and add no event"
                : interim.losses.marked ? "patients who left the study are lost, and add no event" : "";
        if (!lost.isEmpty() || unscanned > 0) {
            note(
                    NoteCode.LOST,
                    lost
                            + (unscanned == 0
                                    ? ""
                                    : lost.isEmpty()
                                            ? "PFS has ended for " + Text.count(unscanned, "living patient")
                                                    + ", who add no PFS event"
                                            : "; " + unscanned + " more are lost for PFS alone")
                            + (hidden < 0.5
                                    ? ""
                                    : ". About " + Math.round(hidden)
                                            + " of those who are overdue are taken to be lost too")
                            + (request.dropout == null ? ". The others drop out at the rate seen so far" : ""));
        }
    }

    /** Those who die are followed to the end, so cutting the living off at their last scan inflates the hazard of death. */
    private void noteUnusedTime() {
        List<Patient> patients = Interim.patients(asFitted.values()).toList();
        double unused = patients.stream()
                        .filter(patient ->
                                !patient.pfsEvent() && patient.lastClear().isEmpty())
                        .mapToDouble(patient -> patient.os() - patient.pfs())
                        .sum()
                / patients.stream().mapToDouble(Patient::os).sum();
        if (unused > MANY) {
            note(
                    NoteCode.OS_TIME_UNUSED,
                    "the fit leaves out " + Text.percent(unused)
                            + " of the time that patients are known to have lived, as it lies after their censored PFS. The hazard of death may then be far too high",
                    Advice.of("; ", Setting.AFTER_PFS_CENSORING.is("unknown"), " uses all of it"));
        }
    }

    private void noteEnrolment() {
        Calendar calendar = interim.calendar;
        if (interim.toCome > 0) {
            note(
                    NoteCode.ENROLMENT,
                    Text.count(interim.toCome, "more patient") + " will enrol evenly up to "
                            + calendar.at(interim.enrolledBy),
                    interim.request.enrolledBy == null
                            ? Message.of(
                                    ", at the rate of the " + interim.recent() + " who came since "
                                            + calendar.at(-interim.recentSpan())
                                            + (fitted.plan.settings.resamples() > 0
                                                    ? "; the limits allow for the chance in that"
                                                    : ""),
                                    Advice.of("; ", Setting.ENROLLED_BY, " sets another end"))
                            : "");
        } else if (interim.request.patients == null
                && interim.members.stream().anyMatch(member -> member.start() > -interim.recentSpan() / 5)) {
            note(
                    NoteCode.ENROLMENT_CLOSED,
                    "no more patients are counted, though some came shortly before the cut",
                    Advice.of("; ", Setting.PATIENTS, " gives the final size"));
        }
    }
}
