package org.idm.io.life;

import java.util.regex.Pattern;

/** The numbers in a life table's cells. Each method returns NaN for a cell that has none. */
final class Numbers {
    private static final Pattern PLAIN = Pattern.compile("[-+]?(?:\\d+(?:[.,]\\d*)?|[.,]\\d+)(?:[eE][-+]?\\d+)?");
    private static final Pattern MISSING = Pattern.compile("(?i)|\\.{1,3}|[-–—…:]|#?N/?A|NaN|NULL");
    /** Eurostat's tab-separated files mark a value with letters, as in "0.00032 p" for provisional. */
    private static final Pattern FLAGS = Pattern.compile("(?<=[\\d:]) [bcdefnpu]{1,3}$");

    private Numbers() {}

    /** Reads a number below 1000, in which either mark can only be the decimal one. */
    static double small(String cell) {
        String text = withoutFlags(cell);
        return PLAIN.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
    }

    /** Reads a number whose thousands may be separated. */
    static double large(String cell, boolean decimalComma) {
        String separator = "[ '\u2019\u202f\u2009" + (decimalComma ? "." : ",") + "]";
        return small(cell.replaceAll("(?<=\\d)" + separator + "(?=\\d{3}(?!\\d))", ""));
    }

    static boolean isMissing(String cell) {
        return MISSING.matcher(withoutFlags(cell)).matches();
    }

    private static String withoutFlags(String cell) {
        return FLAGS.matcher(cell).replaceFirst("");
    }
}
