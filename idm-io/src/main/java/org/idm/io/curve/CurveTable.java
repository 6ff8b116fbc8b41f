package org.idm.io.curve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.io.table.NumberStyle;
import org.idm.io.table.WholeSheet.Row;

/** Times with one value each, as a digitiser exports a curve or as somebody types the table under it. A header is optional. */
public final class CurveTable {
    /** What the second column holds, with the names that it goes by. */
    public enum Value {
        SURVIVAL("survival", "y|s|sk|st|surv.*|prob.*|percent.*|proportion.*"),
        NUMBER("number at risk", "n|number.*|n?o?(at)?risk");

        final String words;
        final Pattern names;

        Value(String words, String names) {
            this.words = words;
            this.names = Pattern.compile(names);
        }
    }

    /** An arm and an endpoint, each empty if the file has no such column. */
    public record Label(String arm, String endpoint) {}

    public record Entry(String place, double time, double value) {}

    private static final Pattern TIME = Pattern.compile("x|t|tk|trisk|time.*|(day|week|month|year)s?");
    private static final Pattern ARM = Pattern.compile("arm|group|treatment|trt.*");
    private static final Pattern ENDPOINT = Pattern.compile("endpoint|paramcd");
    private static final Pattern NUMERIC = Pattern.compile("[-+]?[\\d.,' ]*\\d[.,]?(?:[eE][-+]?\\d+)? ?%?");

    private static final String SEVERAL =
            "several curves stand below each other, told apart by the columns arm and endpoint";

    private final Value value;
    private final List<Row> rows = new ArrayList<>();
    private Row header = new Row("", List.of());

    private CurveTable(List<Row> all, Value value) {
        this.value = value;
        for (Row row : all) {
            long filled = row.cells().stream().filter(cell -> !cell.isEmpty()).count();
            if (filled == 0 || row.cells().equals(header.cells())) {
                continue;
            }
            if (rows.isEmpty() && (filled < 2 || row.cells().stream().noneMatch(CurveTable::isNumeric))) {
                header = row;
            } else {
                rows.add(row);
            }
        }
        Refusal.UNREADABLE_FILE.unless(!rows.isEmpty(), "it has no row with a time and a " + value.words);
    }

    /** Returns the entries of each curve, in the order of the file. */
    public static Map<Label, List<Entry>> read(List<Row> rows, Value value) {
        return new CurveTable(rows, value).entries();
    }

    /** Tells how well a delimiter splits a line. A wrong one leaves cells that are neither numbers nor names. */
    public static int score(List<String> cells) {
        return (int) Math.min(
                        4,
                        cells.stream()
                                .filter(cell -> isNumeric(cell)
                                        || Stream.of(TIME, ARM, ENDPOINT, Value.SURVIVAL.names, Value.NUMBER.names)
                                                .anyMatch(names -> names.matcher(letters(cell))
                                                        .matches()))
                                .count())
                - (cells.stream().anyMatch(cell -> cell.matches(".*\\d[;\\t|].*|.*\\d,")) ? 2 : 0);
    }

    private static boolean isNumeric(String cell) {
        return cell.length() < 40 && NUMERIC.matcher(cell).matches();
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    }

    private Map<Label, List<Entry>> entries() {
        List<Integer> free = new ArrayList<>(IntStream.range(
                        0,
                        rows.stream().mapToInt(row -> row.cells().size()).max().orElseThrow())
                .filter(column -> cells(column).anyMatch(cell -> !cell.isEmpty()))
                .boxed()
                .toList());
        int endpoint = take(
                free,
                named(free, ENDPOINT)
                        .or(() -> free.stream()
                                .filter(column -> cells(column).allMatch(cell -> cell.matches("(?i)PFS|OS")))
                                .findFirst()));
        int arm = take(
                free,
                named(free, ARM)
                        .or(() -> free.stream()
                                .filter(column ->
                                        free.size() == 3 && cells(column).noneMatch(CurveTable::isNumeric))
                                .findFirst()));
        if (free.size() > 2) {
            // R's row names, or a digitiser's count of its points.
            free.removeIf(column -> !isNamed(column, TIME)
                    && IntStream.range(0, rows.size())
                            .allMatch(i -> rows.get(i).cell(column).equals(String.valueOf(i + 1))));
        }
        List<Integer> known = Stream.of(TIME, value.names)
                .flatMap(names -> free.stream().filter(column -> isNamed(column, names)))
                .toList();
        if (known.size() == 2
                && isNamed(known.get(0), TIME)
                && isNamed(known.get(1), value.names)
                && free.stream()
                        .allMatch(column ->
                                known.contains(column) || !cells(column).allMatch(CurveTable::isNumeric))) {
            free.retainAll(known);
        }
        Refusal.UNREADABLE_FILE.unless(
                free.size() == 2,
                "it must have a column of times and one with the " + value.words + ", and has "
                        + Text.count(free.size(), "column")
                        + "; each time has a row, and " + SEVERAL);
        boolean swapped = named(free, TIME).equals(Optional.of(free.get(1)));
        int times = free.get(swapped ? 1 : 0);
        int values = free.get(swapped ? 0 : 1);
        NumberStyle style = NumberStyle.ofCells(Stream.concat(cells(times), cells(values))
                .map(CurveTable::withoutPercent)
                .toList());
        Map<Label, List<Entry>> curves = new LinkedHashMap<>();
        for (Row row : rows) {
            Refusal.INVALID_DATA.unless(
                    !TIME.matcher(letters(row.cell(times))).matches(), row.place() + " is a second header; " + SEVERAL);
            Refusal.INVALID_DATA.unless(arm < 0 || !row.cell(arm).isEmpty(), row.place() + " has no arm");
            Refusal.INVALID_DATA.unless(
                    endpoint < 0 || row.cell(endpoint).matches("(?i)PFS|OS"),
                    row.place() + ": the endpoint is '" + Text.shortened(row.cell(endpoint))
                            + "', and must be PFS or OS");
            curves.computeIfAbsent(
                            new Label(row.cell(arm), row.cell(endpoint).toUpperCase(Locale.ROOT)),
                            label -> new ArrayList<>())
                    .add(new Entry(
                            row.place(), number(row, times, "time", style), number(row, values, value.words, style)));
        }
        return curves;
    }

    private Stream<String> cells(int column) {
        return rows.stream().map(row -> row.cell(column));
    }

    private Optional<Integer> named(List<Integer> columns, Pattern names) {
        return columns.stream().filter(column -> isNamed(column, names)).findFirst();
    }

    private boolean isNamed(int column, Pattern names) {
        return names.matcher(letters(header.cell(column))).matches();
    }

    private static int take(List<Integer> free, Optional<Integer> column) {
        column.ifPresent(free::remove);
        return column.orElse(-1);
    }

    private static String withoutPercent(String cell) {
        return cell.replaceFirst(" ?%$", "");
    }

    private static double number(Row row, int column, String what, NumberStyle style) {
        double number = style.parse(withoutPercent(row.cell(column)));
        Refusal.INVALID_DATA.unless(
                !Double.isNaN(number),
                row.place() + ": the " + what + " is '" + Text.shortened(row.cell(column)) + "', which is no number");
        return number;
    }
}
