package org.idm.io.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.Note;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.jspecify.annotations.Nullable;

/** How a file writes dates: ISO, SAS (01JAN2020), day and month as numbers in one order, or serial numbers of days. */
public final class DateStyle {
    private static final String TIME =
            "(?:[T :](?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:\\.\\d+)?))?Z?)?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)" + TIME);
    private static final Pattern COMPACT =
            Pattern.compile("(?<year>(?:19|20)\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)" + TIME);
    private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
    private static final Pattern NAMED =
            Pattern.compile("(?<day>\\d\\d?)[- /]?(?<month>[A-Za-z]{3,9})[- /]?" + YEAR + TIME);
    private static final Pattern NAME_FIRST =
            Pattern.compile("(?<month>[A-Za-z]{3,9})\\.? (?<day>\\d\\d?),? (?<year>\\d{4})" + TIME);
    private static final Pattern DAY_FIRST =
            Pattern.compile("(?<day>\\d\\d?)[-/.](?<month>\\d\\d?)[-/.]" + YEAR + TIME);
    private static final Pattern MONTH_FIRST =
            Pattern.compile("(?<month>\\d\\d?)[-/.](?<day>\\d\\d?)[-/.]" + YEAR + TIME);
    private static final Pattern SHORT_YEAR_FIRST =
            Pattern.compile("(?<year>\\d\\d)[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)" + TIME);
    /** POSIX's rule, which unlike a window around today gives the same dates in every year. */
    private static final int FIRST_SHORT_YEAR = 1969;
    /** So many more impossible dates rule out an order. */
    private static final int CLEAR_LEAD = 5;

    private static final Pattern SERIAL = Pattern.compile("\\d{1,5}");

    private final List<Pattern> forms;

    private @Nullable String shortYear;

    private DateStyle(List<Pattern> forms) {
        this.forms = forms;
    }

    private static DateStyle inOrder(Pattern numbers) {
        return new DateStyle(List.of(YEAR_FIRST, COMPACT, NAMED, NAME_FIRST, numbers));
    }

    /**
     * Finds the style of these columns, of which the first holds the starts. It refuses an order of day and month that is not
     * given and that the values do not settle.
     */
    public static DateStyle of(Table table, List<Column> columns, int[] rows, @Nullable Boolean dayFirst) {
        long serials = 0;
        long known = 0;
        boolean days = false;
        boolean months = false;
        boolean fullYears = false;
        String doubt = null;
        for (Column column : columns) {
            for (int row : rows) {
                String cell = column.get(row);
                known += Column.isUnknown(cell) ? 0 : 1;
                serials += SERIAL.matcher(cell).matches() ? 1 : 0;
                Matcher date = DAY_FIRST.matcher(cell);
                // A placeholder need not be written as the dates are.
                if (date.matches()
                        && (date.group("year").length() == 2
                                || PlausibleDates.isPossibleYear(Integer.parseInt(date.group("year"))))) {
                    days |= Integer.parseInt(date.group("day")) > 12;
                    months |= Integer.parseInt(date.group("month")) > 12;
                    fullYears |= date.group("year").length() == 4;
                    doubt = doubt != null ? doubt : table.place(row) + ": " + column.name() + " is '" + cell + "'";
                }
            }
        }
        if (doubt == null || dayFirst != null || (fullYears && days != months)) {
            return doubt == null && 4 * serials > 3 * known
                    ? new DateStyle(List.of())
                    : inOrder(Objects.requireNonNullElse(dayFirst, days) ? DAY_FIRST : MONTH_FIRST);
        }
        Optional<Pattern> order = fullYears ? Optional.empty() : onlyPossibleOrder(columns, rows);
        if (order.isEmpty()) {
            throw Refusal.AMBIGUOUS_FILE.of(
                    doubt + ", and the dates do not settle whether the day or the month comes first",
                    Advice.of(
                            "; give ",
                            Setting.DATE_ORDER.is("dmy"),
                            " or ",
                            Setting.DATE_ORDER.is("mdy"),
                            (fullYears ? "" : ", or if the year comes first, write it with four digits")));
        }
        return inOrder(order.get());
    }

    /** With two digits, a number above 12 may be the year. In a wrong order, though, many dates fall before their start. */
    private static Optional<Pattern> onlyPossibleOrder(List<Column> columns, int[] rows) {
        List<Map.Entry<Pattern, Long>> ranked = Stream.of(DAY_FIRST, MONTH_FIRST, SHORT_YEAR_FIRST)
                .map(order -> Map.entry(order, inOrder(order).countImpossible(columns, rows)))
                .sorted(Map.Entry.comparingByValue())
                .toList();
        return ranked.get(1).getValue() >= 2 * ranked.get(0).getValue() + CLEAR_LEAD
                ? Optional.of(ranked.get(0).getKey())
                : Optional.empty();
    }

    private long countImpossible(List<Column> columns, int[] rows) {
        return Arrays.stream(rows)
                .limit(10_000)
                .mapToLong(row -> {
                    double start = seconds(columns.get(0).get(row));
                    return columns.stream()
                            .map(column -> column.get(row))
                            .filter(cell -> !Column.isUnknown(cell) && !(seconds(cell) >= start))
                            .count();
                })
                .sum();
    }

    /** Returns whether the dates are bare counts of days. */
    public boolean areCounts() {
        return forms.isEmpty();
    }

    /** Returns what tells the placeholders among the dates of these columns. */
    public PlausibleDates plausible(List<Column> columns, int[] rows) {
        DoubleStream days = columns.stream()
                .flatMap(column -> Arrays.stream(rows).mapToObj(column::get))
                .distinct()
                .mapToDouble(cell -> seconds(cell) / 86_400);
        return areCounts() ? PlausibleDates.amongCounts(days) : PlausibleDates.amongDates(days);
    }

    /** Returns a note on the century, if a date with a year of two digits has been read. */
    public Optional<Note> century() {
        return Optional.ofNullable(shortYear)
                .map(example -> Notes.of(
                        NoteCode.CENTURY_ASSUMED,
                        "years of two digits are taken as " + FIRST_SHORT_YEAR + " to " + (FIRST_SHORT_YEAR + 99)
                                + ", so that " + example));
    }

    /** Returns whether two texts are one day in some order of day and month. */
    public static boolean mayBeSameDay(String first, String second) {
        return Stream.of(DAY_FIRST, MONTH_FIRST)
                .map(DateStyle::inOrder)
                .anyMatch(style ->
                        Math.floor(style.seconds(first) / 86_400) == Math.floor(style.seconds(second) / 86_400));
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
                    int year = Integer.parseInt(date.group("year"));
                    boolean isShort = date.group("year").length() == 2;
                    LocalDate day = LocalDate.of(
                            isShort ? FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100) : year,
                            month(date.group("month")),
                            Integer.parseInt(date.group("day")));
                    if (isShort && shortYear == null) {
                        shortYear = "'" + cell + "' is " + day;
                    }
                    return ((day.toEpochDay() * 24 + part(date, "hour")) * 60 + part(date, "minute")) * 60
                            + part(date, "second");
                } catch (DateTimeException e) {
                    return Double.NaN;
                }
            }
        }
        return areCounts() && SERIAL.matcher(cell).matches() ? 86_400 * Double.parseDouble(cell) : Double.NaN;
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
