package org.idm.io.format;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.idm.api.notice.Refusal;
import org.idm.io.file.Limits;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of a workbook. */
final class Sheet {
    private static final int MOST_COLUMNS = 16_384;

    private final Archive archive;
    private final String part;
    private final CellValues values;
    private final boolean toRecalculate;
    private @Nullable BitSet computed;

    /** What a cell holds, as it is found. */
    private static final class Stored {
        boolean formula;

        @Nullable
        String value;
    }

    /** A workbook that asks to be recalculated was not saved by a spreadsheet. */
    Sheet(Archive archive, String part, CellValues values, boolean toRecalculate) {
        this.archive = archive;
        this.part = part;
        this.values = values;
        this.toRecalculate = toRecalculate;
    }

    void scan(Source.Rows rows) {
        long[] number = {0};
        long[] total = {0};
        archive.read(part, (name, xml) -> {
            if (!name.equals("row")) {
                return true;
            }
            String given = Archive.attribute(xml, "r");
            number[0] = given.isEmpty() ? number[0] + 1 : Long.parseLong(given);
            List<String> cells = new ArrayList<>();
            int[] next = {0};
            Archive.inside(xml, (inner, cell) -> {
                if (inner.equals("c")) {
                    int column = column(cell, next);
                    put(text(cell, column), column, cells);
                }
                return true;
            });
            total[0] += cells.size();
            if (total[0] > Limits.CELLS) {
                throw Refusal.LIMIT_EXCEEDED.of("the sheet spans more than the limit of " + Limits.CELLS
                        + " cells; delete the columns that are not needed");
            }
            return rows.accept(number[0], cells);
        });
    }

    private static void put(String text, int column, List<String> cells) {
        if (!text.isEmpty()) {
            cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
            cells.set(column, text);
        }
    }

    private String text(XMLStreamReader xml, int column) throws XMLStreamException {
        String type = Archive.attribute(xml, "t");
        String style = Archive.attribute(xml, "s");
        Stored cell = stored(xml);
        String value = Objects.requireNonNullElse(cell.value, "");
        // A formula whose result is an empty text has the type "str", and a value.
        boolean unsaved = cell.formula
                && (value.isEmpty()
                        ? cell.value == null || !type.equals("str")
                        : value.equals("0")
                                && toRecalculate
                                && !computedColumns().get(column));
        return unsaved ? CellTexts.UNSAVED : value.isEmpty() ? "" : values.text(type, style, value);
    }

    /** Returns the column of the cell at hand, which is the next unless it says otherwise, and moves that on. */
    private static int column(XMLStreamReader xml, int[] next) {
        String reference = Archive.attribute(xml, "r");
        int column = 0;
        for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
            column = 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
        }
        next[0] = column == 0 ? next[0] + 1 : column;
        return Objects.checkIndex(next[0] - 1, MOST_COLUMNS);
    }

    private static Stored stored(XMLStreamReader xml) throws XMLStreamException {
        Stored cell = new Stored();
        Archive.inside(xml, (name, inner) -> {
            cell.formula |= name.equals("f");
            cell.value = name.equals("v")
                    ? inner.getElementText()
                    : name.equals("is") ? CellValues.richText(inner) : cell.value;
            return true;
        });
        return cell;
    }

    /** XlsxWriter stores 0 for each formula that it is given no result for. Any other result shows that a column has them. */
    private BitSet computedColumns() {
        if (computed == null) {
            BitSet found = new BitSet();
            int[] next = {0};
            archive.read(part, (name, xml) -> {
                if (name.equals("row")) {
                    next[0] = 0;
                } else if (name.equals("c")) {
                    int column = column(xml, next);
                    Stored cell = stored(xml);
                    found.set(
                            column,
                            found.get(column) || (cell.formula && cell.value != null && !cell.value.matches("0?")));
                }
                return true;
            });
            computed = found;
        }
        return computed;
    }
}
