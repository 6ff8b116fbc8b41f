package org.idm.io.format;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.idm.api.notice.Refusal;
import org.idm.io.file.Interruption;
import org.idm.io.file.Limits;

/** The bytes of a file, unpacked on the fly if it is packed: inflated, they may not fit in memory. */
public final class Content {
    private static final int HEAD = 1 << 16;
    /** A packed Dataset-JSON file may be packed once more. */
    private static final int MOST_LAYERS = 2;

    private enum Packing {
        GZIP,
        ZLIB
    }

    private final byte[] bytes;
    private final List<Packing> layers;
    final long size;
    /** The first bytes, from which formats are told. */
    final byte[] head;

    /** Inflates everything once, so that later passes cannot fail. */
    private Content(byte[] bytes, List<Packing> layers) {
        this.bytes = bytes;
        this.layers = layers;
        try (InputStream in = open()) {
            head = in.readNBytes(HEAD);
            size = layers.isEmpty() ? bytes.length : head.length + drain(in, mostInflated() - head.length);
        } catch (IOException e) {
            throw Sources.damaged(packing() + " file", "it cannot be unpacked to its end");
        }
        if (!layers.isEmpty() && size > mostInflated()) {
            throw Refusal.LIMIT_EXCEEDED.of("this " + packing() + " file inflates beyond " + Limits.INFLATION
                    + "; unpack it first, and leave out what is not needed");
        }
    }

    public static Content of(byte[] bytes) {
        Content content = new Content(bytes, List.of());
        for (Optional<Packing> next = content.next(); next.isPresent(); next = content.next()) {
            if (content.layers.size() == MOST_LAYERS) {
                throw Refusal.UNREADABLE_FILE.of("this file is packed several times over; unpack it first");
            }
            content = new Content(
                    bytes, Stream.concat(content.layers.stream(), next.stream()).toList());
        }
        return content;
    }

    private Optional<Packing> next() {
        if (start().startsWith("\u001f\u008b")) {
            return Optional.of(Packing.GZIP);
        }
        // The two bytes that begin a zlib stream may also begin a text, so what they unpack to decides.
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(head))) {
            return DatasetJson.begins(in.readNBytes(16)) ? Optional.of(Packing.ZLIB) : Optional.empty();
        } catch (IOException notZlib) {
            return Optional.empty();
        }
    }

    /** Reads to the end, or until the count passes the limit, and returns the count. */
    static long drain(InputStream in, long limit) throws IOException {
        byte[] buffer = new byte[HEAD];
        long total = 0;
        for (int count = 0; count >= 0 && total <= limit; count = in.read(buffer)) {
            Interruption.check();
            total += count;
        }
        return total;
    }

    long mostInflated() {
        return Limits.inflated(bytes.length);
    }

    /** Returns the first bytes, each as the character of that number. */
    String start() {
        return new String(head, 0, Math.min(head.length, 512), StandardCharsets.ISO_8859_1);
    }

    InputStream open() throws IOException {
        InputStream in = Interruption.watching(new ByteArrayInputStream(bytes));
        for (Packing layer : layers) {
            // The JDK's gzip stream would pass over a later member that is cut short.
            in = new BufferedInputStream(
                    layer == Packing.ZLIB
                            ? new InflaterInputStream(in)
                            : GzipCompressorInputStream.builder()
                                    .setInputStream(in)
                                    .setDecompressConcatenated(true)
                                    .get(),
                    HEAD);
        }
        return in;
    }

    /** Returns everything, for a format that cannot be read in order. */
    byte[] whole() throws IOException {
        if (layers.isEmpty()) {
            return bytes;
        }
        byte[] all = new byte[(int) size];
        try (DataInputStream in = new DataInputStream(open())) {
            in.readFully(all);
        }
        return all;
    }

    private String packing() {
        return layers.get(layers.size() - 1).name().toLowerCase(Locale.ROOT);
    }

    public String describe() {
        return layers.isEmpty() ? "" : ", packed with " + packing();
    }
}
