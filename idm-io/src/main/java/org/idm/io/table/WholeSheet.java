package org.idm.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.idm.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** All cells of a small file, for a table whose header is not simply one row. */
public final class WholeSheet {
    private static final int MOST_ROWS = 200_000;

    /** A row, with where it stands, such as {@code line 8}. */
    public record Row(String place, List<String> cells) {
        public String cell(int position) {
            return position >= 0 && position < cells.size() ? cells.get(position) : "";
        }
    }

    private WholeSheet() {}

    /** Text with spaces between its fields is taken as aligned, so that a run of them is one. */
    public static List<Row> of(byte[] bytes, @Nullable String sheet, ToIntFunction<List<String>> headerScore)
            throws IOException {
        Source source = Sources.open(Content.of(bytes), sheet, null, headerScore);
        boolean aligned = source instanceof Delimited text && text.hasSpaces();
        List<Row> rows = new ArrayList<>();
        source.scan((number, cells) -> {
            if (rows.size() == MOST_ROWS) {
                throw new InvalidInputException("it has more than the limit of " + MOST_ROWS + " rows");
            }
            return rows.add(new Row(
                    source.rowWord() + " " + number,
                    cells.stream()
                            .map(Column::clean)
                            .filter(cell -> !aligned || !cell.isEmpty())
                            .toList()));
        });
        return rows;
    }
}
