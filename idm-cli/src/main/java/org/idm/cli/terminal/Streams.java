package org.idm.cli.terminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;

/** Tells the paths that stand for something which the caller has opened for this process, such as /dev/stdout. */
final class Streams {
    private static final int MOST_LINKS = 40;

    private Streams() {}

    static boolean isStandardOutput(Path file) {
        return is(file, "1");
    }

    static boolean isStandardError(Path file) {
        return is(file, "2");
    }

    /** To replace such a file would lose what it has, and all that is written through the descriptor later. */
    static boolean isOpen(Path file) {
        return descriptor(file).isPresent() || isStandardOutput(file) || isStandardError(file);
    }

    /** A number that the caller has not opened may be that of a jar, which Linux would open anew for writing. */
    static boolean isUnwritableDescriptor(Path file) {
        Optional<Path> descriptor = descriptor(file);
        try {
            return descriptor.isPresent()
                    && !Files.getPosixFilePermissions(descriptor.get(), LinkOption.NOFOLLOW_LINKS)
                            .contains(PosixFilePermission.OWNER_WRITE);
        } catch (IOException closed) {
            return true;
        }
    }

    private static boolean is(Path file, String number) {
        Path standard = Path.of("/dev/fd", number);
        Optional<Path> descriptor = descriptor(file);
        try {
            return descriptor.equals(Optional.of(Output.real(Path.of("/dev/fd")).resolve(number)))
                    || (Files.isRegularFile(file) && Files.isSameFile(file, standard));
        } catch (IOException noSuchStream) {
            return false;
        }
    }

    /** Follows links one at a time, as the last one leads on from the descriptor to its file. */
    private static Optional<Path> descriptor(Path file) {
        Path path = file.toAbsolutePath();
        for (int links = 0; links < MOST_LINKS; links++) {
            Path parent = path.getParent();
            if (parent == null) {
                break;
            }
            Path folder = Output.real(parent);
            if (folder.toString().matches("/dev/fd|/proc/\\d+(?:/task/\\d+)?/fd")) {
                return Optional.of(folder.resolve(path.getFileName()));
            }
            try {
                path = folder.resolve(Files.readSymbolicLink(path));
            } catch (IOException noLink) {
                break;
            }
        }
        return Optional.empty();
    }
}
