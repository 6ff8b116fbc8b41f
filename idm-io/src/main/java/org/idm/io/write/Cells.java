package org.idm.io.write;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.ResultRow;
import org.idm.api.text.Text;

/** The columns of the long table, and numbers as CSV and JSON write them. */
public final class Cells {
    static final List<String> COLUMNS =
            List.of("group", "model", "quantity", "s", "t", "estimate", "se", "lower", "upper", "note");

    private Cells() {}

    /** Returns a row's texts and numbers, and nothing where it has none. */
    static List<Optional<?>> of(ResultRow row) {
        return List.of(
                Optional.of(row.group()),
                row.model(),
                Optional.of(row.quantity().name()),
                boxed(row.quantity().s()),
                boxed(row.quantity().t()),
                boxed(row.estimate()),
                boxed(row.standardError()),
                boxed(row.lower()),
                boxed(row.upper()),
                row.note());
    }

    static Optional<Double> boxed(OptionalDouble value) {
        return value.isPresent() ? Optional.of(value.getAsDouble()) : Optional.empty();
    }

    /** Returns the shortest digits that read back exactly. Those of Double.toString changed with JDK 19. */
    public static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : com.fasterxml.jackson.core.io.NumberOutput.toString(value, true);
    }

    /** Returns a CSV field that no spreadsheet takes for a formula, and that no terminal takes for a command. */
    public static String text(String value) {
        String safe = Text.printable(value);
        if (safe.matches("\\s*[-+=@].*") && !safe.matches("-?\\d+(?:\\.\\d+)?")) {
            safe = "'" + safe;
        }
        // A semicolon separates fields in many locales, so what follows it must not start a cell either.
        return safe.chars().anyMatch(c -> c == ',' || c == '"' || c == ';')
                ? '"' + safe.replace("\"", "\"\"") + '"'
                : safe;
    }
}
