package org.idm.forecast;

import java.io.Serializable;
import java.time.LocalDate;
import org.idm.api.InvalidInputException;
import org.idm.api.text.Text;

/** A point on the calendar: a date, as its day since 1970, or a number in the data's unit. */
record Moment(double value, boolean isDate) implements Serializable {
    Moment {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("a calendar time must be finite, not " + value);
        }
    }

    static Moment of(LocalDate date) {
        return new Moment((double) date.toEpochDay(), true);
    }

    @Override
    public String toString() {
        return isDate ? LocalDate.ofEpochDay(Math.round(value)).toString() : Text.number(value, 7);
    }
}
