package org.idm.cli.terminal;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.idm.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Writes to standard output or to files. A file appears whole or not at all, and never in place of an input. One that the
 * caller has opened for the process is added to.
 */
public final class Output {
    private final Terminal terminal;
    private final Map<Path, String> taken = new HashMap<>();
    private final Set<Path> streams = new HashSet<>();

    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    @FunctionalInterface
    public interface Bytes {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Whoever read standard output, such as {@code head}, has seen enough. */
    public static final class ReaderGone extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    public Output(Terminal terminal) {
        this.terminal = terminal;
    }

    public void protect(List<Path> inputs) {
        inputs.forEach(input -> taken.put(real(input), "an input"));
    }

    /** Checks a path before the work is done, rather than after. */
    public void reserve(String option, @Nullable Path file) {
        if (file == null) {
            return;
        }
        if (Streams.isUnwritableDescriptor(file)) {
            throw new InvalidInputException(option + " " + file + " is not open for writing; choose another file");
        }
        if (isDevice(file)) {
            return;
        }
        Path target = real(file);
        boolean isStream = Streams.isOpen(file);
        // Streams only add to a file, so several may share one.
        boolean shared = isStream && streams.contains(target);
        String other = shared ? null : taken.putIfAbsent(target, "also given to " + option);
        if (isStream && other == null) {
            streams.add(target);
            return;
        }
        Path folder = target.getParent();
        String problem = other != null
                ? "is " + other
                : Files.isDirectory(target)
                        ? "is a folder"
                        : folder == null || !Files.isDirectory(folder)
                                ? "is in a folder that does not exist"
                                : !Files.isWritable(folder) || (Files.exists(target) && !Files.isWritable(target))
                                        ? "cannot be written: permission is denied"
                                        : null;
        if (problem != null) {
            throw new InvalidInputException(option + " " + file + " " + problem + "; choose another file");
        }
    }

    public void write(@Nullable Path file, Content content) {
        writeBytes(file, stream -> copy(content, stream));
    }

    public void writeBytes(@Nullable Path file, Bytes content) {
        try {
            if (file == null || Streams.isStandardOutput(file)) {
                content.writeTo(terminal.out());
            } else if (Streams.isStandardError(file)) {
                terminal.err().flush();
                content.writeTo(new FileOutputStream(FileDescriptor.err));
            } else if (isDevice(file) || Streams.isOpen(file)) {
                try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
                    content.writeTo(out);
                }
            } else {
                replace(real(file), content);
            }
        } catch (IOException e) {
            if (file == null && String.valueOf(e.getMessage()).matches("(?i).*(?:pipe|tube|tuber).*")) {
                throw new ReaderGone();
            }
            throw new InvalidInputException(
                    "cannot write " + Objects.toString(file, "to standard output") + ": "
                            + (e instanceof FileSystemException known
                                    ? Objects.toString(known.getReason(), "the folder takes no new file")
                                    : e.getMessage()),
                    e);
        }
    }

    private static void replace(Path target, Bytes content) throws IOException {
        Path draft = target.resolveSibling(".idm-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".tmp");
        draft.toFile().deleteOnExit();
        try {
            try (OutputStream out = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW)) {
                if (Files.exists(target)
                        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                content.writeTo(out);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void copy(Content content, OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        try {
            content.writeTo(out);
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        out.flush();
    }

    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    /** Returns the path without links, as far as it exists. */
    public static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException absent) {
            Path parent = path.toAbsolutePath().getParent();
            return parent == null ? path : real(parent).resolve(path.getFileName());
        }
    }
}
