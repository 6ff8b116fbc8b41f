package org.idm.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.idm.api.text.Text;

/** The cells of one column, in one buffer: a million strings would cost ten times the memory. */
public final class Column {
    private static final Set<String> MISSING =
            Set.of("", ".", "NA", "N/A", "#N/A", "<NA>", "NaN", "NULL", "na", "n/a", "nan", "null");

    private final String name;
    private final StringBuilder text = new StringBuilder();
    private int[] ends = new int[16];
    private int size;

    Column(String name) {
        this.name = name;
    }

    /** Removes spaces and invisible marks around a cell, and gives accents one spelling. */
    static String clean(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isBlank(cell.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(cell.charAt(to - 1))) {
            to--;
        }
        for (int i = from; i < to; i++) {
            if (cell.charAt(i) > 127) {
                return java.text.Normalizer.normalize(
                        cell.substring(from, to).replace('\u00a0', ' '), java.text.Normalizer.Form.NFC);
            }
        }
        return cell.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    void add(String cell) {
        if (size + 1 == ends.length) {
            ends = Arrays.copyOf(ends, ends.length * 2);
        }
        text.append(clean(cell));
        ends[++size] = text.length();
    }

    public static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell);
    }

    public String name() {
        return name;
    }

    public String get(int row) {
        return text.substring(ends[row], ends[row + 1]);
    }

    /** Returns a cell, or throws {@link BadRecord} if it is missing. */
    public String require(int row) {
        String cell = get(row);
        if (isMissing(cell)) {
            throw new BadRecord(row, name + " is missing" + (cell.isEmpty() ? "" : " ('" + cell + "')"));
        }
        return cell;
    }

    /** Returns the complaint that a cell is not what it should be. */
    public BadRecord bad(int row, String problem) {
        return new BadRecord(row, name + " is '" + Text.shortened(get(row)) + "', " + problem);
    }

    /** Returns up to {@code most} distinct values of these rows, in order of appearance and without missing ones. */
    public List<String> distinct(int[] rows, int most) {
        return Arrays.stream(rows)
                .mapToObj(this::get)
                .filter(cell -> !isMissing(cell))
                .distinct()
                .limit(most)
                .toList();
    }
}
