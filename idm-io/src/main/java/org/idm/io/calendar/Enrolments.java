package org.idm.io.calendar;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.Note;
import org.idm.api.Trial;
import org.idm.api.estimand.Fact;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.api.time.CountOrigin;
import org.idm.api.time.TimeUnit;
import org.idm.io.calendar.Days.Origin;
import org.idm.io.header.Header;
import org.idm.io.header.Role;
import org.idm.io.table.Column;
import org.idm.io.table.DateStyle;
import org.idm.io.table.PlausibleDates;

/** Reads when each patient was enrolled: a date, as a day since 1970, or a number in the unit of the times. */
public final class Enrolments {
    /** What the cells are, and what becomes of them. */
    private enum Form {
        DATES,
        /** Days or seconds since a program's origin, which become dates. */
        COUNTS_AS_DATES,
        /** Days beside times in another unit, to which they are converted. */
        DAYS_CONVERTED,
        /** Days beside times in days. */
        DAYS,
        NUMBERS
    }

    private final Header header;
    private final Column column;
    private final Days days;
    private final Optional<Spans> spans;
    private final Optional<TimeUnit> unit;
    private final Form form;
    private final Origin origin;
    private final boolean fromDayOne;
    private final PlausibleDates plausible;

    /** The spans are those from this column, and the unit is what the file states for the times. */
    public Enrolments(Header header, Column column, int[] rows, Optional<Spans> spans, Optional<String> stated) {
        this.header = header;
        this.column = column;
        this.spans = spans;
        days = new Days(
                header,
                column,
                Stream.concat(Stream.of(column), header.find(Role.START).stream())
                        .toList(),
                rows);
        boolean calendar = days.areDates() || (days.hasSizeOfDates() && days.isNamedAsDate());
        Optional<TimeUnit> named = stated.flatMap(TimeUnit::named);
        // Where plain numbers differ by just the time, they are in its unit, whichever that is.
        Optional<TimeUnit> shown = spans.flatMap(Spans::unit).filter(found -> calendar || found != TimeUnit.DAYS);
        if (named.isPresent() && shown.isPresent() && !spans.orElseThrow().allow(named.get())) {
            throw spans.orElseThrow().contradiction(named.get().label());
        }
        unit = named.or(() -> shown);
        boolean inDays = unit.equals(Optional.of(TimeUnit.DAYS));
        if (days.areDates()) {
            form = Form.DATES;
        } else if ((!calendar && shown.isEmpty()) || (stated.isPresent() && unit.isEmpty())) {
            form = Form.NUMBERS;
        } else if (inDays && !days.areSeconds()) {
            form = Form.DAYS;
        } else {
            form = days.hasSizeOfDates() ? Form.COUNTS_AS_DATES : Form.DAYS_CONVERTED;
        }
        origin = spans.flatMap(Spans::origin).orElse(days.likelyOrigin());
        fromDayOne =
                form != Form.NUMBERS && spans.filter(Spans::countFromDayOne).isPresent();
        DoubleStream all = Arrays.stream(rows).mapToDouble(row -> days.day(row, origin));
        plausible = days.areDates() || days.hasSizeOfDates()
                ? PlausibleDates.amongDates(all)
                : PlausibleDates.amongCounts(all);
    }

    public static Column column(Header header) {
        return find(header).orElseThrow(() -> header.missing("the date of enrolment", Setting.ENROLMENT));
    }

    public static Optional<Column> find(Header header) {
        return header.find(Role.ENROLLED)
                .or(() -> header.find(Role.START))
                .or(() -> Stream.of("startdt", "startdtm", "enrolled")
                        .flatMap(name -> header.optional(name).stream())
                        .findFirst());
    }

    /** Returns the trial as one that knows whether its enrolments are dates, and from which day the file counts them. */
    public Trial dated(Trial trial) {
        Trial dated = areDates() ? trial.withDates() : trial;
        return form == Form.COUNTS_AS_DATES ? new CountOrigin(origin.day).attachTo(dated) : dated;
    }

    private boolean areDates() {
        return form == Form.DATES || form == Form.COUNTS_AS_DATES;
    }

    /** Returns the unit of the times, if it is known and is not the days that go without saying. */
    public Optional<String> unit() {
        return unit.filter(found -> found != TimeUnit.DAYS).map(TimeUnit::label);
    }

