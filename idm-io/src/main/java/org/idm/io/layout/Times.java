package org.idm.io.layout;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.io.header.Header;
import org.idm.io.header.Role;
import org.idm.io.table.Column;
import org.idm.io.table.DateStyle;
import org.idm.io.table.NumberStyle;
import org.idm.io.table.PlausibleDates;
import org.idm.io.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads times: numbers, or dates that are counted in days from a start date. */
public final class Times {
    private static final Pattern UNIT =
            Pattern.compile("(?:pfs|os|survival|time|durn?|duration|in)(" + Role.UNITS + ")$");

    private final Table table;
    private final @Nullable Column start;
    private final @Nullable DateStyle dates;
    private final Optional<PlausibleDates> plausible;
    public final NumberStyle numbers;
    public final Optional<String> unit;

    /** The stated units are those that a row under the header gives. */
    public Times(
            Header header,
            @Nullable Column start,
            List<Column> columns,
            List<Column> covariates,
            int[] rows,
            Map<Column, String> stated) {
        table = header.table;
        this.start = start;
        List<Column> dated =
                Stream.concat(Stream.ofNullable(start), columns.stream()).toList();
        dates = start == null ? null : DateStyle.of(table, dated, rows, header.options.dayFirst);
        plausible = Optional.ofNullable(dates).map(style -> style.plausible(dated, rows));
        numbers = NumberStyle.of(
                table,
                Stream.concat(start == null ? columns.stream() : Stream.empty(), covariates.stream())
                        .toList(),
                rows,
                header.options.decimalMark);
        Map<String, String> units = new TreeMap<>();
        for (Column column : start == null ? columns : List.<Column>of()) {
            UNIT.matcher(Text.key(column.name()))
                    .results()
                    .forEach(match -> units.putIfAbsent(unitName(match.group(1)), column.name()));
            Optional.ofNullable(stated.get(column)).ifPresent(word -> units.putIfAbsent(word, column.name()));
        }
        if (units.size() > 1) {
            throw differentUnits("the columns " + String.join(" and ", units.values()), units.keySet());
        }
        unit = start == null ? units.keySet().stream().findFirst() : Optional.of("days");
    }

    static InvalidInputException differentUnits(String what, Collection<String> units) {
        return Refusal.INVALID_DATA.of(
                what + " are in different units (" + String.join(", ", units) + "); convert them to one");
    }

    public static String unitName(String word) {
        String key = Text.key(word);
        return !key.matches(Role.UNITS)
                ? key
                : Stream.of("days", "weeks", "months", "years", "hours", "seconds")
                        .filter(name -> name.charAt(0) == key.charAt(0))
                        .findFirst()
                        .orElse(key);
    }

    public double read(Column column, int row) {
        if (start != null && dates != null) {
            double days = (seconds(dates, column, row) - seconds(dates, start, row)) / 86_400;
            if (days < 0) {
                throw column.bad(row, "which is before " + start.name() + " (" + start.get(row) + ")");
            }
            return days;
        }
        String cell = column.require(row);
        double time = numbers.parse(cell);
        if (Double.isNaN(time) && DateStyle.looksLikeDate(cell)) {
            throw Refusal.MISSING_SETTING.of(
                    table.place(row) + ": " + column.name() + " is the date '" + cell + "'",
                    Advice.of("; name the column of start dates with ", Setting.START));
        }
        if (!(time >= 0)) {
            throw column.bad(row, time < 0 ? "but a time cannot be negative" : "which is not a number");
        }
        return time;
    }

    private double seconds(DateStyle style, Column column, int row) {
        double seconds = style.seconds(column.require(row));
        if (Double.isNaN(seconds)) {
            throw column.bad(
                    row,
                    style.areCounts()
                            ? "but the other dates are counts of days, of up to five digits"
                            : "which is not a date; write it as 2020-01-31 or 31JAN2020");
        }
        plausible.orElseThrow().require(seconds / 86_400, column, row);
        return seconds;
    }

    public Optional<Note> century() {
        return dates == null ? Optional.empty() : dates.century();
    }

    public String describe() {
        return start != null ? "; days from " + start.name() : numbers.hasDecimalComma() ? "; decimal commas" : "";
    }
}
