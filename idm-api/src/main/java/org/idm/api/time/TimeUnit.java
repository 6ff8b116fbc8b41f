package org.idm.api.time;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.idm.api.text.Text;

/** The units of time that can be turned into years. */
public enum TimeUnit {
    DAYS(365.25),
    WEEKS(365.25 / 7),
    MONTHS(12),
    YEARS(1);

    public final double perYear;

    TimeUnit(double perYear) {
        this.perYear = perYear;
    }

    /** Takes the plural or the singular, in any case. */
    public static Optional<TimeUnit> named(String name) {
        return Arrays.stream(values())
                .filter(unit -> unit.label().equalsIgnoreCase(name.strip())
                        || unit.label().equalsIgnoreCase(name.strip() + "s"))
                .findFirst();
    }

    /** Returns the unit, or refuses what needs it. */
    public static <E extends RuntimeException> TimeUnit required(
            Optional<String> name, String what, Function<String, E> refusal) {
        return name.flatMap(TimeUnit::named)
                .orElseThrow(() ->
                        refusal.apply(what + " is by the year, so it needs --time-unit days, weeks, months or years"
                                + name.map(text -> ", not '" + Text.shortened(text) + "'")
                                        .orElse("")));
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the length of a unit in this one. */
    public double lengthOf(TimeUnit other) {
        return perYear / other.perYear;
    }
}
