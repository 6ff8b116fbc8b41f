package org.idm.io.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.idm.api.notice.Refusal;
import org.idm.io.file.Limits;

/** A SAS XPORT file of version 5 or 8 with one data set: records of 80 bytes, and numbers in IBM's hexadecimal form. */
final class Xport extends SasFile {
    private static final String FORMAT = "SAS XPORT file";
    private static final int RECORD = 80;
    /** Enough observations to see where their values stand. */
    private static final int SAMPLE = 100;

    /** A variable; {@code perDay} is how many of its units make a day, or 0 if it is no date. */
    private record Variable(String name, boolean numeric, int offset, int length, int perDay) {
        Variable at(int position) {
            return new Variable(name, numeric, position, length, perDay);
        }
    }

    private final Content content;
    private final boolean version8;
    private final List<Variable> variables;
    private final long start;
    private final int rowLength;
    private final long rowCount;

    Xport(Content content, FieldText text) throws IOException {
        super(FORMAT, text);
        this.content = content;
        require(content.size % RECORD == 0, "its length is no multiple of 80 bytes");
        try (InputStream in = content.open()) {
            byte[] first = in.readNBytes(8 * RECORD);
            version8 = isHeader(first, 0, "LIBV8");
            require(
                    isHeader(first, 3 * RECORD, "MEMB")
                            && isHeader(first, 7 * RECORD, version8 ? "NAMSTV8" : "NAMESTR"),
                    "a header record is missing");
            int size = digits(first, 3 * RECORD + 74, 4);
            int count = digits(first, 7 * RECORD + 53, 5);
            require((size == 140 || size == 136) && count > 0, "its list of variables is incomplete");
            byte[] list = in.readNBytes((size * count + RECORD - 1) / RECORD * RECORD);
            byte[] record = in.readNBytes(RECORD);
            long position = first.length + list.length + (long) RECORD;
            // Labels of over 40 characters and formats of over 8 come between. The names are whole without them.
            boolean labels = isHeader(record, 0, "LABELV");
            for (; labels && record.length > 0 && !isHeader(record, 0, "OBSV8"); position += RECORD) {
                record = in.readNBytes(RECORD);
            }
            require(isHeader(record, 0, "OBS"), "its list of variables is incomplete");
            start = position;
            List<Variable> listed = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                listed.add(variable(list, i * size));
            }
            long length = listed.stream().mapToLong(Variable::length).sum();
            require(length <= Limits.CELL_CHARACTERS, "its observations are impossibly long");
            rowLength = (int) length;
            rowCount = countRows(in);
            variables = placed(listed);
            // SAS counts the observations in version 8, after blanks; other writers leave zeros.
            String announced = ascii(record, 48, 15);
            require(
                    !announced.matches("[1-9]\\d{0,11}")
                            || Long.parseLong(announced) <= (content.size - start) / rowLength,
                    "it announces " + announced + " observations, and has " + rowCount);
        }
    }

    private Variable variable(byte[] list, int at) {
        ByteBuffer buffer = ByteBuffer.wrap(list);
        int type = buffer.getShort(at);
        int length = buffer.getShort(at + 4);
        require(
                type == 1 ? length >= 2 && length <= 8 : type == 2 && length > 0,
                "a variable has an impossible type or length");

        String longName = version8 ? text.decode(list, at + 88, 32).trim() : "";
        return new Variable(
                longName.isEmpty() ? text.decode(list, at + 8, 8).trim() : longName,
                type == 1,
                buffer.getInt(at + 84),
                length,
                perDay(ascii(list, at + 56, 8)));
    }

    /**
     * Values follow the order of the variables, as ReadStat and pandas take them: SAS's own macro states positions with the numbers
     * first, and does not keep to them. The stated positions count only where they alone give sound values.
     */
    private List<Variable> placed(List<Variable> listed) throws IOException {
        List<Variable> inOrder = packed(listed);
        List<Variable> byPosition = listed.stream()
                .sorted(Comparator.comparingInt(Variable::offset))
                .toList();
        boolean twoReadings = !inOrder.equals(listed) && packed(byPosition).equals(byPosition);
        return twoReadings && hasOddValues(inOrder) && !hasOddValues(listed) ? listed : inOrder;
    }

    private static List<Variable> packed(List<Variable> variables) {
        List<Variable> packed = new ArrayList<>();
        int position = 0;
        for (Variable variable : variables) {
            packed.add(variable.at(position));
            position += variable.length();
        }
        return packed;
    }

    private boolean hasOddValues(List<Variable> reading) throws IOException {
        try (InputStream in = content.open()) {
            in.skipNBytes(start);
            for (long i = Math.min(SAMPLE, rowCount); i > 0; i--) {
                byte[] row = in.readNBytes(rowLength);
                if (reading.stream()
                        .anyMatch(variable -> variable.numeric()
                                ? isOddNumber(value(row, variable))
                                : isOddText(ByteBuffer.wrap(row), variable.offset(), variable.length()))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Version 5 stores no count. Only fewer than 80 blanks may follow the last row. */
    private long countRows(InputStream in) throws IOException {
        byte[] record = new byte[RECORD];
        while (in.readNBytes(record, 0, RECORD) > 0) {
            if (record[0] == 'H' && isHeader(record, 0, "MEMB")) {
                throw Refusal.UNREADABLE_FILE.of(
                        "this " + FORMAT + " holds several data sets; write the trial to one of its own");
            }
        }
        int blanks = 0;
        while (blanks < RECORD - 1 && record[RECORD - 1 - blanks] == ' ') {
            blanks++;
        }
        long count = (content.size - blanks - start + rowLength - 1) / rowLength;
        require(start + count * rowLength <= content.size, "it ends within observation " + count);
        return count;
    }

    @Override
    public void scan(Rows rows) throws IOException {
        boolean wanted = rows.accept(0, variables.stream().map(Variable::name).toList());
        try (InputStream in = content.open()) {
            in.skipNBytes(start);
            for (long i = 1; wanted && i <= rowCount; i++) {
                byte[] row = in.readNBytes(rowLength);
                wanted = rows.accept(i, cells(variables.size(), index -> cell(row, variables.get(index))));
            }
        }
    }

    private String cell(byte[] row, Variable variable) {
        if (!variable.numeric()) {
            return text.decode(row, variable.offset(), variable.length());
        }
        double value = value(row, variable);
        return Double.isNaN(value) ? "" : number(value, variable.perDay());
    }

    /** Returns NaN for a missing value. */
    private static double value(byte[] row, Variable variable) {
        int at = variable.offset();
        long fraction = 0;
        for (int i = 1; i < 8; i++) {
            fraction = (fraction << 8) | (i < variable.length() ? row[at + i] & 0xff : 0);
        }
        int first = row[at];
        if (fraction == 0 && (first == '.' || first == '_' || (first >= 'A' && first <= 'Z'))) {
            return Double.NaN;
        }
        return (first < 0 ? -1 : 1) * Math.scalb((double) fraction, 4 * ((first & 0x7f) - 64) - 56);
    }

    private static boolean isHeader(byte[] bytes, int at, String kind) {
        return at + RECORD <= bytes.length && ascii(bytes, at, 28).startsWith("HEADER RECORD*******" + kind);
    }

    private int digits(byte[] bytes, int at, int length) {
        require(ascii(bytes, at, length).matches("[0-9]+"), "a count in its header is no number");
        return Integer.parseInt(ascii(bytes, at, length));
    }

    private static String ascii(byte[] bytes, int at, int length) {
        return new String(bytes, at, length, StandardCharsets.US_ASCII).trim();
    }
}
