package org.idm.display;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.idm.api.ResultRow;

/** A table as both the summary and the report show it. The first cell of a line is its label. */
public record Listing(List<String> header, List<List<Cell>> lines) {

    /** A text, with the row whose note it points to, if there is one. */
    public record Cell(String text, Optional<ResultRow> row) {
        public static Cell of(String text) {
            return new Cell(text, Optional.empty());
        }

        /** Returns an empty cell if there is no row. */
        public static Cell of(Optional<ResultRow> row, Function<ResultRow, String> format) {
            return new Cell(row.map(format).orElse(""), row);
        }
    }

    /** Returns the table without the columns that are empty, or nothing if it has no line. */
    static Optional<Listing> of(List<String> header, List<List<Cell>> lines) {
        int[] used = IntStream.range(0, header.size())
                .filter(i -> lines.stream().anyMatch(line -> !line.get(i).text().isEmpty()))
                .toArray();
        return Optional.of(new Listing(
                        Arrays.stream(used).mapToObj(header::get).toList(),
                        lines.stream()
                                .map(line ->
                                        Arrays.stream(used).mapToObj(line::get).toList())
                                .toList()))
                .filter(listing -> !lines.isEmpty());
    }
}
