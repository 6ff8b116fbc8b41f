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
        return new Encoding(isUtf8(bytes) ? StandardCharsets.UTF_8 : WINDOWS, 0);
    }

    /** Decodes a field of a format that does not say how its text is encoded. */
    static String decode(byte[] bytes) {
        return new String(bytes, isUtf8(bytes) ? StandardCharsets.UTF_8 : WINDOWS);
    }

    private static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(Math.min(bytes.length + 2, 8192));
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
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
