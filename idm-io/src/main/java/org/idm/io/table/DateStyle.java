package org.idm.io.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.idm.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** How a file writes dates: ISO, SAS (01JAN2020), day and month as numbers in one order, or serial numbers of days. */
public final class DateStyle {
    private static final String TIME =
            "(?:[T :](?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:\\.\\d+)?))?Z?)?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)" + TIME);
    private static final Pattern COMPACT =
            Pattern.compile("(?<year>(?:19|20)\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)" + TIME);
    private static final Pattern NAMED =
            Pattern.compile("(?<day>\\d\\d?)[- /]?(?<month>[A-Za-z]{3,9})[- /]?(?<year>\\d{4})" + TIME);
    private static final Pattern NAME_FIRST =
            Pattern.compile("(?<month>[A-Za-z]{3,9})\\.? (?<day>\\d\\d?),? (?<year>\\d{4})" + TIME);
    private static final Pattern DAY_FIRST =
            Pattern.compile("(?<day>\\d\\d?)[-/.](?<month>\\d\\d?)[-/.](?<year>\\d{4})" + TIME);
    private static final Pattern MONTH_FIRST =
            Pattern.compile("(?<month>\\d\\d?)[-/.](?<day>\\d\\d?)[-/.](?<year>\\d{4})" + TIME);
    private static final Pattern SERIAL = Pattern.compile("\\d{1,5}");

    private final List<Pattern> forms;

    private DateStyle(List<Pattern> forms) {
        this.forms = forms;
    }

    /** Finds the style of these columns. It refuses an order of day and month that is not given and that no value settles. */
    public static DateStyle of(Table table, Collection<Column> columns, int[] rows, @Nullable Boolean dayFirst) {
        boolean serial = true;
        boolean days = false;
        boolean months = false;
        String doubt = null;
        for (Column column : columns) {
            for (int row : rows) {
                String cell = column.get(row);
                serial = serial
                        && (Column.isMissing(cell) || SERIAL.matcher(cell).matches());
                Matcher date = DAY_FIRST.matcher(cell);
                if (date.matches()) {
                    days |= Integer.parseInt(date.group("day")) > 12;
                    months |= Integer.parseInt(date.group("month")) > 12;
                    doubt = doubt != null ? doubt : table.place(row) + ": " + column.name() + " is '" + cell + "'";
                }
            }
        }
        if (doubt != null && dayFirst == null && days == months) {
            throw new InvalidInputException(
                    doubt
                            + ", and the dates do not settle whether the day or the month comes first; give --date-order dmy or --date-order mdy");
        }
        return new DateStyle(
                serial
                        ? List.of()
                        : List.of(
                                YEAR_FIRST,
                                COMPACT,
                                NAMED,
                                NAME_FIRST,
                                Objects.requireNonNullElse(dayFirst, days) ? DAY_FIRST : MONTH_FIRST));
    }

    public static boolean looksLikeDate(String cell) {
        return Stream.of(YEAR_FIRST, NAMED, NAME_FIRST, DAY_FIRST)
                .anyMatch(form -> form.matcher(cell).matches());
    }

    /** Returns the date in seconds, in which differences are exact, or NaN if the text is none. */
    public double seconds(String cell) {
        for (Pattern form : forms) {
            Matcher date = form.matcher(cell);
            if (date.matches()) {
                try {
                    LocalDate day = LocalDate.of(
                            Integer.parseInt(date.group("year")),
                            month(date.group("month")),
                            Integer.parseInt(date.group("day")));
                    return ((day.toEpochDay() * 24 + part(date, "hour")) * 60 + part(date, "minute")) * 60
                            + part(date, "second");
                } catch (DateTimeException e) {
                    return Double.NaN;
                }
            }
        }
        return forms.isEmpty() ? 86_400 * Double.parseDouble(cell) : Double.NaN;
    }

    private static double part(Matcher date, String name) {
        return Double.parseDouble(Objects.requireNonNullElse(date.group(name), "0"));
    }

    private static int month(String text) {
        return Character.isDigit(text.charAt(0))
                ? Integer.parseInt(text)
                : Arrays.stream(java.time.Month.values())
                        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                        .mapToInt(java.time.Month::getValue)
                        .findFirst()
                        .orElse(0);
    }
}
