package org.idm.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;

/** Writes tables as the sheets of an Excel workbook. A text is stored as one, so none is ever taken for a formula, a date or a number. */
public final class Xlsx {
    /** Excel's limit on the characters of a cell. */
    private static final int LONGEST_TEXT = 32_767;

    private static final int ROWS_IN_MEMORY = 1000;

    /** In characters. */
    private static final int NARROWEST = 12;

    private static final int WIDEST = 80;

    private Xlsx() {}

    /** A table that is too long for one sheet goes on in another, called {@code traces 2} and so on. The stream stays open. */
    public static void write(Map<String, DataSheet> tables, OutputStream out) throws IOException {
        Workbook workbook = new Workbook(out, "idm", null);
        for (Map.Entry<String, DataSheet> table : tables.entrySet()) {
            Iterator<List<Optional<?>>> lines = table.getValue().lines().get().iterator();
            for (int part = 1; part == 1 || lines.hasNext(); part++) {
                fill(workbook.newWorksheet(table.getKey() + (part == 1 ? "" : " " + part)), table.getValue(), lines);
            }
        }
        workbook.finish();
    }

    private static void fill(Worksheet sheet, DataSheet table, Iterator<List<Optional<?>>> lines) throws IOException {
        List<List<Optional<?>>> first =
                table.lines().get().limit(ROWS_IN_MEMORY).toList();
        for (int column = 0; column < table.header().size(); column++) {
            int at = column;
            sheet.value(0, column, escaped(table.header().get(column)));
            sheet.style(0, column).bold().set();
            int longest = Stream.concat(
                            Stream.of(table.header().get(column)),
                            first.stream()
                                    .flatMap(line ->
                                            line
                                                    .get(at)
                                                    .filter(String.class::isInstance)
                                                    .map(String::valueOf)
                                                    .stream()))
                    .mapToInt(String::length)
                    .max()
                    .orElseThrow();
            sheet.width(column, Math.min(WIDEST, Math.max(NARROWEST, longest + 2)));
        }
        sheet.freezePane(0, 1);
        for (int row = 1; row < Worksheet.MAX_ROWS && lines.hasNext(); row++) {
            List<Optional<?>> cells = lines.next();
            for (int column = 0; column < cells.size(); column++) {
                Object value = cells.get(column).orElse(null);
                if (value instanceof Double number) {
                    sheet.value(row, column, number);
                } else if (value != null) {
                    sheet.value(row, column, escaped(value.toString()));
                }
            }
            if (row % ROWS_IN_MEMORY == 0) {
                sheet.flush();
            }
        }
        sheet.finish();
    }

    /** Excel reads _x0041_ as the letter A (ECMA-376, part 1, 22.9.2.19). */
    private static String escaped(String text) {
        Refusal.LIMIT_EXCEEDED.unless(
                text.length() <= LONGEST_TEXT,
                "a cell of a workbook holds " + LONGEST_TEXT + " characters, and '" + Text.shortened(text)
                        + "' has more; write JSON instead");
        return Text.printable(text).replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_");
    }
}
