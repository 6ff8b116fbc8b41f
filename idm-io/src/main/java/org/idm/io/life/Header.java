package org.idm.io.life;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.io.table.WholeSheet.Row;

/** Finds the columns of a table in the rows above its numbers. The word "age" may stand a row or two off the other names. */
final class Header {
    private static final int NEAR = 2;

    private final List<Row> above;
    private final Row names;
    private final Row ages;
    private final Row first;
    private final int width;

    private Header(List<Row> above, Row names, Row ages, Row first) {
        this.above = above;
        this.names = names;
        this.ages = ages;
        this.first = first;
        width = Math.max(names.cells().size(), ages.cells().size());
    }

    /** Takes the rows since the last table, and the first row of numbers. It returns nothing if they hold no header. */
    static List<ValueColumn> columns(List<Row> rows, Row first) {
        int ageRow = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).cells().stream()
                        .anyMatch(cell -> Names.AGE.fits(cell) || Names.DIMENSION.fits(cell)))
                .max()
                .orElse(-1);
        int last = ageRow < 0 ? -1 : Math.min(rows.size() - 1, ageRow + NEAR);
        for (int i = last; i >= Math.max(0, ageRow - NEAR); i--) {
            List<ValueColumn> columns = new Header(rows.subList(0, i), rows.get(i), rows.get(ageRow), first).columns();
            if (columns.stream().anyMatch(ValueColumn::mayHoldRates)) {
                return distinct(columns, rows.get(i));
            }
        }
        return List.of();
    }

    private List<ValueColumn> columns() {
        boolean isLong = names.cells().stream().anyMatch(Names.INDICATOR::fits)
                && names.cells().stream().noneMatch(Names::isRate);
        if (isLong) {
            return longForm();
        }
        // Tables may stand side by side, each from its column of ages on.
        int[] starts = where(0, width, i -> Names.AGE.fits(ages.cell(i))).toArray();
        List<ValueColumn> columns = new ArrayList<>();
        for (int block = 0; block < starts.length; block++) {
            columns.addAll(wideForm(
                    starts[block],
                    block == 0 ? 0 : starts[block],
                    block + 1 < starts.length ? starts[block + 1] : width));
        }
        return columns;
    }

    /** Each function has a column of its own. */
    private List<ValueColumn> wideForm(int age, int from, int to) {
        ValueColumn.Keys keys = new ValueColumn.Keys(
                age,
                named(from, to, Names.SEX).findFirst().orElse(-1),
                named(0, to, Names.YEAR).filter(i -> i != age).max().orElse(-1),
                -1,
                named(from, to, Names.REGION).boxed().toList(),
                named(from, to, Names.OF_SPANS).findAny().isPresent());
        Labels labels = new Labels(above, names, keys, from, to);
        List<ValueColumn> columns = new ArrayList<>();
        where(from, to, i -> !keys.has(i)).forEach(i -> {
            String name = names.cell(i);
            Optional<LifeFunction> function = Names.isOnlySex(name) ? labels.function(i) : LifeFunction.ofName(name);
            function.ifPresent(found -> columns.add(new ValueColumn(
                    i,
                    found,
                    Period.ofName(Names.isOnlySex(name) ? labels.over(i) : name),
                    keys.sex() >= 0 ? "" : Names.sex(name).orElseGet(() -> labels.sex(i)),
                    labels.year(i),
                    keys)));
        });
        return columns;
    }

    /** Each row says what its value is. The values are in one column, or in one for each sex or year. */
    private List<ValueColumn> longForm() {
        int age = likeliest(
                where(0, width, i -> Names.AGE.fits(name(i)) || (Names.DIMENSION.fits(name(i)) && isAge(i))),
                this::isAge);
        ValueColumn.Keys keys = new ValueColumn.Keys(
                age,
                where(0, width, i -> Names.SEX.fits(name(i)) || (Names.DIMENSION.fits(name(i)) && isSex(i)))
                        .findFirst()
                        .orElse(-1),
                likeliest(named(0, width, Names.YEAR), i -> !first.cell(i).isEmpty()),
                likeliest(
                        named(0, width, Names.INDICATOR),
                        i -> LifeFunction.ofIndicator(first.cell(i)).isPresent()),
                named(0, width, Names.REGION).boxed().toList(),
                false);
        Labels labels = new Labels(above, names, keys, 0, width);
        List<Integer> values = IntStream.concat(named(0, width, Names.EXACT_VALUE), named(0, width, Names.VALUE))
                .limit(1)
                .boxed()
                .toList();
        return where(0, age < 0 ? 0 : width, i -> values.isEmpty() ? isSexOrYear(name(i)) : values.contains(i))
                .mapToObj(i -> new ValueColumn(
                        i,
                        null,
                        Period.UNSTATED,
                        keys.sex() >= 0 ? "" : Names.sexOfLabel(name(i)).orElseGet(() -> labels.sex(i)),
                        Names.isPeriod(name(i)) ? name(i) : labels.year(i),
                        keys))
                .toList();
    }

    /** Leaves out both sexes together where each is given, and refuses two columns for the same rates. */
    private static List<ValueColumn> distinct(List<ValueColumn> columns, Row names) {
        boolean bySex = columns.stream()
                .anyMatch(column -> column.mayHoldRates() && !column.sex().equals(Names.BOTH));
        List<ValueColumn> kept = columns.stream()
                .filter(column -> !bySex || !column.sex().equals(Names.BOTH))
                .map(column -> column.sex().equals(Names.BOTH) ? column.withSex("") : column)
                .toList();
        Map<ValueColumn, Integer> seen = new HashMap<>();
        for (ValueColumn column : kept) {
            Integer other = seen.put(
                    new ValueColumn(-1, column.function(), Period.UNSTATED, column.sex(), column.year(), column.keys()),
                    column.position());
            if (other != null && column.mayHoldRates()) {
                throw Refusal.AMBIGUOUS_FILE.of(names.place() + ": the columns '" + Text.shortened(names.cell(other))
                        + "' and '" + Text.shortened(names.cell(column.position()))
                        + "' fit equally; keep one, or name them as in qx_male and qx_female");
            }
        }
        return kept;
    }

    private String name(int column) {
        return names.cell(column).isEmpty() ? ages.cell(column) : names.cell(column);
    }

    private boolean isAge(int column) {
        return Age.of(first.cell(column)).isPresent();
    }

    private boolean isSex(int column) {
        return Names.sexOfLabel(Names.sexOfRow(first.cell(column))).isPresent();
    }

    private static boolean isSexOrYear(String name) {
        return Names.sexOfLabel(name).isPresent() || Names.isPeriod(name);
    }

    private IntStream named(int from, int to, Names.Name kind) {
        return where(from, to, i -> kind.fits(name(i)));
    }

    private static IntStream where(int from, int to, IntPredicate test) {
        return IntStream.range(from, to).filter(test);
    }

    /** A code and its label often have a column each. This returns the first that passes the test, else the first, or −1. */
    private static int likeliest(IntStream candidates, IntPredicate test) {
        int[] all = candidates.toArray();
        return IntStream.of(all).filter(test).findFirst().orElse(all.length == 0 ? -1 : all[0]);
    }
}
