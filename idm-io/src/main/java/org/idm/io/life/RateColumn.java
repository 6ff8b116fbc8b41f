package org.idm.io.life;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.InvalidInputException;
import org.idm.api.text.Text;
import org.idm.io.table.WholeSheet;

/**
 * One column of rates below a header, with the columns that say whose they are.
 *
 * @param sexColumn −1 if there is none; likewise the year
 * @param sex the one that the column's name or a title gives, or empty
 */
record RateColumn(int position, Names.Rate kind, int ageColumn, int sexColumn, int yearColumn, String sex) {
    /** Returns the columns of a row that is a header, and else none. Tables may stand side by side, each from its column of ages on. */
    static List<RateColumn> of(WholeSheet.Row header, List<WholeSheet.Row> titles) {
        int width = header.cells().size();
        int[] ages = IntStream.range(0, width)
                .filter(i -> Names.isAge(header.cell(i)))
                .toArray();
        List<RateColumn> columns = new ArrayList<>();
        for (int block = 0; block < ages.length; block++) {
            int from = block == 0 ? 0 : ages[block];
            int to = block + 1 < ages.length ? ages[block + 1] : width;
            List<Integer> own = IntStream.range(from, to).boxed().toList();
            int sexColumn = own.stream()
                    .filter(i -> Names.isSex(header.cell(i)))
                    .findFirst()
                    .orElse(-1);
            int yearColumn = IntStream.range(0, to)
                    .filter(i -> Names.isYear(header.cell(i)))
                    .max()
                    .orElse(-1);
            Map<String, RateColumn> bySex = new LinkedHashMap<>();
            for (int i : own) {
                String name = header.cell(i);
                Optional<Names.Rate> kind = Names.isOnlySex(name) ? Optional.of(kindOf(titles)) : Names.rate(name);
                if (kind.isPresent()) {
                    String sex = sexColumn >= 0
                            ? ""
                            : Names.sex(name)
                                    .or(() -> sexAbove(titles, from, i, to))
                                    .orElse("");
                    bySex.merge(
                            sex,
                            new RateColumn(i, kind.get(), ages[block], sexColumn, yearColumn, sex),
                            (first, second) -> preferred(first, second, header));
                }
            }
            columns.addAll(bySex.values());
        }
        return columns;
    }

    /** Where a table has both, mx also holds in the open last age, whose qx is 1. */
    private static RateColumn preferred(RateColumn first, RateColumn second, WholeSheet.Row header) {
        if (first.kind == second.kind) {
            throw new InvalidInputException(
                    header.place() + ": the columns '" + Text.shortened(header.cell(first.position)) + "' and '"
                            + Text.shortened(header.cell(second.position))
                            + "' fit equally; keep one, or name them as in qx_male and qx_female");
        }
        return first.kind == Names.Rate.HAZARD ? first : second;
    }

    private static Names.Rate kindOf(List<WholeSheet.Row> titles) {
        return Names.rateOfTitle(
                        titles.stream().flatMap(row -> row.cells().stream()).collect(Collectors.joining(" ")))
                .orElseThrow(
                        () -> new InvalidInputException(
                                "nothing says whether the columns of the sexes hold hazards or probabilities; name them as in mx_male or qx_male"));
    }

    /** Takes the nearest label above the column or to its left, and else a title of its table. */
    private static Optional<String> sexAbove(List<WholeSheet.Row> titles, int from, int column, int to) {
        for (int row = titles.size() - 1; row >= 0; row--) {
            WholeSheet.Row title = titles.get(row);
            Optional<String> label = IntStream.iterate(column, i -> i >= from, i -> i - 1)
                    .mapToObj(title::cell)
                    .filter(cell -> !cell.isEmpty())
                    .findFirst()
                    .flatMap(Names::sex)
                    .or(() -> Names.sex(
                            IntStream.range(from, to).mapToObj(title::cell).collect(Collectors.joining(" "))));
            if (label.isPresent()) {
                return label;
            }
        }
        return Optional.empty();
    }
}
