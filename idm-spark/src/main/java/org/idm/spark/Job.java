package org.idm.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.idm.api.spi.Replicate;
import org.jspecify.annotations.Nullable;

/** Carries a replicate to the executors. Unpacking one repeats a fit, so each executor does it once. */
final class Job {
    private static long currentId = -1;
    private static @Nullable Replicate current;

    private Job() {}

    static byte[] pack(Replicate replicate) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(replicate);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The bytes come from this application's own driver. */
    static synchronized Replicate unpack(long id, Supplier<byte[]> bytes) throws IOException, ClassNotFoundException {
        if (current == null || id != currentId) {
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.get()))) {
                current = (Replicate) in.readObject();
                currentId = id;
            }
        }
        return current;
    }
}
