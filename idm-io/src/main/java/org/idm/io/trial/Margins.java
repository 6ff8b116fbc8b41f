package org.idm.io.trial;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.idm.api.Note;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.io.header.Role;
import org.idm.io.layout.Times;
import org.idm.io.table.Column;
import org.idm.io.table.Table;

/** The rows of a table that are no patients: one of units under the header, and totals at the end. */
final class Margins {
    private static final Pattern UNIT = Pattern.compile("(?:time)?(?:in)?(" + Role.UNITS + ")");
    private static final Pattern DATE_FORMAT = Pattern.compile("date\\d*|(?:dd|mmm?|mon|yy|yyyy){3}");

    /** The rows between the two. */
    final int[] rows;

    final Map<Column, String> units = new HashMap<>();

    Margins(Table table, List<Column> times, Optional<Column> id, List<Note> notes) {
        int first = table.size() > 0
                        && hasUnits(
                                times,
                                id.filter(column -> Column.isMissing(column.get(0)))
                                        .isPresent())
                ? 1
                : 0;
        if (first > 0) {
            notes.add(Notes.of(NoteCode.ROWS_SKIPPED, table.place(0) + " gives units, and is no patient"));
            times.forEach(column -> Optional.of(UNIT.matcher(Text.key(column.get(0))))
                    .filter(Matcher::matches)
                    .ifPresent(unit -> units.put(column, Times.unitName(unit.group(1)))));
        }
        int end = table.size();
        while (end > first && isSummary(table, end - 1, id)) {
            end--;
        }
        for (int row = end; row < table.size(); row++) {
            notes.add(Notes.of(
                    NoteCode.ROWS_SKIPPED,
                    table.place(row) + " begins with '"
                            + table.summaryLabel(row).orElseThrow() + "', and is no patient"));
        }
        rows = IntStream.range(first, end).toArray();
        if (rows.length == 0) {
            throw Refusal.INVALID_DATA.of("there are no patients below the header");
        }
    }

    /** Without an id, any words in place of the times make such a row, whatever their language. */
    private static boolean hasUnits(List<Column> times, boolean lacksId) {
        List<String> cells = times.stream()
                .map(column -> column.get(0))
                .filter(cell -> !Column.isUnknown(cell) && !cell.startsWith("="))
                .map(Text::key)
                .toList();
        return !cells.isEmpty()
                && cells.stream()
                        .allMatch(key -> UNIT.matcher(key).matches()
                                || DATE_FORMAT.matcher(key).matches()
                                || (lacksId && key.chars().noneMatch(Character::isDigit)));
    }

    /** A row with an id of its own is a patient, whose arm may be called "Total". */
    private static boolean isSummary(Table table, int row, Optional<Column> id) {
        String name = id.map(column -> column.get(row)).orElse("");
        return table.summaryLabel(row)
                .filter(label -> Column.isMissing(name) || Text.key(name).startsWith(label))
                .isPresent();
    }
}
