package org.idm.io.table;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.idm.api.InvalidInputException;

/** Opens a user's file, and says in plain words why that fails. */
public final class InputFiles {
    @FunctionalInterface
    public interface Parser<T> {
        T parse(InputStream in) throws IOException;
    }

    private InputFiles() {}

    public static <T> T read(Path file, Parser<T> parser) {
        // Unlike Files.newInputStream, this also tells what is available in a pipe.
        try (InputStream in = file.getFileSystem().equals(FileSystems.getDefault())
                ? new FileInputStream(file.toFile())
                : Files.newInputStream(file)) {
            // Bare, that stream would seek, which a pipe cannot.
            return parser.parse(new BufferedInputStream(in));
        } catch (IOException e) {
            String reason = Files.isDirectory(file)
                    ? "it is a folder"
                    : !Files.exists(file)
                            ? "there is no such file"
                            : !Files.isReadable(file) ? "permission is denied" : e.getMessage();
            throw new InvalidInputException("cannot read " + file + ": " + reason, e);
        }
    }
}
