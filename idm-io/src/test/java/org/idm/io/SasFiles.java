package org.idm.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes a small table in SAS's two formats, with the liberties that real writers take. A cell that is no number is a text, whose
 * characters stand for its bytes.
 */
final class SasFiles {
    private static final int TEXT_LENGTH = 16;
    private static final int HEADER_LENGTH = 1024;

    int word = Integer.BYTES;
    ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    String release = "9.0401M2";
    int encoding = 20;
    int numberLength = Double.BYTES;
    /** What stands between the pointers and the observations, where the pointers end off a multiple of 8. */
    byte[] padding = new byte[4];
    /** Bytes left free on the page. */
    int free = 1024;

    private final List<String> names;
    private final List<List<String>> rows;

    SasFiles(String csv) {
        List<List<String>> lines =
                csv.lines().map(line -> List.of(line.split(",", -1))).toList();
        names = lines.get(0);
        rows = lines.subList(1, lines.size());
    }

    private boolean isNumeric(int column) {
        return rows.stream().allMatch(row -> row.get(column).matches("-?[\\d.]+"));
    }

    private int length(int column) {
        return isNumeric(column) ? numberLength : TEXT_LENGTH;
    }

    private int offset(int column) {
        return column == 0 ? 0 : offset(column - 1) + length(column - 1);
    }

    private static byte[] text(String text, int length) {
        return String.format("%-" + length + "s", text).getBytes(StandardCharsets.ISO_8859_1);
    }

    private ByteBuffer buffer(int length) {
        return ByteBuffer.allocate(length).order(order);
    }

    private ByteBuffer put(ByteBuffer buffer, int at, long value) {
        return word == Long.BYTES ? buffer.putLong(at, value) : buffer.putInt(at, (int) value);
    }

    private List<ByteBuffer> subheaders() {
        int count = names.size();
        ByteBuffer sizes = buffer(word == Long.BYTES ? 808 : 480).putInt(0, 0xf7f7f7f7);
        put(put(put(sizes, 5 * word, offset(count)), 6 * word, rows.size()), 15 * word, rows.size());
        put(sizes, 9 * word, count);
        ByteBuffer texts = put(buffer(2 * word + 44 + TEXT_LENGTH * count), 0, -3);
        texts.putShort(word, (short) (texts.capacity() - 4 - 2 * word));
        ByteBuffer naming = put(buffer(2 * word + 12 + 8 * count), 0, -1).putShort(word, (short) (8 + 8 * count));
        ByteBuffer attributes =
                put(buffer(2 * word + 12 + (word + 8) * count), 0, -4).putShort(word, (short) (8 + (word + 8) * count));
        List<ByteBuffer> all = new ArrayList<>(
                List.of(sizes, put(buffer(3 * word).putInt(0, 0xf6f6f6f6), word, count), texts, naming, attributes));
        for (int i = 0; i < count; i++) {
            texts.put(word + 36 + TEXT_LENGTH * i, text(names.get(i), TEXT_LENGTH));
            naming.putShort(word + 10 + 8 * i, (short) (36 + TEXT_LENGTH * i))
                    .putShort(word + 12 + 8 * i, (short) names.get(i).length());
            int at = word + 8 + (word + 8) * i;
            put(attributes, at, offset(i)).putInt(at + word, length(i)).put(at + word + 6, (byte)
                    (isNumeric(i) ? 1 : 2));
            all.add(put(buffer(3 * word + 40), 0, -1026));
        }
        return all;
    }

