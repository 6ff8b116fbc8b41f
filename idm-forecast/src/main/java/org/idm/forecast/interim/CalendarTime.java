package org.idm.forecast.interim;

import java.io.Serializable;
import java.time.LocalDate;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;

/** A point on the calendar: a date, as its day since 1970, or a number in the data's unit. */
public record CalendarTime(double value, boolean isDate) implements Serializable {
    public CalendarTime {
        if (!Double.isFinite(value)) {
            throw Refusal.INVALID_VALUE.of("a calendar time must be finite, not " + value);
        }
    }

    public static CalendarTime of(LocalDate date) {
        return new CalendarTime((double) date.toEpochDay(), true);
    }

    @Override
    public String toString() {
        return isDate ? LocalDate.ofEpochDay(Math.round(value)).toString() : Text.number(value, 7);
    }
}
