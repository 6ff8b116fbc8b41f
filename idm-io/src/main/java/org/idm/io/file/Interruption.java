package org.idm.io.file;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Ends the reading of a file whose thread is interrupted, and leaves the thread so. */
public final class Interruption {
    private static final int MOST_BYTES_AT_ONCE = 1 << 20;

    private Interruption() {}

    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the reading was interrupted");
        }
    }

    /** Parsers wrap or swallow what is thrown within them, so any end of an interrupted reading counts as its cancellation. */
    public static <T> T during(Supplier<T> reading) {
        check();
        T result;
        try {
            result = reading.get();
        } catch (RuntimeException e) {
            check();
            throw e;
        }
        check();
        return result;
    }

    /** Returns a stream that looks for an interrupt as it is read, and that leaves the given one open. */
    public static InputStream watching(InputStream stream) {
        return new FilterInputStream(stream) {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                check();
                try {
                    return in.read(buffer, offset, Math.min(length, MOST_BYTES_AT_ONCE));
                } catch (InterruptedIOException e) {
                    // A stream that waits clears the mark. The subclasses of this exception stand for timeouts.
                    if (e.getClass().equals(InterruptedIOException.class)) {
                        Thread.currentThread().interrupt();
                    }
                    throw e;
                }
            }

            @Override
            public void close() {}
        };
    }
}
