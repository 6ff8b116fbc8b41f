package org.idm.forecast;

import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.ResultRow;
import org.idm.forecast.interim.Calendar;

/**
 * When a trial reaches a number of events, with the prediction limits, as the summary prints them. A trial with dates has the dates, and any
 * other has the times, which lie on the axis of enrolment and are in the unit of PFS and OS. A value is also missing if the target may never
 * be reached, if the model gives no forecast, or if a date is over 1000 years off. A target that has been reached has no limits. Immutable.
 */
public final class TargetDate {
    private final ResultRow row;
    private final Calendar calendar;

    TargetDate(ResultRow row, Calendar calendar) {
        this.row = row;
        this.calendar = calendar;
    }

    /** Returns the expected date, which is the median; for a target that has been reached, the date of that event. */
    public Optional<LocalDate> date() {
        return toDate(row.estimate());
    }

    /** Returns the earlier limit of the date. */
    public Optional<LocalDate> lowerDate() {
        return toDate(row.lower());
    }

    /** Returns the later limit of the date. */
    public Optional<LocalDate> upperDate() {
        return toDate(row.upper());
    }

    /** Returns the expected time, which is the median; for a target that has been reached, the time of that event. */
    public OptionalDouble time() {
        return toTime(row.estimate());
    }

    /** Returns the earlier limit of the time. */
    public OptionalDouble lowerTime() {
        return toTime(row.lower());
    }

    /** Returns the later limit of the time. */
    public OptionalDouble upperTime() {
        return toTime(row.upper());
    }

    /** Returns the same as a row of the results, which counts from the cut. Its note says why a value is missing. */
    public ResultRow row() {
        return row;
    }

    private Optional<LocalDate> toDate(OptionalDouble sinceCut) {
        return sinceCut.isPresent() ? calendar.date(sinceCut.orElseThrow()) : Optional.empty();
    }

    private OptionalDouble toTime(OptionalDouble sinceCut) {
        return sinceCut.isPresent() ? calendar.time(sinceCut.orElseThrow()) : sinceCut;
    }

    /** Returns the expected date, or else the row. */
    @Override
    public String toString() {
        return date().map(LocalDate::toString).orElseGet(row::toString);
    }
}
