package org.idm.io.table;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.io.format.Source;
import org.jspecify.annotations.Nullable;

/** How a file writes numbers: with a decimal point or a decimal comma, and the other mark between thousands. */
public final class NumberStyle {

    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}(?:[, '\u2019\u202f\u2009]\\d{3})+(?:\\.\\d*)?");
    private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final boolean comma;
    private final boolean grouping;

    private NumberStyle(boolean comma, boolean grouping) {
        this.comma = comma;
        this.grouping = grouping;
    }

    /** Finds the style of these columns, unless the decimal mark is given. It refuses where only 1,234 or 1.234 occur. */
    public static NumberStyle of(Table table, Collection<Column> columns, int[] rows, @Nullable Character mark) {
        if (mark != null) {
            return new NumberStyle(mark == ',', true);
        }
        NumberStyle point = new NumberStyle(false, true);
        NumberStyle decimalComma = new NumberStyle(true, true);
        int points = 0;
        int commas = 0;
        String doubt = null;
        for (Column column : columns) {
            for (int i = 0; i < rows.length && Math.max(points, commas) < 1000; i++) {
                String cell = column.get(rows[i]);
                boolean hasComma = cell.indexOf(',') >= 0;
                if (!hasComma && cell.indexOf('.') < 0) {
                    continue;
                }
                if (!EITHER.matcher(cell).matches()) {
                    points += Double.isNaN(point.parse(cell)) ? 0 : 1;
                    commas += Double.isNaN(decimalComma.parse(cell)) ? 0 : 1;
                } else if (doubt == null && (hasComma || table.numberHint() != Source.NumberHint.POINT_LIKELY)) {
                    doubt = table.place(rows[i]) + ": " + column.name() + " is '" + cell + "'";
                }
            }
        }
        if (doubt != null && (points > 0) == (commas > 0)) {
            throw Refusal.AMBIGUOUS_FILE.of(
                    doubt + ", and no other value shows whether that mark is a decimal mark or separates thousands",
                    Advice.of("; give ", Setting.DECIMAL.is("point"), " or ", Setting.DECIMAL.is("comma")));
        }
        // In a workbook, true numbers stand beside typed ones, so one's mark says nothing about the other's.
        return new NumberStyle(commas > points, table.numberHint() != Source.NumberHint.TYPED);
    }

    /** Finds the style of a few cells. Where only 1,234 or 1.234 occur, the point is the decimal mark. */
    public static NumberStyle ofCells(Collection<String> cells) {
        List<String> telling = cells.stream()
                .filter(cell ->
                        cell.matches(".*[.,].*") && !EITHER.matcher(cell).matches())
                .toList();
        NumberStyle point = new NumberStyle(false, true);
        NumberStyle decimalComma = new NumberStyle(true, true);
        boolean commas = telling.stream().anyMatch(cell -> !Double.isNaN(decimalComma.parse(cell)));
        Refusal.AMBIGUOUS_FILE.unless(
                !commas || telling.stream().allMatch(cell -> Double.isNaN(point.parse(cell))),
                "it has both decimal points and decimal commas; use one of them");
        return commas ? decimalComma : point;
    }

    public boolean hasDecimalComma() {
        return comma;
    }

    /** Returns the number, or NaN if the text is none or is not finite. */
    public double parse(String cell) {
        String text = comma ? cell.replace('.', '\0').replace(',', '.').replace('\0', ',') : cell;
        if (!isSimple(text) && !Text.isNumber(text)) {
            if ((!grouping && text.indexOf(',') >= 0)
                    || text.length() > 40
                    || !GROUPED.matcher(text).matches()) {
                return Double.NaN;
            }
            text = text.replaceAll("[^-\\d.]", "");
        }
        double value = Double.parseDouble(text);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Digits with at most one point among them: nearly every cell, and much quicker to tell than by a pattern. */
    private static boolean isSimple(String text) {
        int digits = 0;
        for (int i = 0; i < text.length(); i++) {
            digits += text.charAt(i) >= '0' && text.charAt(i) <= '9' ? 1 : 0;
        }
        return digits > 0 && digits == text.length() - (text.indexOf('.') < 0 ? 0 : 1);
    }
}