    public Optional<Note> century() {
        return days.century();
    }

    public List<Note> notes() {
        Optional<Note> assumed = form == Form.COUNTS_AS_DATES
                        && spans.flatMap(Spans::origin).isEmpty()
                ? Optional.of(
                        Notes.of(
                                NoteCode.ORIGIN_ASSUMED,
                                column.name() + " has numbers in place of dates. They are taken to count " + counted()
                                        + ". If they count from another day, the durations hold, but all dates are shifted; write them as dates"))
                : Optional.empty();
        return Stream.concat(spans.flatMap(Spans::disagreement).stream(), assumed.stream())
                .toList();
    }

    private String counted() {
        return (days.areSeconds() ? "seconds" : "days") + " since " + origin.words;
    }

    private double value(int row) {
        return areDates() ? days.day(row, origin) : days.number(row);
    }

    public double read(int[] rows) {
        column.require(rows[0]);
        double first = value(rows[0]);
        if (Double.isNaN(first)) {
            throw column.bad(
                    rows[0],
                    form == Form.DATES
                            ? "which is not a date; write it as 2020-01-31 or 31JAN2020"
                            : form == Form.NUMBERS
                                    ? "which is no number, nor a date such as 2020-01-31"
                                    : "but the other values are numbers");
        }
        if (form != Form.NUMBERS) {
            plausible.require(days.day(rows[0], origin), column, rows[0]);
        }
        for (int row : rows) {
            if (!Column.isUnknown(column.get(row)) && value(row) != first) {
                throw column.bad(
                        row, "but '" + Text.shortened(column.get(rows[0])) + "' on " + header.table.place(rows[0]));
            }
        }
        double start = fromDayOne ? first - 1 : first;
        return form == Form.DAYS_CONVERTED ? start / TimeUnit.DAYS.lengthOf(unit.orElseThrow()) : start;
    }

    public String describe(String use) {
        return "; " + use + " from " + column.name() + (fromDayOne ? ", which is day 1" : "")
                + switch (form) {
                    case COUNTS_AS_DATES -> ", counting " + counted();
                    case DAYS_CONVERTED ->
                        ", with its days converted to " + unit.orElseThrow().label() + ", as all calendar times are";
                    case DATES, DAYS, NUMBERS -> "";
                };
    }

    /** Returns the time from a row's start to a date in another column, if that column has dates. It gives NaN for a cell that is none. */
    public Optional<IntToDoubleFunction> until(Column other, int[] rows) {
        Days ends = new Days(header, other, List.of(column, other), rows);
        return ends.areDates() || (ends.hasSizeOfDates() && ends.isNamedAsDate())
                ? Optional.of(row -> untilDay(ends.day(row, origin), row))
                : Optional.empty();
    }

    /** Returns whether a column may have dates, before any start is known. */
    public static boolean hasDates(Column column, int[] rows) {
        return Arrays.stream(rows)
                .mapToObj(column::get)
                .anyMatch(cell -> DateStyle.looksLikeDate(cell)
                        || (Days.isNamedAsDate(column) && cell.matches("\\d{4,}(?:\\.0*)?")));
    }

    /** Returns the time from a row's start to the data cut. */
    public double until(Fact.Cut cut, int row) {
        Refusal.CONFLICT.unless(
                cut.isDate() || !areDates(),
                Setting.CUT,
                " must be a date such as 2024-01-31, as " + column.name() + " has dates");
        return cut.isDate()
                ? untilDay(cut.value(), row)
                : (form == Form.DAYS_CONVERTED ? cut.value() / daysPerUnit() : cut.value()) - read(new int[] {row});
    }

    private double untilDay(double day, int row) {
        Refusal.CONFLICT.unless(
                days.areDates() || days.hasSizeOfDates(),
                "a date cannot be counted from " + column.name() + ", which has plain numbers");
        read(new int[] {row});
        return (day - days.day(row, origin) + (fromDayOne ? 1 : 0)) / daysPerUnit();
    }

    private double daysPerUnit() {
        return TimeUnit.DAYS.lengthOf(unit.orElse(TimeUnit.DAYS));
    }

    /** Returns by how much a time that is counted from dates may differ from the file's own: by a day, and by its rounding. */
    public double slack(double time) {
        return daysPerUnit() == 1 ? 1 : 1 / daysPerUnit() + 0.05 + 0.015 * time;
    }
}
