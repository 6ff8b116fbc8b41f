package org.idm.io.life;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.io.file.Interruption;
import org.idm.io.table.WholeSheet.Row;
import org.jspecify.annotations.Nullable;

/** Collects the cells of one population in one year from the rows of a file. */
final class Entries {
    private static final int MOST_TITLES = 50;

    private final @Nullable String year;
    private final List<Entry> entries = new ArrayList<>();
    private final TreeSet<String> years = new TreeSet<>();
    /** The names in each column of countries or regions. */
    private final Map<Integer, Set<String>> regions = new TreeMap<>();

    private final Map<String, Optional<Age>> ages = new HashMap<>();
    private final Map<String, Optional<LifeFunction>> indicators = new HashMap<>();

    private Entries(@Nullable String year) {
        this.year = year;
    }

    /** Refuses a file without rates, and one in which they could be those of several years or countries. */
    static List<Entry> of(List<Row> rows, @Nullable String year) {
        Entries found = new Entries(year);
        found.scan(
                hasYearsAfterTabs(rows) ? rows.stream().map(Entries::cutAtTabs).toList() : rows);
        found.requireOneTable();
        return found.entries;
    }

    /** Eurostat's TSV has commas between the keys of a row, and tabs between its years. */
    private static boolean hasYearsAfterTabs(List<Row> rows) {
        return !rows.isEmpty()
                && rows.get(0).cells().stream().anyMatch(cell -> cell.matches("(?i)\\w+\\\\time\\w*\t.*"));
    }

    private static Row cutAtTabs(Row row) {
        return new Row(
                row.place(),
                row.cells().stream()
                        .flatMap(cell -> Arrays.stream(cell.split("\t", -1)))
                        .map(String::strip)
                        .toList());
    }

    private void scan(List<Row> rows) {
        List<Row> above = new ArrayList<>();
        List<ValueColumn> columns = List.of();
        boolean mayBeHeader = false;
        for (Row row : rows) {
            Interruption.check();
            if (mayBeHeader && row.cells().stream().anyMatch(Entries::isOfData)) {
                List<ValueColumn> header = Header.columns(above, row);
                columns = header.isEmpty() ? columns : header;
                mayBeHeader = false;
            }
            boolean isData = false;
            for (ValueColumn column : columns) {
                isData |= read(row, column);
            }
            // What stands between two tables is the title and the header of the second.
            if (isData) {
                above.clear();
            } else if (row.cells().stream().anyMatch(cell -> !cell.isEmpty())) {
                above.add(row);
                above.subList(0, Math.max(0, above.size() - MOST_TITLES)).clear();
                mayBeHeader |=
                        row.cells().stream().anyMatch(cell -> Names.AGE.fits(cell) || Names.DIMENSION.fits(cell));
            }
        }
    }

    private static boolean isOfData(String cell) {
        return Age.of(cell).isPresent() || (!Double.isNaN(Numbers.small(cell)) && !Names.isPeriod(cell));
    }

    /** Returns whether the row has an age. */
    private boolean read(Row row, ValueColumn column) {
        ValueColumn.Keys keys = column.keys();
        Optional<Age> age = ages.computeIfAbsent(row.cell(keys.age()), Age::of);
        Optional<LifeFunction> function = Optional.ofNullable(column.function())
                .or(() -> indicators.computeIfAbsent(row.cell(keys.indicator()), LifeFunction::ofIndicator));
        String text = row.cell(column.position());
        if (age.isEmpty() && function.filter(LifeFunction::isRate).isPresent() && !Double.isNaN(Numbers.small(text))) {
            throw Refusal.INVALID_DATA.of(row.place() + ": '" + Text.shortened(row.cell(keys.age())) + "' is no age");
        }
        if (age.isPresent()
                && function.isPresent()
                && isWanted(keys.year() < 0 ? column.year() : row.cell(keys.year()))) {
            keys.regions().stream()
                    .filter(position -> !row.cell(position).isEmpty())
                    .forEach(position -> regions.computeIfAbsent(
                                    keys.regions().indexOf(position), key -> new TreeSet<>())
                            .add(row.cell(position)));
            String sex = keys.sex() < 0 ? column.sex() : Names.sexOfRow(row.cell(keys.sex()));
            Period period = column.function() == null ? Period.ofName(row.cell(keys.indicator())) : column.period();
            entries.add(new Entry(row.place(), sex, age.get(), function.get(), period, text, keys.abridged()));
        }
        return age.isPresent();
    }

    private boolean isWanted(String stated) {
        if (!stated.isEmpty()) {
            years.add(stated);
        }
        return year == null ? years.size() <= 1 : year.equals(stated);
    }

    private void requireOneTable() {
        if (year == null ? years.size() > 1 : !years.contains(year) && !ages.isEmpty()) {
            String known = ". Its years: "
                    + (years.size() > 5
                            ? Text.shortened(years.first()) + " to " + Text.shortened(years.last())
                            : Text.list(years));
            throw year == null
                    ? Refusal.AMBIGUOUS_FILE.of(
                            "it has several years", Advice.of("; choose one with ", Setting.LIFE_TABLE_YEAR), known)
                    : Refusal.UNKNOWN_NAME.of("it has no year '" + Text.shortened(year) + "'", known);
        }
        if (entries.stream().noneMatch(entry -> entry.function().isRate())) {
            throw Refusal.UNREADABLE_FILE.of(
                    "no life table is found: it needs a header with age and with mx or qx, or with an indicator that is one of these and its value, and optionally sex and year");
        }
        for (Set<String> names : regions.values()) {
            if (names.size() > 1) {
                throw Refusal.AMBIGUOUS_FILE.of(
                        "it has several countries or regions (" + Text.list(names) + "); keep the rows of one");
            }
        }
    }
}
