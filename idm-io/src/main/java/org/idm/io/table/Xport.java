package org.idm.io.table;

import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.idm.api.InvalidInputException;

/** A SAS XPORT file of version 5 with one data set: records of 80 bytes, and numbers in IBM's hexadecimal form. */
final class Xport implements Source {
    private static final String FORMAT = "SAS XPORT file";
    private static final int RECORD = 80;
    private static final int DAYS_1960_TO_1970 = 3653;
    private static final Pattern DATE = Pattern.compile(
            "DATE|(?:YYMMDD|DDMMYY|MMDDYY)[A-Z]?|(?:[EB]|IS)8601DA|WORDDAT[EX]|WEEKDAT[EX]|MONYY|JULIAN");
    private static final Pattern DATE_TIME = Pattern.compile("DATETIME|DATEAMPM|(?:[EB]|IS)8601D[TN]");

    /** A variable; {@code perDay} is how many of its units make a day, or 0 if it is no date. */
    private record Variable(String name, boolean numeric, int offset, int length, int perDay) {}

    private final byte[] bytes;
    private final List<Variable> variables = new ArrayList<>();
    private final int start;
    private final int rowLength;
    private final int rowCount;

    Xport(byte[] bytes) {
        this.bytes = bytes;
        if (isHeader(0, "LIBV8")) {
            throw new InvalidInputException("this is SAS XPORT version 8; write version 5, or a sas7bdat file");
        }
        require(bytes.length % RECORD == 0, "its length is no multiple of 80 bytes");
        require(isHeader(3 * RECORD, "MEMBER") && isHeader(7 * RECORD, "NAMESTR"), "a header record is missing");
        int size = digits(3 * RECORD + 74);
        int count = digits(7 * RECORD + 54);
        start = (9 + (size * count + RECORD - 1) / RECORD) * RECORD;
        require(
                (size == 140 || size == 136) && count > 0 && isHeader(start - RECORD, "OBS"),
                "its list of variables is incomplete");
        for (int i = 0; i < count; i++) {
            variables.add(variable(8 * RECORD + i * size));
        }
        int length = 0;
        for (Variable variable : variables.stream()
                .sorted(Comparator.comparingInt(Variable::offset))
                .toList()) {
            require(variable.offset() == length, "its variables overlap");
            length += variable.length();
        }
        rowLength = length;
        rowCount = countRows();
    }

    private Variable variable(int at) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        int type = buffer.getShort(at);
        int length = buffer.getShort(at + 4);
        require(
                type == 1 ? length >= 2 && length <= 8 : type == 2 && length > 0,
                "a variable has an impossible type or length");
        String format = text(at + 56, 8).toUpperCase(Locale.ROOT);
        return new Variable(
                text(at + 8, 8),
                type == 1,
                buffer.getInt(at + 84),
                length,
                DATE.matcher(format).matches() ? 1 : DATE_TIME.matcher(format).matches() ? 86_400 : 0);
    }

    /** The format stores no count. Only fewer than 80 blanks may follow the last row. */
    private int countRows() {
        for (int at = start; at < bytes.length; at += RECORD) {
            if (bytes[at] == 'H' && isHeader(at, "MEMBER")) {
                throw new InvalidInputException(
                        "this " + FORMAT + " holds several data sets; write the trial to one of its own");
            }
        }
        int end = bytes.length;
        while (end > start && end > bytes.length - RECORD + 1 && bytes[end - 1] == ' ') {
            end--;
        }
        int count = (end - start + rowLength - 1) / rowLength;
        require(start + (long) count * rowLength <= bytes.length, "it ends within observation " + count);
        return count;
    }

    @Override
    public void scan(Rows rows) {
        boolean wanted = rows.accept(0, variables.stream().map(Variable::name).toList());
        for (int i = 0; wanted && i < rowCount; i++) {
            int row = start + i * rowLength;
            wanted = rows.accept(i + 1L, new AbstractList<>() {
                @Override
                public String get(int index) {
                    return cell(row, variables.get(index));
                }

                @Override
                public int size() {
                    return variables.size();
                }
            });
        }
    }

    private String cell(int row, Variable variable) {
        int at = row + variable.offset();
        if (!variable.numeric()) {
            return text(at, variable.length());
        }
        long fraction = 0;
        for (int i = 1; i < 8; i++) {
            fraction = (fraction << 8) | (i < variable.length() ? bytes[at + i] & 0xff : 0);
        }
        int first = bytes[at];
        if (fraction == 0 && (first == '.' || first == '_' || (first >= 'A' && first <= 'Z'))) {
            return "";
        }
        double value = (first < 0 ? -1 : 1) * Math.scalb((double) fraction, 4 * ((first & 0x7f) - 64) - 56);
        return variable.perDay() > 0
                ? Sources.date(value / variable.perDay() - DAYS_1960_TO_1970)
                : Sources.number(value);
    }

    private boolean isHeader(int at, String kind) {
        return at + RECORD <= bytes.length && text(at, 28).equals("HEADER RECORD*******" + kind);
    }

    private int digits(int at) {
        require(text(at, 4).matches("[0-9]{4}"), "a count in its header is no number");
        return Integer.parseInt(text(at, 4));
    }

    private String text(int at, int length) {
        return Encoding.decode(Arrays.copyOfRange(bytes, at, at + length)).trim();
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw Sources.damaged(FORMAT, otherwise);
        }
    }

    @Override
    public String describe() {
        return "a " + FORMAT;
    }

    @Override
    public String rowWord() {
        return "observation";
    }

    @Override
    public boolean hasFixedHeader() {
        return true;
    }
}