    /** Returns a sas7bdat file of one page, with an odd number of pointers. */
    byte[] dataSet() {
        List<ByteBuffer> subheaders = subheaders();
        int pointers = subheaders.size() | 1;
        byte[] pad = word == Long.BYTES ? new byte[0] : padding;
        int first = 4 * word + 8 + 3 * word * pointers;
        int end = first
                + pad.length
                + rows.size() * offset(names.size())
                + free
                + subheaders.stream().mapToInt(ByteBuffer::capacity).sum();
        ByteBuffer page = buffer(end)
                .putShort(4 * word, (short) 0x200)
                .putShort(4 * word + 2, (short) (pointers + rows.size()))
                .putShort(4 * word + 4, (short) pointers);
        for (int i = 0; i < subheaders.size(); i++) {
            end -= subheaders.get(i).capacity();
            page.put(end, subheaders.get(i), 0, subheaders.get(i).capacity());
            put(
                    put(page, 4 * word + 8 + 3 * word * i, end),
                    5 * word + 8 + 3 * word * i,
                    subheaders.get(i).capacity());
        }
        page.position(first).put(pad);
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                if (isNumeric(i)) {
                    byte[] number = ByteBuffer.allocate(8)
                            .order(order)
                            .putDouble(Double.parseDouble(row.get(i)))
                            .array();
                    page.put(number, order.equals(ByteOrder.BIG_ENDIAN) ? 0 : 8 - numberLength, numberLength);
                } else {
                    page.put(text(row.get(i), TEXT_LENGTH));
                }
            }
        }
        int shift = word - Integer.BYTES;
        ByteBuffer file = buffer(HEADER_LENGTH + page.capacity())
                .put(12, HexFormat.of().parseHex("c2ea8160b31411cfbd92080009c7318c181f1011"))
                .put(32, (byte) (shift > 0 ? '3' : '"'))
                .put(35, (byte) (shift > 0 ? '3' : '"'))
                .put(37, (byte) (order.equals(ByteOrder.BIG_ENDIAN) ? 0 : 1))
                .put(70, (byte) encoding)
                .putInt(196 + shift, HEADER_LENGTH)
                .putInt(200 + shift, page.capacity())
                .put(216 + 2 * shift, text(release, 8))
                .put(HEADER_LENGTH, page, 0, page.capacity());
        byte[] bytes = new byte[file.capacity()];
        put(file, 204 + shift, 1).get(0, bytes);
        return bytes;
    }

    /** Returns an XPORT 8 file. Its positions put the numbers first, and its values do so only if asked. */
    byte[] transport(boolean valuesByPosition) {
        ByteBuffer file = ByteBuffer.allocate(20_000);
        header(file, "LIBV8", "0".repeat(30));
        file.put(text("SAS     SAS     SASLIB  9.4", 160));
        header(file, "MEMBV8", "000000000000000001600000000140");
        header(file, "DSCPTV8", "0".repeat(30));
        file.put(text("SAS     TRIAL", 160));
        header(file, "NAMSTV8", String.format("%010d%020d", names.size(), 0));
        List<Integer> listed = IntStream.range(0, names.size()).boxed().toList();
        List<Integer> numbersFirst = listed.stream()
                .sorted(Comparator.comparing(column -> !isNumeric(column)))
                .toList();
        for (int column : listed) {
            file.put(ByteBuffer.allocate(140)
                    .putShort(0, (short) (isNumeric(column) ? 1 : 2))
                    .putShort(4, (short) length(column))
                    .putShort(6, (short) (column + 1))
                    .putInt(
                            84,
                            numbersFirst.stream()
                                    .takeWhile(other -> other != column)
                                    .mapToInt(this::length)
                                    .sum())
                    .put(88, text(names.get(column), 32))
                    .array());
        }
        fill(file);
        header(file, "OBSV8", "0".repeat(30));
        for (List<String> row : rows) {
            for (int column : valuesByPosition ? numbersFirst : listed) {
                file.put(
                        isNumeric(column)
                                ? hexadecimal(Double.parseDouble(row.get(column)))
                                : text(row.get(column), TEXT_LENGTH));
            }
        }
        fill(file);
        return Arrays.copyOf(file.array(), file.position());
    }

    /** IBM's form of a number that is not negative: a power of 16, and a fraction of 56 bits. */
    private static byte[] hexadecimal(double value) {
        int power = Math.floorDiv(Math.getExponent(value), 4) + 1;
        long bits = value == 0 ? 0 : ((64L + power) << 56) | (long) Math.scalb(value, 56 - 4 * power);
        return ByteBuffer.allocate(8).putLong(bits).array();
    }

    private static void header(ByteBuffer file, String kind, String digits) {
        file.put(text(String.format("HEADER RECORD*******%-8sHEADER RECORD!!!!!!!%s", kind, digits), 80));
    }

    private static void fill(ByteBuffer file) {
        while (file.position() % 80 != 0) {
            file.put((byte) ' ');
        }
    }
}
