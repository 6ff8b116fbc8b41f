package org.idm.io.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.idm.api.Note;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;
import org.idm.io.table.Column;
import org.idm.io.table.DateStyle;
import org.idm.io.table.NumberStyle;
import org.jspecify.annotations.Nullable;

/** Reads when each patient was enrolled: a date, as a day since 1970, or a number. */
final class Enrolments {
    private static final double DAY = 86_400;

    /** Enough rows to see how a file counts its days. */
    private static final int SAMPLE = 200;

    private final Header header;
    private final Column column;

    /** ADTTE's date of the event, and its time. */
    private final Optional<Column> end;

    private final Optional<Column> value;

    private ToDoubleFunction<String> parser = cell -> Double.NaN;
    private @Nullable DateStyle dates;
    private boolean fromDayOne;

    Enrolments(Header header) {
        this.header = header;
        column = header.find(Role.ENROLLED)
                .or(() -> header.find(Role.START))
                .or(() -> Stream.of("startdt", "startdtm", "enrolled")
                        .flatMap(name -> header.optional(name).stream())
                        .findFirst())
                .orElseThrow(() -> header.missing("the date of enrolment", Role.ENROLLED.option));
        end = header.isGiven(Role.START) ? Optional.empty() : header.optional("adt");
        value = end.flatMap(date -> header.optional("aval"));
    }

    void learn(int[] rows, Optional<String> unit) {
        List<String> cells = Arrays.stream(rows)
                .mapToObj(column::get)
                .filter(cell -> !Column.isUnknown(cell))
                .limit(SAMPLE)
                .toList();
        if (2
                        * cells.stream()
                                .filter(cell ->
                                        DateStyle.looksLikeDate(cell) || cell.matches("(?:19|20)\\d\\d[01]\\d[0-3]\\d"))
                                .count()
                <= cells.size()) {
            parser = NumberStyle.of(header.table, List.of(column), rows, header.options.decimalMark)::parse;
            return;
        }
        DateStyle style = DateStyle.of(
                header.table,
                Stream.concat(Stream.of(column), header.find(Role.START).stream())
                        .toList(),
                rows,
                header.options.dayFirst);
        dates = style;
        parser = cell -> Math.floor(style.seconds(cell) / DAY);
        double days = unit.flatMap(TimeUnit::named).map(TimeUnit.DAYS::lengthOf).orElse(1.0);
        // ADaM counts the first day as day 1, so that an event falls a day before STARTDT + AVAL.
        fromDayOne = end.isPresent()
                && value.isPresent()
                && 2
                                * Arrays.stream(rows)
                                        .limit(SAMPLE)
                                        .filter(row -> value.get().get(row).matches("\\d+(?:\\.\\d*)?")
                                                && Math.abs(Double.parseDouble(value.get()
                                                                                .get(row))
                                                                        * days
                                                                - 1
                                                                - parser.applyAsDouble(end.get()
                                                                        .get(row))
                                                                + parser.applyAsDouble(column.get(row)))
                                                        < 0.5)
                                        .count()
                        > Math.min(SAMPLE, rows.length);
    }

    boolean areDates() {
        return dates != null;
    }

    Optional<Note> century() {
        return Optional.ofNullable(dates).flatMap(DateStyle::century);
    }

    double read(int[] rows) {
        double first = parser.applyAsDouble(column.require(rows[0]));
        if (Double.isNaN(first)) {
            throw column.bad(
                    rows[0],
                    areDates()
                            ? "which is not a date; write it as 2020-01-31 or 31JAN2020"
                            : "which is no number, nor a date such as 2020-01-31");
        }
        for (int row : rows) {
            if (!Column.isUnknown(column.get(row)) && parser.applyAsDouble(column.get(row)) != first) {
                throw column.bad(
                        row, "but '" + Text.shortened(column.get(rows[0])) + "' on " + header.table.place(rows[0]));
            }
        }
        return fromDayOne ? first - 1 : first;
    }

    String describe() {
        return "; enrolment from " + column.name() + (fromDayOne ? ", which is day 1" : "");
    }
}
