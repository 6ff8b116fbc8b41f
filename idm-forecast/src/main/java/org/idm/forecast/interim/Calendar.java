package org.idm.forecast.interim;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.api.estimand.Fact;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.api.time.CountOrigin;
import org.idm.api.time.Ties;
import org.idm.api.time.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Turns a trial's calendar into time since the cut, in the unit of its data.
 *
 * @param unit the length of that unit on the calendar: in days if that has dates, and else 1
 * @param slack how far after the cut a time may lie by rounding
 * @param countsPerUnit the days in that unit, if the times of enrolment are numbers that turn out to count days; else 1
 * @param origin of the counts of days or seconds that were read as its dates, if there were such
 */
public record Calendar(
        CalendarTime cut,
        double unit,
        double slack,
        double countsPerUnit,
        @Nullable CountOrigin origin) implements Serializable {

    private static final int FEWEST_COUNTED_DAYS = 3000;
    private static final int FEWEST_SURVIVORS = 10;
    private static final double MOST_YEARS = 100;

    /** A date further off says nothing, and may not even exist. */
    private static final double MOST_DAYS_AHEAD = 365_250;

    public static Calendar of(Trial trial, Optional<String> timeUnit, @Nullable CalendarTime asked) {
        double unit = trial.hasDates()
                ? TimeUnit.DAYS.lengthOf(
                        timeUnit.isEmpty()
                                ? TimeUnit.DAYS
                                : TimeUnit.required(timeUnit, "a date of enrolment", Refusal.MISSING_SETTING::of))
                : 1;
        List<Patient> all = Interim.patients(trial.groups().values()).toList();
        Refusal.MISSING_SETTING.unless(
                all.stream().allMatch(patient -> patient.enrolment().isPresent()),
                "a forecast needs each patient's time of enrolment",
                Advice.of("; name its column with ", Setting.ENROLMENT));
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
        Calendar atLatest = new Calendar(
                new CalendarTime(length == 1 ? latest : Math.rint(latest) / counts, trial.hasDates()),
                unit,
                length == 1 ? Ties.TOLERANCE * longest : 0.5 / length,
                counts,
                CountOrigin.of(trial).orElse(null));
        return asked == null
                ? atLatest
                : new Calendar(atLatest.checked(asked, Setting.CUT), unit, atLatest.slack, counts, atLatest.origin);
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

    private CalendarTime checked(CalendarTime when, Setting setting) {
        if (origin != null && !when.isDate()) {
            CalendarTime date = new CalendarTime(origin.dayOf(when.value(), cut.value()), true);
            // A small number, such as a time after the cut, is no such count.
            if (Math.abs(date.value() - cut.value()) < MOST_YEARS * TimeUnit.DAYS.perYear
                    && when.value() >= FEWEST_COUNTED_DAYS) {
                return date;
            }
        }
        if (when.isDate() != cut.isDate()) {
            throw Refusal.CONFLICT.of(
                    setting,
                    " is " + when + ", but the times of enrolment are "
                            + (cut.isDate() ? "dates; give a date such as " : "numbers; give a number such as ")
                            + new CalendarTime(cut.value() * countsPerUnit, cut.isDate()));
        }
        return new CalendarTime(when.value() / countsPerUnit, when.isDate());
    }

    /** Returns the same calendar with another cut, which is given as a time from this one. */
    public Calendar movedBy(double time) {
        return new Calendar(at(time), unit, slack, countsPerUnit, origin);
    }

    public double since(CalendarTime when, Setting setting) {
        return (checked(when, setting).value() - cut.value()) / unit;
    }

    /** Returns when a patient was enrolled. */
    public double start(Patient patient) {
        return (patient.enrolment().orElseThrow() / countsPerUnit - cut.value()) / unit;
    }

    public CalendarTime at(double sinceCut) {
        return new CalendarTime(cut.value() + sinceCut * unit, cut.isDate());
    }

    /** Returns the cut from which results count their dates, which is a whole day. */
    public Fact.Cut reportedCut() {
        return new Fact.Cut(cut.isDate() ? (double) Math.round(cut.value()) : cut.value(), cut.isDate());
    }

    /** Returns the day of a time after the cut, as the summary has it; nothing without dates. */
    public Optional<LocalDate> date(double sinceCut) {
        return cut.isDate() && sinceCut * unit <= MOST_DAYS_AHEAD
                ? Optional.of(LocalDate.ofEpochDay(Math.round(reportedCut().value() + sinceCut * unit)))
                : Optional.empty();
    }

    /** Returns the calendar time of a time after the cut; nothing with dates. */
    public OptionalDouble time(double sinceCut) {
        return cut.isDate() ? OptionalDouble.empty() : OptionalDouble.of(cut.value() + sinceCut);
    }

    /** Returns what is known of a patient at the cut; nothing of one who comes on that day or later. */
    public Optional<Patient> seen(Patient patient) {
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
                .withEntry(patient.entry())
                .withLeftStudy(false)
                .withPfsEnded(patient.hasPfsEnded() && patient.pfs() <= end + slack);
        return Optional.of(patient.lastClear().isPresent() ? known.withLastClear(clear) : known);
    }
}
