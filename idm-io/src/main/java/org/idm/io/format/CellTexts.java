package org.idm.io.format;

import java.util.Arrays;
import org.idm.io.file.Interruption;

/** Many cells in one buffer: a million strings would cost ten times the memory. */
public final class CellTexts {
    /** Stands for a workbook's formula that has no value. */
    public static final String UNSAVED = "=(a formula without a saved value)";

    private final StringBuilder text = new StringBuilder();
    private int[] ends = new int[16];
    private int size;

    /** Removes spaces and invisible marks around a cell, and gives accents one spelling. */
    public static String clean(String cell) {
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

    public void add(String cell) {
        if (size + 1 == ends.length) {
            ends = Arrays.copyOf(ends, ends.length * 2);
        }
        text.append(clean(cell));
        ends[++size] = text.length();
    }

    /** Every long loop over a table comes through here, so this is where an interrupt ends it. */
    public String get(int index) {
        Interruption.check();
        return text.substring(ends[index], ends[index + 1]);
    }

    int size() {
        return size;
    }
}
