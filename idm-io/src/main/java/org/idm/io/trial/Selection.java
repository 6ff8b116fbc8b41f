package org.idm.io.trial;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.idm.api.Note;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.io.header.Condition;
import org.idm.io.header.Condition.Operator;
import org.idm.io.header.Flag;
import org.idm.io.header.Header;
import org.idm.io.header.ReadOptions;
import org.idm.io.layout.Layout;
import org.idm.io.table.Column;
import org.idm.io.table.DateStyle;
import org.idm.io.table.NumberStyle;
import org.idm.io.table.PlausibleDates;
import org.idm.io.table.Table;

/** The rows of the population that the filters select. Values that one column is to equal are alternatives; all else must hold together. */
final class Selection {
    /** A number with a leading zero is a code, as the site 01 is. */
    private static final Pattern AMOUNT = Pattern.compile("-?(?:(?:0|[1-9]\\d{0,8})(?:\\.\\d*)?|\\.\\d+)");

    private static final double SECONDS_A_DAY = 86_400;

    private record Filter(Column column, Operator operator, List<String> values) {
        @Override
        public String toString() {
            return column.name() + " " + operator.symbol + " " + String.join(" or ", values);
        }
    }

    private final Table table;
    private final ReadOptions options;
    private final List<Filter> filters = new ArrayList<>();

    Selection(Header header) {
        table = header.table;
        options = header.options;
        Map<Column, Filter> alternatives = new LinkedHashMap<>();
        for (List<Condition> readings : options.filters) {
            Condition condition = readings.stream()
                    .filter(reading -> table.header().contains(reading.column()))
                    .reduce((first, later) -> later)
                    .orElse(readings.get(0));
            Filter filter = new Filter(
                    header.named(Setting.FILTER, condition.column()), condition.operator(), new ArrayList<>());
            Filter earlier = filter.operator == Operator.EQUAL ? alternatives.putIfAbsent(filter.column, filter) : null;
            if (earlier == null) {
                filters.add(filter);
            }
            (earlier == null ? filter : earlier).values.add(condition.value());
        }
    }

    int[] rows(int[] all, Layout layout, List<Note> notes) {
        int[] rows = all;
        for (Filter filter : filters) {
            int[] before = rows;
            Optional<Map.Entry<String, IntPredicate>> exempt = exempt(filter.column, all, layout);
            IntPredicate isJudged = row -> table.isWhole(row)
                    && exempt.filter(rowsOf -> rowsOf.getValue().test(row)).isEmpty();
            int[] judged = Arrays.stream(before).filter(isJudged).toArray();
            Predicate<String> isPlaceholder = placeholders(filter, judged, all);
            IntPredicate holds = switch (filter.operator) {
                case EQUAL -> equality(filter, before);
                case UNEQUAL -> equality(filter, all).negate();
                default -> order(filter, judged).and(row -> !isPlaceholder.test(filter.column.get(row)));
            };
            if (Arrays.stream(judged).noneMatch(holds) && filter.operator != Operator.EQUAL) {
                throw Refusal.CONFLICT.of(
                        Setting.FILTER,
                        " finds no row with " + filter
                                + (before.length < all.length ? " that also meets the conditions before it" : ""));
            }
            rows = Arrays.stream(before).filter(isJudged.negate().or(holds)).toArray();
            notes.add(Notes.of(
                    NoteCode.ROWS_SELECTED,
                    rows.length + " of " + before.length + " rows have " + filter
                            + exempt.map(rowsOf -> ", or are rows of " + rowsOf.getKey()
                                            + ", where that column is always empty,")
                                    .orElse("")
                            + " and are used" + unknowns(filter, judged, holds, isPlaceholder)));
        }
        return rows;
    }

    /** A cell without a value differs from every value, as a blank flag does from Y, but is neither above nor below one. */
    private String unknowns(Filter filter, int[] rows, IntPredicate holds, Predicate<String> isPlaceholder) {
        if (filter.operator == Operator.EQUAL) {
            return "";
        }
        boolean kept = filter.operator == Operator.UNEQUAL;
        boolean ofNames = kept && !Text.isNumber(filter.values.get(0));
        Predicate<String> isMissing = ofNames ? table.missingAmongNames() : Column::isUnknown;
        List<String> cells = Arrays.stream(rows)
                .filter(row -> holds.test(row) == kept)
                .mapToObj(filter.column::get)
                .filter(isMissing.or(isPlaceholder))
                .toList();
        List<String> placeholders = cells.stream().filter(isPlaceholder).toList();
        return cells.isEmpty()
                ? ""
                : "; " + filter.column.name() + " is missing in " + cells.size() + " of "
                        + (kept ? "them" : "the others")
                        + (placeholders.isEmpty()
                                ? ""
                                : ", counting " + Text.count(placeholders.size(), "placeholder") + " such as '"
                                        + placeholders.get(0) + "'");
    }

