package org.idm.io.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.text.Text;
import org.idm.io.table.Column;
import org.idm.io.table.Table;

/** The rows of the population that --where selects. Values for one column are alternatives; all columns must agree. */
final class Selection {
    private final Table table;
    private final Map<Column, List<String>> wanted = new LinkedHashMap<>();

    Selection(Header header) {
        table = header.table;
        header.options.filters.forEach(
                filter -> wanted.computeIfAbsent(header.named("--where", filter.getKey()), key -> new ArrayList<>())
                        .add(filter.getValue()));
    }

    int[] rows(int[] all, Layout layout, List<Note> notes) {
        int[] rows = all;
        for (Map.Entry<Column, List<String>> filter : wanted.entrySet()) {
            Column column = filter.getKey();
            int[] before = rows;
            Set<String> unseen = new TreeSet<>(filter.getValue());
            Map<String, Boolean> fits = new HashMap<>();
            Function<String, Boolean> matches = cell -> {
                Predicate<String> same = value -> Flag.canonical(value).equals(Flag.canonical(cell));
                unseen.removeIf(same);
                return filter.getValue().stream().anyMatch(same);
            };
            Optional<Map.Entry<String, IntPredicate>> exempt = exempt(column, all, layout);
            IntPredicate isExempt = exempt.map(Map.Entry::getValue).orElse(row -> false);
            rows = Arrays.stream(before)
                    .filter(row ->
                            !table.isWhole(row) || fits.computeIfAbsent(column.get(row), matches) || isExempt.test(row))
                    .toArray();
            for (String value : unseen) {
                throw new InvalidInputException("--where finds no row with " + column.name() + " '" + value + "'; "
                        + Text.choices(value, column.distinct(before, 100)));
            }
            notes.add(Note.of(
                    "rows-selected",
                    rows.length + " of " + before.length + " rows have " + column.name() + " = "
                            + String.join(" or ", filter.getValue())
                            + exempt.map(own ->
                                            ", or are rows of " + own.getKey() + ", where that column is always empty,")
                                    .orElse("")
                            + " and are used"));
        }
        return rows;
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
