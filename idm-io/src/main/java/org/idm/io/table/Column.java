package org.idm.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.idm.api.text.Text;
import org.idm.io.format.CellTexts;

/** The cells of one column, and which of them have no value. */
public final class Column {
    private static final Set<String> MISSING =
            Set.of("", ".", "NA", "N/A", "#N/A", "#NV", "#N/D", "<NA>", "NaN", "NULL", "na", "n/a", "nan", "null");

    /** What portals, SAS and spreadsheets write for a value that is not known. Unlike an empty cell, it never means "no progression". */
    private static final Pattern PLACEHOLDER = Pattern.compile(
            "(?i)\\[(?:not [a-z ]+|unknown|missing|discrepancy|pending|completed)]|'--|\\.[a-z_]|#(?:[\\p{L}/0]+[!?]|ERROR)");

    private final String name;
    private final CellTexts cells = new CellTexts();
    private boolean unsaved;
    private Predicate<String> unknown = Column::isUnknown;

    Column(String name) {
        this.name = name;
    }

    void add(String cell) {
        unsaved |= cell.equals(CellTexts.UNSAVED);
        cells.add(cell);
    }

    public static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell);
    }

    /** Returns whether a cell has no value, or a placeholder for one. */
    public static boolean isUnknown(String cell) {
        return isMissing(cell)
                || ("[#'.".indexOf(cell.charAt(0)) >= 0
                        && PLACEHOLDER.matcher(cell).matches());
    }

    /** Returns whether a cell is a word for a missing value that may also be a name, as NA is for North America. */
    public static boolean mayBeName(String cell) {
        return !cell.isEmpty() && Character.isLetter(cell.charAt(0)) && isMissing(cell);
    }

    /** Sets which cells have no value, in place of {@link #isUnknown}. */
    void setUnknown(Predicate<String> test) {
        unknown = test;
    }

    /** Returns whether a row has a value. In a column of names, that may be a text which elsewhere means missing. */
    public boolean hasValue(int row) {
        return !unknown.test(get(row));
    }

    boolean hasUnsaved() {
        return unsaved;
    }

    public String name() {
        return name;
    }

    public String get(int row) {
        return cells.get(row);
    }

    /** Returns a cell, or throws {@link BadRecord} if it is missing. */
    public String require(int row) {
        String cell = get(row);
        if (unknown.test(cell)) {
            throw missing(row);
        }
        return cell;
    }

    public BadRecord missing(int row) {
        return new BadRecord(
                row,
                name + " is missing" + (get(row).isEmpty() ? "" : " ('" + get(row) + "')"),
                BadRecord.Kind.MISSING,
                this);
    }

    /** Returns the complaint that a cell is not what it should be. */
    public BadRecord bad(int row, String problem) {
        return bad(row, problem, BadRecord.Kind.UNREADABLE);
    }

    BadRecord bad(int row, String problem, BadRecord.Kind kind) {
        return new BadRecord(row, name + " is '" + Text.shortened(get(row)) + "', " + problem, kind, this);
    }

    /** Returns up to {@code most} distinct values of these rows, in order of appearance and without missing ones. */
    public List<String> distinct(int[] rows, int most) {
        return Arrays.stream(rows)
                .mapToObj(this::get)
                .filter(unknown.negate())
                .distinct()
                .limit(most)
                .toList();
    }
}
