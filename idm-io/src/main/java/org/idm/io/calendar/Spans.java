package org.idm.io.calendar;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;
import org.idm.io.calendar.Days.Origin;
import org.idm.io.header.Header;
import org.idm.io.table.Column;
import org.idm.io.table.NumberStyle;
import org.idm.io.table.PlausibleDates;

/** An ADTTE gives each time twice: as AVAL, and as the days from STARTDT to ADT. Together they show how both are counted. */
final class Spans {
    private static final int SAMPLE = 200;

    private final Header header;
    private final Days start;
    private final Days end;
    private final Column time;
    private final NumberStyle numbers;
    private final int[] rows;
    private final int[] sample;
    private Origin origin;
    private Optional<TimeUnit> unit = Optional.empty();

    private Spans(Header header, Days start, Days end, Column time, NumberStyle numbers, int[] all) {
        this.header = header;
        this.start = start;
        this.end = end;
        this.time = time;
        this.numbers = numbers;
        origin = (start.areDates() ? end : start).likelyOrigin();
        rows = Arrays.stream(all)
                .filter(row -> !Double.isNaN(days(row, origin) + value(row)))
                .toArray();
        sample = Arrays.stream(rows).filter(row -> value(row) > 0).limit(SAMPLE).toArray();
        long most = sample.length / 2;
        // Only a date beside a number can show where the numbers count from.
        for (Origin candidate : tellsOrigin() ? List.of(Origin.values()) : List.of(origin)) {
            for (TimeUnit length : TimeUnit.values()) {
                long fitting = countAgreeing(candidate, length);
                if (fitting > most) {
                    most = fitting;
                    origin = candidate;
                    unit = Optional.of(length);
                }
            }
        }
    }

    /** Returns nothing if the dates are ambiguous, as the times can be read without them. */
    static Optional<Spans> of(Header header, Column start, Column end, Column time, NumberStyle numbers, int[] rows) {
        try {
            List<Column> both = List.of(start, end);
            return Optional.of(new Spans(
                    header,
                    new Days(header, start, both, rows),
                    new Days(header, end, both, rows),
                    time,
                    numbers,
                    rows));
        } catch (InvalidInputException ambiguous) {
            return Optional.empty();
        }
    }

    private double days(int row, Origin from) {
        return end.day(row, from) - start.day(row, from);
    }

    private double value(int row) {
        return numbers.parse(time.get(row));
    }

    /** Allows for a day added, for rounding, and for the several lengths of a month. */
    private boolean agrees(int row, Origin from, TimeUnit in) {
        double length = TimeUnit.DAYS.lengthOf(in);
        double value = value(row);
        double days = days(row, from);
        return Math.abs(value * length - days) <= 2 + (value == Math.rint(value) ? 1 : 0.1) * length + 0.03 * days;
    }

    private long countAgreeing(Origin from, TimeUnit in) {
        return Arrays.stream(sample).filter(row -> agrees(row, from, in)).count();
    }

    /** Very short times fit several units. */
    boolean allow(TimeUnit in) {
        return countAgreeing(origin, in) > sample.length / 2;
    }

    /** Returns the unit in which most times are the days between their dates. */
    Optional<TimeUnit> unit() {
        return unit;
    }

    private boolean tellsOrigin() {
        return start.areDates() != end.areDates();
    }

    /** Returns the day from which bare numbers count, if the other column shows it. */
    Optional<Origin> origin() {
        return unit.filter(found -> tellsOrigin()).map(found -> origin);
    }

    /** ADaM counts the first day as day 1, so that an event falls a day before STARTDT + AVAL. */
    boolean countFromDayOne() {
        double length = TimeUnit.DAYS.lengthOf(unit.orElse(TimeUnit.DAYS));
        return 2
                        * Arrays.stream(sample)
                                .filter(row -> Math.abs(value(row) * length - 1 - days(row, origin)) < 0.5)
                                .count()
                > sample.length;
    }

    /** Returns a note if some times do not agree with their dates, and a warning if most do not. */
    Optional<Note> disagreement() {
        int[] odd = unit.map(found -> Arrays.stream(rows)
                        .filter(row -> !agrees(row, origin, found))
                        .toArray())
                .orElse(sample.length == 0 ? sample : rows);
        if (odd.length == 0) {
            return Optional.empty();
        }
        return Optional.of(Notes.of(
                unit.isPresent() ? NoteCode.DATES_DISAGREE : NoteCode.UNIT_IN_DOUBT,
                time.name() + " is not the time from " + start.column.name() + " to " + end.column.name() + " in "
                        + (unit.isPresent() ? Text.count(odd.length, "row") : "most rows, in any unit") + "; "
                        + example(odd[0]) + ". A forecast goes by " + start.column.name() + " and " + time.name()
                        + ", and is wrong if they are"));
    }

    InvalidInputException contradiction(String stated) {
        return Refusal.INVALID_DATA.of("the file gives " + time.name() + " in " + stated
                + ", but by its dates it is in "
                + unit.orElseThrow().label() + ": "
                + example(Arrays.stream(sample)
                        .filter(row -> agrees(row, origin, unit.orElseThrow()))
                        .findFirst()
                        .orElseThrow())
                + ". Correct the unit or the times");
    }

    private String example(int row) {
        return header.table.place(row) + " has "
                + String.join(
                        ", ",
                        Stream.of(start.column, end.column, time)
                                .map(column -> column.name() + " " + Text.shortened(column.get(row)))
                                .toList());
    }

    PlausibleDates plausibleDates() {
        DoubleStream days = Stream.of(start, end)
                .flatMapToDouble(column -> Arrays.stream(rows).mapToDouble(row -> column.day(row, origin)));
        return start.areDates() || start.hasSizeOfDates()
                ? PlausibleDates.amongDates(days)
                : PlausibleDates.amongCounts(days);
    }

    /** Refuses a row whose time was worked out from a placeholder. Beside a time of its own, one does no harm. */
    void requireRealDates(int row, PlausibleDates plausible) {
        if (Arrays.stream(TimeUnit.values()).anyMatch(length -> agrees(row, origin, length))) {
            plausible.require(start.day(row, origin), start.column, row);
            plausible.require(end.day(row, origin), end.column, row);
        }
    }
}
