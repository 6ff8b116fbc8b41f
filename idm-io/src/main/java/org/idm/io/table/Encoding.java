package org.idm.io.table;

import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.idm.api.InvalidInputException;

/** The character set of a text, and the length of its byte-order mark. */
record Encoding(Charset charset, int skip) {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    static Encoding of(byte[] bytes) {
        for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
            byte[] mark = "\uFEFF".getBytes(Charset.forName(name));
            if (bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
                return new Encoding(Charset.forName(name), mark.length);
            }
        }
        int[] zeros = new int[2];
        int looked = Math.min(bytes.length, 400);
        for (int i = 0; i < looked; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > looked / 4) {
            return new Encoding(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, 0);
        }
        int valid = validUtf8(bytes);
        if (valid < bytes.length
                && (IntStream.range(0, valid).anyMatch(i -> bytes[i] < 0)
                        || new String(bytes, valid, Math.min(bytes.length - valid, 1 << 20), StandardCharsets.UTF_8)
                                .chars()
                                .anyMatch(c -> c >= 0xc0 && c <= 0x17f))) {
            throw new InvalidInputException("line "
                    + (1
                            + IntStream.range(0, valid)
                                    .filter(i -> bytes[i] == '\n')
                                    .count())
                    + " is not UTF-8, though other text in the file is; save it in one encoding");
        }
        return new Encoding(valid == bytes.length ? StandardCharsets.UTF_8 : WINDOWS, 0);
    }

    /** Decodes a field of a format that does not say how its text is encoded. */
    static String decode(byte[] bytes) {
        return new String(bytes, validUtf8(bytes) == bytes.length ? StandardCharsets.UTF_8 : WINDOWS);
    }

    /** Returns how many bytes at the start are valid UTF-8. */
    private static int validUtf8(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(Math.min(bytes.length + 2, 8192));
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return in.position();
    }

    /** Returns a reader of the text and then the suffix, which fails on bytes that mean nothing. */
    Reader reader(byte[] bytes, String suffix) {
        return new InputStreamReader(
                new SequenceInputStream(
                        new ByteArrayInputStream(bytes, skip, bytes.length - skip),
                        new ByteArrayInputStream(suffix.getBytes(charset))),
                charset.newDecoder());
    }
}
