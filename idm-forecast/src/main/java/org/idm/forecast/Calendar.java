package org.idm.forecast;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.api.notice.Refusal;
import org.idm.api.time.Ties;
import org.idm.api.time.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Turns a trial's calendar into time since the cut, in the unit of its data.
 *
 * @param unit the length of that unit on the calendar: in days if that has dates, and else 1
 * @param slack how far after the cut a time may lie by rounding
 */
record Calendar(Moment cut, double unit, double slack) implements Serializable {

    static Calendar of(Trial trial, Optional<String> timeUnit, @Nullable Moment asked) {
        double unit = trial.hasDates()
                ? TimeUnit.DAYS.lengthOf(
                        timeUnit.isEmpty()
                                ? TimeUnit.DAYS
                                : TimeUnit.required(timeUnit, "a date of enrolment", Refusal.MISSING_SETTING::of))
                : 1;
        List<Patient> all = Interim.patients(trial.groups().values()).toList();
        if (all.stream().anyMatch(patient -> patient.enrolment().isEmpty())) {
            throw new InvalidInputException(
                    "a forecast needs each patient's time of enrolment; name its column with --enrolled");
        }
        double latest = all.stream()
                .mapToDouble(patient -> patient.enrolment().orElseThrow() + patient.os() * unit)
                .max()
                .orElseThrow();
        double longest = all.stream().mapToDouble(Patient::os).max().orElseThrow();
        // Months and years are rounded, so under dates they are right to the day.
        Calendar own = new Calendar(
                new Moment(unit == 1 ? latest : Math.rint(latest), trial.hasDates()),
                unit,
                unit == 1 ? Ties.TOLERANCE * longest : 0.5 / unit);
        return asked == null ? own : new Calendar(own.checked(asked, "--cut"), unit, own.slack);
    }

    private Moment checked(Moment moment, String option) {
        if (moment.isDate() != cut.isDate()) {
            throw new InvalidInputException(option + " is " + moment + ", but the times of enrolment are "
                    + (cut.isDate() ? "dates; give a date such as " : "numbers; give a number such as ") + cut);
        }
        return moment;
    }

    double since(Moment moment, String option) {
        return (checked(moment, option).value() - cut.value()) / unit;
    }

    /** Returns when a patient was enrolled. */
    double start(Patient patient) {
        return (patient.enrolment().orElseThrow() - cut.value()) / unit;
    }

    Moment moment(double sinceCut) {
        return new Moment(cut.value() + sinceCut * unit, cut.isDate());
    }

    /** Returns what is known of a patient at the cut; nothing of one who comes on that day or later. */
    Optional<Patient> seen(Patient patient) {
        double end = -start(patient);
        if (end <= (unit == 1 ? slack : 0) || patient.entry() >= end) {
            return Optional.empty();
        }
        if (patient.os() <= end + slack) {
            return Optional.of(patient);
        }
        boolean progressed = patient.pfsEvent() && patient.pfs() <= end + slack;
        double clear = Math.min(patient.lastClear().orElse(patient.pfs()), progressed ? patient.pfs() : end);
        Patient known = patient.withCourse(
                        progressed ? patient.pfs() : clear,
                        progressed,
                        Math.max(end, progressed ? patient.pfs() : 0),
                        false)
                .withEntry(patient.entry());
        return Optional.of(patient.lastClear().isPresent() ? known.withLastClear(clear) : known);
    }
}