    /** Tells the placeholders in a column that is ordered by date. All its rows show which dates are real. */
    private Predicate<String> placeholders(Filter filter, int[] judged, int[] all) {
        if (filter.operator == Operator.EQUAL
                || filter.operator == Operator.UNEQUAL
                || !DateStyle.looksLikeDate(filter.values.get(0))) {
            return cell -> false;
        }
        DateStyle style = DateStyle.of(table, List.of(filter.column), judged, options.dayFirst);
        PlausibleDates plausible = style.plausible(List.of(filter.column), all);
        return cell -> plausible.isPlaceholder(style.seconds(cell) / SECONDS_A_DAY);
    }

    /** Refuses a value that none of the rows has, as it is likely misspelt. */
    private IntPredicate equality(Filter filter, int[] rows) {
        Set<String> unseen = new TreeSet<>(filter.values);
        Map<String, Boolean> fits = new HashMap<>();
        for (int row : rows) {
            if (table.isWhole(row)) {
                fits.computeIfAbsent(filter.column.get(row), cell -> {
                    unseen.removeIf(value -> isSame(value, cell));
                    return filter.values.stream().anyMatch(value -> isSame(value, cell));
                });
            }
        }
        for (String value : unseen) {
            throw Refusal.UNKNOWN_NAME.of(
                    Setting.FILTER,
                    " finds no row with " + filter.column.name() + " '" + value + "'; "
                            + suggestion(filter.column, value, rows));
        }
        return row -> fits.getOrDefault(filter.column.get(row), false);
    }

    /** In "age=>65" the operator is the wrong way round, unless the column has values that begin with such a sign. */
    private static String suggestion(Column column, String value, int[] rows) {
        List<String> values = column.distinct(rows, 100);
        return value.matches("[<>!][^=].*") && values.stream().noneMatch(cell -> cell.startsWith(value.substring(0, 1)))
                ? "did you mean '" + column.name() + value.charAt(0) + "="
                        + value.substring(1).strip() + "'?"
                : Text.choices(value, values);
    }

    /** The code 1 picks a cell such as "1:Male", but "1:Female" does not. */
    private static boolean isSame(String value, String cell) {
        if (value.contains(":") && cell.contains(":")) {
            return value.replace(" ", "").equalsIgnoreCase(cell.replace(" ", ""));
        }
        return Flag.canonical(value).equals(Flag.canonical(cell))
                || (AMOUNT.matcher(value).matches()
                        && AMOUNT.matcher(cell).matches()
                        && Double.parseDouble(value) == Double.parseDouble(cell));
    }

    private IntPredicate order(Filter filter, int[] rows) {
        Column column = filter.column;
        String value = filter.values.get(0);
        boolean ofNumbers = Text.isNumber(value);
        double limit = ofNumbers ? Double.parseDouble(value) : day(filter);
        ToDoubleFunction<String> position = ofNumbers
                ? NumberStyle.of(table, List.of(column), rows, options.decimalMark)::parse
                : days(column, rows);
        return row -> {
            String cell = column.get(row);
            if (Column.isUnknown(cell)) {
                return false;
            }
            double found = position.applyAsDouble(cell);
            if (Double.isNaN(found)) {
                throw Refusal.INVALID_DATA.of(
                        table.place(row) + ": " + column.name() + " is '" + Text.shortened(cell) + "', which is no "
                                + (ofNumbers ? "number" : "date") + ", so ",
                        Setting.FILTER,
                        " cannot tell whether "
                                + filter
                                + (ofNumbers && DateStyle.looksLikeDate(cell)
                                        ? "; write the limit as a date, such as 2020-01-31"
                                        : ""));
            }
            return filter.operator.holds(found, limit);
        };
    }

    private static double day(Filter filter) {
        try {
            return (double) LocalDate.parse(filter.values.get(0)).toEpochDay();
        } catch (DateTimeException e) {
            throw Refusal.INVALID_VALUE.causedBy(
                    e,
                    Setting.FILTER,
                    " cannot tell whether " + Text.shortened(filter.toString())
                            + ": an order needs one number such as 65.5, or one date such as 2020-01-31");
        }
    }

    /** The time of day plays no part. A bare count of days has no known origin. */
    private ToDoubleFunction<String> days(Column column, int[] rows) {
        DateStyle style = DateStyle.of(table, List.of(column), rows, options.dayFirst);
        return cell -> cell.length() <= 5 ? Double.NaN : Math.floor(style.seconds(cell) / SECONDS_A_DAY);
    }

    /** Returns the endpoint to which a column does not apply, as the assessor does not to OS. */
    private Optional<Map.Entry<String, IntPredicate>> exempt(Column column, int[] rows, Layout layout) {
        List<Map.Entry<String, IntPredicate>> empty = layout.endpointRows().entrySet().stream()
                .filter(endpoint -> Arrays.stream(rows)
                        .filter(table::isWhole)
                        .filter(endpoint.getValue())
                        .allMatch(row -> Column.isMissing(column.get(row))))
                .toList();
        return empty.size() == 1 ? Optional.of(empty.get(0)) : Optional.empty();
    }
}
