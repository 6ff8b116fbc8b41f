package org.idm.api.time;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.idm.api.text.Setting;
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

    /** Returns the unit, or refuses what needs it with the parts of a message. */
    public static <E extends RuntimeException> TimeUnit required(
            Optional<String> name, Object what, Function<Object[], E> refusal) {
        return name.flatMap(TimeUnit::named)
                .orElseThrow(() -> refusal.apply(new Object[] {
                    what,
                    " is by the year, so it needs ",
                    Setting.TIME_UNIT,
                    " days, weeks, months or years",
                    name.map(text -> ", not '" + Text.shortened(text) + "'").orElse("")
                }));
    }

    /** Returns how many of one unit make another. It also knows hours, seconds and the usual abbreviations. */
    public static OptionalDouble ratio(String of, String in) {
        return Text.key(of).equals(Text.key(in))
                ? OptionalDouble.of(1)
                : DoubleStream.of(countPerYear(in) / countPerYear(of))
                        .filter(Double::isFinite)
                        .findFirst();
    }

    private static double countPerYear(String name) {
        return switch (Text.key(name).replaceFirst("(?<=.)s$", "")) {
            case "s", "sec", "second" -> DAYS.perYear * 86_400;
            case "h", "hr", "hour" -> DAYS.perYear * 24;
            case "d", "day" -> DAYS.perYear;
            case "w", "wk", "week" -> WEEKS.perYear;
            case "mo", "mon", "mth", "month" -> MONTHS.perYear;
            case "y", "yr", "year" -> YEARS.perYear;
            default -> Double.NaN;
        };
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the length of a unit in this one. */
    public double lengthOf(TimeUnit other) {
        return perYear / other.perYear;
    }
}
