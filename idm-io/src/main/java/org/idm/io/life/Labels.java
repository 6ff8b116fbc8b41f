package org.idm.io.life;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.io.table.WholeSheet.Row;

/** What the titles and labels above one table's names say of its columns. A merged cell has its text at the left. */
final class Labels {
    private final List<Row> nearestFirst = new ArrayList<>();
    private final Row names;
    private final ValueColumn.Keys keys;
    private final int from;
    private final int to;
    /** Where each run of names begins, such as the second in "mx qx lx mx qx lx", and where the last one ends. */
    private final List<Integer> runs = new ArrayList<>();

    Labels(List<Row> above, Row names, ValueColumn.Keys keys, int from, int to) {
        above.forEach(row -> nearestFirst.add(0, row));
        this.names = names;
        this.keys = keys;
        this.from = from;
        this.to = to;
        runs.add(from);
        Set<String> seen = new HashSet<>();
        int end = from;
        for (int i = from; i < to; i++) {
            if (!names.cell(i).isEmpty()) {
                if (!seen.add(names.cell(i))) {
                    runs.add(end);
                    seen = new HashSet<>(Set.of(names.cell(i)));
                }
                end = i + 1;
            }
        }
        runs.add(to);
    }

    /** Returns the sex over the column's run of names, or else that of a title; empty if there is none. */
    String sex(int column) {
        Optional<Row> sexes = nearestFirst.stream()
                .filter(row -> runs.size() > 2
                        && count(row, cell -> Names.sexOfLabel(cell).isPresent()) > 1)
                .findFirst();
        if (sexes.isEmpty()) {
            return nearestFirst.stream()
                    .flatMap(row ->
                            Names.sex(atOrLeft(row, from, column)).or(() -> Names.sex(joined(row, from, to))).stream())
                    .findFirst()
                    .orElse("");
        }
        int run = (int) runs.stream().filter(start -> start <= column).count() - 1;
        // A label that is centred over its run may stand to the right of the column.
        List<String> overRun = IntStream.range(runs.get(run), runs.get(run + 1))
                .mapToObj(sexes.get()::cell)
                .flatMap(cell -> Names.sexOfLabel(cell).stream())
                .distinct()
                .toList();
        Optional<String> sex = Names.sexOfLabel(sexes.get().cell(column))
                .or(() -> overRun.size() == 1 ? Optional.of(overRun.get(0)) : Optional.empty());
        if (sex.isEmpty() && Names.isRate(names.cell(column))) {
            throw Refusal.AMBIGUOUS_FILE.of(sexes.get().place() + ": it is unclear which sex stands over column "
                    + (column + 1) + ", '" + Text.shortened(names.cell(column))
                    + "'; name the columns as in qx_male and qx_female");
        }
        return sex.orElse(Names.BOTH);
    }

    /** Returns the year over a column, from a row of years that begins where the values do; empty if there is none. */
    String year(int column) {
        return nearestFirst.stream()
                .filter(row -> Names.isPeriod(row.cell(firstValue()))
                        && count(row, cell -> !cell.isEmpty()) == count(row, Names::isPeriod))
                .map(row -> atOrLeft(row, firstValue(), column))
                .findFirst()
                .orElse("");
    }

    /** Returns what a column holds that is named by a sex alone. */
    Optional<LifeFunction> function(int column) {
        if (!nearestFirst.isEmpty()
                && LifeFunction.ofName(nearestFirst.get(0).cell(firstValue())).isPresent()) {
            return LifeFunction.ofName(over(column));
        }
        String titles =
                nearestFirst.stream().flatMap(row -> row.cells().stream()).collect(Collectors.joining(" "));
        return Optional.of(
                LifeFunction.ofTitle(titles)
                        .orElseThrow(
                                () -> Refusal.AMBIGUOUS_FILE.of(
                                        "nothing says whether the columns of the sexes hold hazards or probabilities; name them as in mx_male or qx_male")));
    }

    /** Returns the nearest label above a column. */
    String over(int column) {
        return nearestFirst.isEmpty() ? "" : atOrLeft(nearestFirst.get(0), firstValue(), column);
    }

    private int firstValue() {
        return IntStream.range(from, to)
                .filter(i -> !keys.has(i) && !names.cell(i).isEmpty())
                .findFirst()
                .orElse(from);
    }

    private long count(Row row, Predicate<String> test) {
        return IntStream.range(from, to)
                .filter(i -> i != keys.year() && i != keys.indicator())
                .mapToObj(row::cell)
                .filter(cell -> !Names.AGE.fits(cell))
                .filter(test)
                .count();
    }

    private static String atOrLeft(Row row, int start, int column) {
        return IntStream.iterate(column, i -> i >= start, i -> i - 1)
                .mapToObj(row::cell)
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static String joined(Row row, int start, int end) {
        return IntStream.range(start, end).mapToObj(row::cell).collect(Collectors.joining(" "));
    }
}
