package org.idm.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a process of its own shows: the archive of classes, and the streams that a shell opens for it. */
class LauncherIT {
    private static final String MODEL =
            "./idm model --h01 'exponential(rate=1)' --h02 none --h12 'exponential(rate=2)'";

    @TempDir
    static Path folder;

    private static String results;

    @BeforeAll
    static void unpack() throws Exception {
        Files.createSymbolicLink(folder.resolve("idm"), Shell.unpack(folder).resolve("bin/idm"));
        Files.createSymbolicLink(folder.resolve("link"), Path.of("/dev/stdout"));
        results = bash(MODEL);
    }

    private static String bash(String script) throws Exception {
        return Shell.run(folder, Map.of(), "bash", "-c", script);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--output /dev/stdout >> log",
                "--output link >> log",
                "--output /dev/fd/3 3>> log",
                "--output /dev/null --summary /dev/stderr 2>> log",
                "--output /dev/null --summary log >> log",
                "--output >(cat) | cat >> log"
            })
    void aStreamIsAddedTo(String redirection) throws Exception {
        assertEquals("before\n" + results, bash("echo before > log; " + MODEL + " " + redirection + "; cat log"));
    }

    @Test
    void optionsShareAStreamWithEachOtherAndWithTheShell() throws Exception {
        assertEquals(
                "before\n" + results + results + "after\n",
                bash("{ echo before; " + MODEL
                        + " --summary /dev/stdout --output /dev/fd/1; echo after; } > log; cat log"));
    }

    @Test
    void neitherAnInputNorADescriptorForReadingIsWritten() throws Exception {
        String text = bash("echo kept > data; ./idm analyze data --output /dev/stdout >> data; " + MODEL
                + " --output /dev/fd/3 3< data; cat data");
        assertTrue(text.contains("is an input") && text.contains("not open for writing"), text);
        assertEquals("kept\n", Files.readString(folder.resolve("data")));
    }

    @Test
    void aClassArchiveThatWasCutShortIsMadeAgain() throws Exception {
        Path cache = folder.resolve("cache");
        String cached = "IDM_CACHE=cache " + MODEL;
        bash(cached);
        Path archive = onlyFile(cache);
        byte[] whole = Files.readAllBytes(archive);
        Files.delete(archive);
        Files.write(archive, Arrays.copyOf(whole, whole.length / 2));
        assertEquals(results, bash(cached));
        Path again = onlyFile(cache);
        assertTrue(Files.size(again) > 0.9 * whole.length);
        var made = Files.getLastModifiedTime(again);
        bash(cached);
        assertEquals(made, Files.getLastModifiedTime(onlyFile(cache)));
    }

    private static Path onlyFile(Path cache) throws IOException {
        try (Stream<Path> listed = Files.list(cache)) {
            List<Path> files = listed.toList();
            assertEquals(1, files.size(), files.toString());
            return files.get(0);
        }
    }
}
