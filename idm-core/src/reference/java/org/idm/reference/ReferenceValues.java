package org.idm.reference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.junit.jupiter.api.DynamicTest;

/**
 * Holds a module's results to its {@code reference.txt}. There a line "$" is a command, "note" a code among its notes, and any other line a row:
 * {@code group|model|quantity|s|t|column|value|tolerance}, where an empty group or model matches any. In place of a column may stand
 * "undefined", "noted" for a caveat, "at_least" with a value, or "within" with bounds on the estimate and its limits.
 */
public final class ReferenceValues {
    private ReferenceValues() {}

    public static Stream<DynamicTest> forEach(BiConsumer<String, List<String>> commandAndLines) throws IOException {
        return Arrays.stream(Files.readString(Path.of("src/test/resources/reference.txt"))
                        .split("\n\\$ ", -1))
                .skip(1)
                .map(block -> block.strip().lines().toList())
                .map(lines -> DynamicTest.dynamicTest(
                        lines.get(0), () -> commandAndLines.accept(lines.get(0), lines.subList(1, lines.size()))));
    }

    public static Stream<DynamicTest> of(Function<Options, Results> run) throws IOException {
        return forEach((command, lines) -> check(run.apply(new Options(command)), lines));
    }

    public static void check(Results results, List<String> lines) {
        for (String line : lines) {
            if (line.startsWith("note ")) {
                assertTrue(results.notes().stream().anyMatch(note -> note.code().equals(line.substring(5))), line);
                continue;
            }
            String[] cells = line.split("\\|", -1);
            Quantity quantity = Quantity.of(cells[2], time(cells[3]), time(cells[4]));
            List<ResultRow> rows = results.rows().stream()
                    .filter(row -> row.quantity().equals(quantity)
                            && (cells[0].isEmpty() || cells[0].equals(row.group()))
                            && (cells[1].isEmpty()
                                    || cells[1].equals(row.model().orElse(""))))
                    .toList();
            assertEquals(1, rows.size(), line);
            check(rows.get(0), cells, line + " against " + rows.get(0));
        }
    }

    private static void check(ResultRow row, String[] cells, String both) {
        Map<String, OptionalDouble> columns = Map.of(
                "estimate", row.estimate(), "se", row.standardError(), "lower", row.lower(), "upper", row.upper());
        switch (cells[5]) {
            case "undefined" ->
                assertTrue(row.estimate().isEmpty() && row.note().isPresent(), both);
            case "noted" -> assertTrue(row.estimate().isPresent() && row.note().isPresent(), both);
            case "within" ->
                assertTrue(
                        row.estimate().isPresent()
                                && Stream.of(row.estimate(), row.lower(), row.upper())
                                        .flatMapToDouble(OptionalDouble::stream)
                                        .allMatch(x ->
                                                x >= Double.parseDouble(cells[6]) && x <= Double.parseDouble(cells[7])),
                        both);
            case "at_least" -> assertTrue(row.estimate().orElse(Double.NaN) >= Double.parseDouble(cells[6]), both);
            default ->
                assertEquals(
                        Double.parseDouble(cells[6]),
                        columns.get(cells[5]).orElse(Double.NaN),
                        Double.parseDouble(cells[7]),
                        both);
        }
    }

    private static double time(String cell) {
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    }
}
