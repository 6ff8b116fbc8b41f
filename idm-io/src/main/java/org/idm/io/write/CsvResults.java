package org.idm.io.write;

import java.io.IOException;
import java.io.Writer;
import java.util.stream.Collectors;
import org.idm.api.ResultRow;
import org.idm.api.Results;

/** Writes the long table as CSV. */
public final class CsvResults {
    private CsvResults() {}

    public static void write(Results results, Writer out) throws IOException {
        out.write(String.join(",", Cells.COLUMNS) + "\n");
        for (ResultRow row : results.rows()) {
            out.write(Cells.of(row).stream()
                    .map(cell -> cell.map(value -> value instanceof Double number
                                    ? Cells.number(number)
                                    : Cells.text(value.toString()))
                            .orElse(""))
                    .collect(Collectors.joining(",", "", "\n")));
        }
    }
}
