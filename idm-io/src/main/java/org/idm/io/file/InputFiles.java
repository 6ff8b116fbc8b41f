package org.idm.io.file;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.idm.api.notice.Refusal;

/** Hands a user's file or stream to a parser, and says in plain words why it cannot be read. */
public final class InputFiles {
    @FunctionalInterface
    public interface Parser<T> {
        T parse(InputStream in) throws IOException;
    }

    private InputFiles() {}

    public static <T> T read(Path file, Parser<T> parser) {
        return Interruption.during(() -> open(file, parser));
    }

    /** Leaves the stream open. Messages call it by the name. */
    public static <T> T read(InputStream in, String name, Parser<T> parser) {
        return Interruption.during(() -> {
            try {
                return parser.parse(Interruption.watching(in));
            } catch (IOException e) {
                throw Refusal.UNREADABLE_FILE.causedBy(e, name + ": " + e.getMessage());
            }
        });
    }

    private static <T> T open(Path file, Parser<T> parser) {
        // Unlike Files.newInputStream, this also tells what is available in a pipe.
        try (InputStream in = file.getFileSystem().equals(FileSystems.getDefault())
                ? new FileInputStream(file.toFile())
                : Files.newInputStream(file)) {
            // Bare, that stream would seek, which a pipe cannot.
            return parser.parse(Interruption.watching(new BufferedInputStream(in)));
        } catch (IOException e) {
            String reason = Files.isDirectory(file)
                    ? "it is a folder"
                    : !Files.exists(file)
                            ? "there is no such file"
                            : !Files.isReadable(file) ? "permission is denied" : e.getMessage();
            throw Refusal.UNREADABLE_FILE.causedBy(e, "cannot read " + file + ": " + reason);
        }
    }

    /** Reads a whole stream, or throws if it is beyond the limit. */
    public static byte[] bytesOf(InputStream in) throws IOException {
        // A file's stream knows its size; reading it in one piece halves the memory.
        int expected = in.available();
        if (expected <= Limits.FILE_BYTES) {
            byte[] first = new byte[expected];
            int count = in.readNBytes(first, 0, expected);
            byte[] rest = in.readNBytes(Limits.FILE_BYTES - count + 1);
            if (count + rest.length <= Limits.FILE_BYTES) {
                return count == expected && rest.length == 0
                        ? first
                        : ByteBuffer.allocate(count + rest.length)
                                .put(first, 0, count)
                                .put(rest)
                                .array();
            }
        }
        throw Refusal.LIMIT_EXCEEDED.of(
                "the file is larger than the limit of 1 GB; leave out the columns that are not needed");
    }
}
