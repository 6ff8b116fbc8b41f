package org.idm.io.format;

import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What SAS's two formats share: named variables, numbered observations, and text of uncertain encoding. */
abstract class SasFile implements Source {
    private static final int DAYS_1960_TO_1970 = 3653;
    /** Some writers make the width part of a format's name. */
    private static final Pattern DATE = Pattern.compile(
            "(?i)(?:DATE|(?:YYMMDD|DDMMYY|MMDDYY|MMYY|YYMM)[A-Z]?|(?:[EB]|IS)8601DA|WORDDAT[EX]|WEEKDAT[EX]|MONYY|YYMON|JULIAN|NLDATE[A-Z]*|EURDFD[DE]|MINGUO|NENGO)[\\d.]*");

    private static final Pattern DATE_TIME =
            Pattern.compile("(?i)(?:DATETIME|DATEAMPM|MDYAMPM|DTDATE|NLDATM[A-Z]*|(?:[EB]|IS)8601D[TNZX])[\\d.]*");

    private final String format;
    final FieldText text;

    SasFile(String format, FieldText text) {
        this.format = format;
        this.text = text;
    }

    /** Returns a row whose cells are converted only when they are asked for, as most never are. */
    static List<String> cells(int size, IntFunction<String> cell) {
        return new AbstractList<>() {
            @Override
            public String get(int index) {
                return cell.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    /** Returns how many units of a number in this format make a day, or 0 if it is no date. */
    static int perDay(String format) {
        return DATE.matcher(format).matches() ? 1 : DATE_TIME.matcher(format).matches() ? 86_400 : 0;
    }

    static String number(double value, int perDay) {
        return perDay > 0 ? Sources.date(value / perDay - DAYS_1960_TO_1970) : Sources.number(value);
    }

    /** Returns whether a number has a size that no trial records, as bytes from the wrong place mostly give. */
    static boolean isOddNumber(double value) {
        return value != 0 && (Math.abs(value) < 1e-12 || Math.abs(value) > 1e15);
    }

    /** Returns whether a text has the control characters of a number's bytes. Zeros at its end only fill it. */
    static boolean isOddText(ByteBuffer bytes, int from, int length) {
        int end = from + length;
        while (end > from && (bytes.get(end - 1) == 0 || bytes.get(end - 1) == ' ')) {
            end--;
        }
        return IntStream.range(from, end).anyMatch(i -> bytes.get(i) >= 0 && bytes.get(i) < '\t');
    }

    final void require(boolean condition, String otherwise) {
        if (!condition) {
            throw Sources.damaged(format, otherwise);
        }
    }

    @Override
    public final String describe() {
        return "a " + format;
    }

    @Override
    public final String rowWord() {
        return "observation";
    }

    @Override
    public final boolean hasFixedHeader() {
        return true;
    }

    @Override
    public final boolean isTyped() {
        return true;
    }

    @Override
    public final boolean isEncodingGuessed() {
        return text.hasGuessed();
    }

    @Override
    public final boolean replacesBadBytes() {
        return true;
    }
}
