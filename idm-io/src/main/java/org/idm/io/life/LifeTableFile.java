package org.idm.io.life;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.idm.api.InvalidInputException;
import org.idm.api.LifeTable;
import org.idm.api.text.Text;
import org.idm.io.table.WholeSheet;
import org.jspecify.annotations.Nullable;

/** Turns a life table, as an office publishes it, into hazards by sex and age. */
public final class LifeTableFile {
    private record Entry(String place, String year, String sex, int age, String rate, Names.Rate kind) {}

    private LifeTableFile() {}

    /** Returns the tables by sex, with the empty name for one that holds for everyone. */
    public static Map<String, LifeTable> read(byte[] bytes, @Nullable String sheet, @Nullable String year)
            throws IOException {
        List<Entry> entries = entries(WholeSheet.of(bytes, sheet, Names::score));
        if (entries.isEmpty()) {
            throw new InvalidInputException(
                    "no life table is found: it needs a header with age and with mx or qx, and optionally sex and year");
        }
        List<String> years = entries.stream()
                .map(Entry::year)
                .filter(own -> !own.isEmpty())
                .distinct()
                .toList();
        if (year == null ? years.size() > 1 : !years.contains(year)) {
            throw new InvalidInputException((year == null
                            ? "it has several years; choose one with --life-table-year"
                            : "it has no year '" + Text.shortened(year) + "'")
                    + ". Its years: "
                    + (years.size() > 5 ? years.get(0) + " to " + years.get(years.size() - 1) : Text.list(years)));
        }
        Map<String, LifeTable> tables = new TreeMap<>();
        entries.stream()
                .filter(entry -> year == null || entry.year.equals(year))
                .collect(Collectors.groupingBy(Entry::sex))
                .forEach((sex, own) -> tables.put(sex, table(sex, own)));
        return tables;
    }

    private static List<Entry> entries(List<WholeSheet.Row> rows) {
        List<Entry> entries = new ArrayList<>();
        List<WholeSheet.Row> titles = new ArrayList<>();
        List<RateColumn> columns = List.of();
        for (WholeSheet.Row row : rows) {
            List<RateColumn> header = RateColumn.of(row, titles);
            int before = entries.size();
            columns = header.isEmpty() ? columns : header;
            for (RateColumn column : header.isEmpty() ? columns : List.<RateColumn>of()) {
                String rate = row.cell(column.position());
                OptionalInt age = Names.age(row.cell(column.ageColumn()));
                if (age.isPresent()) {
                    entries.add(new Entry(
                            row.place(),
                            row.cell(column.yearColumn()),
                            column.sexColumn() < 0 ? column.sex() : row.cell(column.sexColumn()),
                            age.getAsInt(),
                            rate,
                            column.kind()));
                } else if (!Double.isNaN(number(rate))) {
                    throw new InvalidInputException(
                            row.place() + ": '" + Text.shortened(row.cell(column.ageColumn())) + "' is no age");
                }
            }
            // What stands between two tables is the title of the second.
            if (entries.size() > before) {
                titles.clear();
            } else if (header.isEmpty()) {
                titles.add(row);
            }
        }
        return entries;
    }

    private static double number(String cell) {
        return cell.matches("[-+]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][-+]?\\d+)?")
                ? Double.parseDouble(cell.replace(',', '.'))
                : Double.NaN;
    }

    private static LifeTable table(String sex, List<Entry> given) {
        List<Entry> entries =
                given.stream().sorted(Comparator.comparingInt(Entry::age)).toList();
        String whose = sex.isEmpty() ? "" : " for sex " + Text.shortened(sex);
        DoubleStream.Builder hazards = DoubleStream.builder();
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            int expected = entries.get(0).age + i;
            double rate = number(entry.rate);
            if (entry.age != expected) {
                throw new InvalidInputException(
                        entry.age < expected
                                ? entry.place + ": the age " + entry.age + " comes twice" + whose
                                        + "; keep one table, or tell them apart by a column sex or year"
                                : "the age " + expected + " is missing" + whose
                                        + "; the table needs a row for each year of age");
            }
            if (Double.isNaN(rate)) {
                throw new InvalidInputException(entry.place + ": the rate at age " + entry.age + whose + " is '"
                        + Text.shortened(entry.rate) + "', which is no number");
            }
            // The open last age has qx = 1 by definition, which says nothing of its hazard, so the one before goes on.
            if (entry.kind == Names.Rate.PROBABILITY && rate == 1 && i > 0 && i == entries.size() - 1) {
                break;
            }
            if (entry.kind == Names.Rate.PROBABILITY && !(rate >= 0 && rate < 1)) {
                throw new InvalidInputException(entry.place + ": qx at age " + entry.age + whose + " is " + entry.rate
                        + "; it must be a probability below 1, not per thousand");
            }
            hazards.add(entry.kind == Names.Rate.HAZARD ? rate : -Math.log1p(-rate));
        }
        return LifeTable.of(entries.get(0).age, hazards.build().toArray());
    }
}
