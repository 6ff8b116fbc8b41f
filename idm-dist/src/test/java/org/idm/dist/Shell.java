package org.idm.dist;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs other programs. */
final class Shell {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private Shell() {}

    /** Returns all that a command prints, and fails unless it succeeds. */
    static String run(Path folder, Map<String, String> environment, String... command)
            throws IOException, InterruptedException {
        Path log = Files.createTempFile("idm-test", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("IDM_CACHE", "");
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            boolean succeeded = process.waitFor(3, TimeUnit.MINUTES) && process.exitValue() == 0;
            String output = Files.readString(log);
            assertTrue(succeeded, String.join(" ", command) + "\n" + output);
            return output;
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }

    /** Unpacks the archive into a folder whose name has spaces, and returns its top. */
    static Path unpack(Path folder) throws IOException, InterruptedException {
        String name = "idm-" + System.getProperty("idm.version");
        Path target = Files.createDirectory(folder.resolve("with some spaces"));
        run(
                target,
                Map.of(),
                "tar",
                "xzf",
                ROOT.resolve("idm-dist/target/" + name + ".tar.gz").toString());
        return target.resolve(name);
    }
}
