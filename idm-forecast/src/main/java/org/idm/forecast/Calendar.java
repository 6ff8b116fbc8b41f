package org.idm.forecast;

import java.io.Serializable;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.api.time.Ties;
import org.idm.api.time.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Turns a trial's calendar into time since the cut, in the unit of its data.
 *
 * @param unit the length of that unit on the calendar: in days if that has dates, and else 1
 * @param slack how far after the cut a time may lie by rounding
 * @param countsPerUnit the days in that unit, if the times of enrolment are numbers that turn out to count days; else 1
 * @param datesFromCounts whether the file has counts of days or seconds, which were read as dates
 */
record Calendar(Moment cut, double unit, double slack, double countsPerUnit, boolean datesFromCounts)
        implements Serializable {
    private static final int SAS_ORIGIN = -3653;
    private static final int SPREADSHEET_ORIGIN = -25_569;
    private static final int FEWEST_COUNTED_DAYS = 3000;
    private static final int FEWEST_SURVIVORS = 10;
    private static final double MOST_YEARS = 100;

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
        double counts = trial.hasDates()
                ? 1
                : timeUnit.flatMap(TimeUnit::named)
                        .map(named -> countsPerUnit(all, named))
                        .orElse(1.0);
        double length = unit * counts;
        double latest = all.stream()
                .mapToDouble(patient -> patient.enrolment().orElseThrow() + patient.os() * length)
                .max()
                .orElseThrow();
        double longest = all.stream().mapToDouble(Patient::os).max().orElseThrow();
        // Months and years are rounded, so under dates they are right to the day.
        Calendar own = new Calendar(
                new Moment(length == 1 ? latest : Math.rint(latest) / counts, trial.hasDates()),
                unit,
                length == 1 ? Ties.TOLERANCE * longest : 0.5 / length,
                counts,
                trial.hasDates() && trial.notes().stream().anyMatch(note -> Notes.is(note, NoteCode.ORIGIN_ASSUMED)));
        return asked == null
                ? own
                : new Calendar(own.checked(asked, "--cut"), unit, own.slack, counts, own.datesFromCounts);
    }

    /** The living were mostly last seen near the cut. If that holds only with enrolment in days, it counts days. */
    private static double countsPerUnit(List<Patient> all, TimeUnit unit) {
        double days = TimeUnit.DAYS.lengthOf(unit);
        List<Patient> living =
                all.stream().filter(patient -> !patient.osEvent()).toList();
        if (living.size() >= FEWEST_SURVIVORS
                && 2 * spreadOfContacts(living, days)
                        < Math.min(spreadOfContacts(living, 0), spreadOfContacts(living, 1))) {
            return days;
        }
        DoubleSummaryStatistics starts = all.stream()
                .mapToDouble(patient -> patient.enrolment().orElseThrow())
                .summaryStatistics();
        double span = starts.getMax() - starts.getMin();
        if (span > MOST_YEARS * unit.perYear && all.stream().allMatch(patient -> 5 * patient.os() < span)) {
            throw Refusal.INVALID_DATA.of("the times of enrolment span " + Text.number(span) + ", which in "
                    + unit.label() + " is over a century; write them as dates, or convert them to " + unit.label());
        }
        return 1;
    }

    /** Returns the interquartile range of the last contacts, if a unit of follow-up has this length on the calendar. */
    private static double spreadOfContacts(List<Patient> patients, double length) {
        double[] contacts = patients.stream()
                .mapToDouble(patient -> patient.enrolment().orElseThrow() + patient.os() * length)
                .sorted()
                .toArray();
        return contacts[3 * contacts.length / 4] - contacts[contacts.length / 4];
    }

    /** The origins that a reader assumes lie 60 years apart, so the file's is the one that comes nearest to the cut. */
    private Moment dateOf(double count) {
        return new Moment(
                Stream.of(count + SAS_ORIGIN, count + SPREADSHEET_ORIGIN, Math.floor(count / 86_400) + SAS_ORIGIN)
                        .min(Comparator.comparingDouble(day -> Math.abs(day - cut.value())))
                        .orElseThrow(),
                true);
    }

    private Moment checked(Moment moment, String option) {
        if (datesFromCounts && !moment.isDate()) {
            Moment date = dateOf(moment.value());
            // A small number, such as a time after the cut, is no such count.
            if (Math.abs(date.value() - cut.value()) < MOST_YEARS * TimeUnit.DAYS.perYear
                    && moment.value() >= FEWEST_COUNTED_DAYS) {
                return date;
            }
        }
        if (moment.isDate() != cut.isDate()) {
            throw new InvalidInputException(option + " is " + moment + ", but the times of enrolment are "
                    + (cut.isDate() ? "dates; give a date such as " : "numbers; give a number such as ")
                    + new Moment(cut.value() * countsPerUnit, cut.isDate()));
        }
        return new Moment(moment.value() / countsPerUnit, moment.isDate());
    }

    double since(Moment moment, String option) {
        return (checked(moment, option).value() - cut.value()) / unit;
    }

    /** Returns when a patient was enrolled. */
    double start(Patient patient) {
        return (patient.enrolment().orElseThrow() / countsPerUnit - cut.value()) / unit;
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
