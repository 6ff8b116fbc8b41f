package org.idm.io.calendar;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.Note;
import org.idm.api.text.Text;
import org.idm.io.header.Header;
import org.idm.io.table.Column;
import org.idm.io.table.DateStyle;
import org.idm.io.table.NumberStyle;
import org.jspecify.annotations.Nullable;

/** A column of calendar times: dates, or bare numbers, which may count days or seconds. */
final class Days {
    private static final double SECONDS = 86_400;
    /** Enough cells to see what a column holds. */
    private static final int SAMPLE = 200;

    /** The days from which programs count. */
    enum Origin {
        SAS(-3653, "1960-01-01, as SAS does"),
        SPREADSHEET(-25_569, "1899-12-30, as spreadsheets do"),
        UNIX(0, "1970-01-01, as R does"),
        OLD_SPREADSHEET(-24_107, "1904-01-01, as some spreadsheets do");

        final int day;
        final String words;

        Origin(int day, String words) {
            this.day = day;
            this.words = words;
        }
    }

    final Column column;
    private final @Nullable DateStyle dates;
    private final NumberStyle numbers;
    private final double middle;
    /** Many patients share a date, which is slow to parse. */
    private final Map<String, Double> parsed = new HashMap<>();

    /** The columns that are dated alike, with this one among them and the starts first, settle the order of day and month. */
    Days(Header header, Column column, List<Column> datedAlike, int[] rows) {
        this.column = column;
        List<String> cells = Arrays.stream(rows)
                .mapToObj(column::get)
                .filter(cell -> !Column.isUnknown(cell))
                .limit(SAMPLE)
                .toList();
        boolean areDates = 2 * cells.stream().filter(Days::isDate).count() > cells.size();
        dates = areDates ? DateStyle.of(header.table, datedAlike, rows, header.options.dayFirst) : null;
        numbers =
                NumberStyle.of(header.table, areDates ? List.of() : List.of(column), rows, header.options.decimalMark);
        double[] sizes = (areDates ? Stream.<String>empty() : cells.stream())
                .mapToDouble(numbers::parse)
                .filter(Double::isFinite)
                .distinct()
                .sorted()
                .toArray();
        middle = sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    }

    private static boolean isDate(String cell) {
        return DateStyle.looksLikeDate(cell) || cell.matches("(?:19|20)\\d\\d[01]\\d[0-3]\\d");
    }

    boolean areDates() {
        return dates != null;
    }

    /** Returns whether its name ends as those of dates do. */
    boolean isNamedAsDate() {
        return isNamedAsDate(column);
    }

    static boolean isNamedAsDate(Column column) {
        return Text.key(column.name()).matches(".*(?:dtm?|dat|date|datetime)|date.*");
    }

    boolean areSeconds() {
        return middle >= 4e8 && middle < 6e9;
    }

    /** Returns whether its numbers have the size of days or seconds since one of the origins. */
    boolean hasSizeOfDates() {
        return areSeconds() || (middle >= 5000 && middle < 70_000);
    }

    /** ADaM's numbers are SAS's, unless they would then pass 2050. */
    Origin likelyOrigin() {
        return !areSeconds() && middle >= 33_000 ? Origin.SPREADSHEET : Origin.SAS;
    }

    /** Returns a cell of a column of numbers as it stands, or NaN. */
    double number(int row) {
        return numbers.parse(column.get(row));
    }

    /** Returns the whole day since 1970, or NaN. The origin is that of bare numbers. */
    double day(int row, Origin origin) {
        DateStyle style = dates;
        return style == null
                ? Math.floor(number(row) / (areSeconds() ? SECONDS : 1)) + origin.day
                : parsed.computeIfAbsent(column.get(row), cell -> Math.floor(style.seconds(cell) / SECONDS));
    }

    Optional<Note> century() {
        return Optional.ofNullable(dates).flatMap(DateStyle::century);
    }
}
