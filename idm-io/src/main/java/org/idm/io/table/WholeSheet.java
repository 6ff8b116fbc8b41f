package org.idm.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.idm.api.notice.Refusal;
import org.idm.io.format.CellTexts;
import org.idm.io.format.Content;
import org.idm.io.format.SheetChoice;
import org.idm.io.format.Source;
import org.idm.io.format.Sources;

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
    public static List<Row> of(byte[] bytes, SheetChoice sheet, ToIntFunction<List<String>> headerScore)
            throws IOException {
        Source source = Sources.open(Content.of(bytes), sheet, null, headerScore);
        boolean aligned = source.isAligned();
        List<Row> rows = new ArrayList<>();
        source.scan((number, cells) -> {
            if (rows.size() == MOST_ROWS) {
                throw Refusal.LIMIT_EXCEEDED.of("it has more than the limit of " + MOST_ROWS + " rows");
            }
            return rows.add(new Row(
                    source.rowWord() + " " + number,
                    cells.stream()
                            .map(CellTexts::clean)
                            .filter(cell -> !aligned || !cell.isEmpty())
                            .toList()));
        });
        return rows;
    }
}
