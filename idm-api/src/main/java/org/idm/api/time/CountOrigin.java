package org.idm.api.time;

import java.io.Serializable;
import java.util.Optional;
import org.idm.api.text.Typed;

/**
 * The day from which a file counts the days or seconds that were read as a trial's dates. The trial keeps it.
 *
 * @param day since 1970
 */
public record CountOrigin(int day) implements Serializable {
    private static final double SECONDS_PER_DAY = 86_400;

    public static Optional<CountOrigin> of(Object trial) {
        return Optional.ofNullable((CountOrigin) Typed.of(trial));
    }

    public <T> T attachTo(T trial) {
        return Typed.attach(this, trial);
    }

    /** Returns the day since 1970 of a count of days or of seconds, whichever comes nearer to a day of the trial. */
    public double dayOf(double count, double near) {
        double ofDays = count + day;
        double ofSeconds = Math.floor(count / SECONDS_PER_DAY) + day;
        return Math.abs(ofDays - near) <= Math.abs(ofSeconds - near) ? ofDays : ofSeconds;
    }
}
