package org.idm.io;

import static org.idm.io.Reads.PLAIN;
import static org.idm.io.Reads.READER;
import static org.idm.io.Reads.read;
import static org.idm.io.Reads.refusal;
import static org.idm.io.Reads.resource;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.idm.api.InvalidInputException;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.ResultRow;
import org.idm.api.estimand.RowKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What an application needs of every reader: streams, cancellation, and refusals as values. */
class ApplicationReadingTest {
    private static final LifeTableReader LIFE = LifeTableReader.withDefaults();

    record Reader(
            String name, String text, Function<Path, Object> ofFile, BiFunction<InputStream, String, Object> ofStream) {
        byte[] bytes() {
            return text.getBytes(StandardCharsets.UTF_8);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static List<Reader> readers() throws IOException {
        return List.of(
                new Reader("trial", PLAIN, READER::read, READER::read),
                new Reader("life table", "age,mx\n60,0.01\n61,0.02\n", LIFE::read, LIFE::read),
                new Reader(
                        "results",
                        new String(resource("results-1.json"), StandardCharsets.UTF_8),
                        SavedResults::read,
                        SavedResults::read));
    }

    @ParameterizedTest
    @MethodSource("readers")
    void aStreamIsReadAsItsFileAndStaysOpen(Reader reader, @TempDir Path folder) throws IOException {
        boolean[] closed = {false};
        InputStream in = new ByteArrayInputStream(reader.bytes()) {
            @Override
            public void close() {
                closed[0] = true;
            }
        };
        assertEquals(
                reader.ofFile.apply(Files.write(folder.resolve("file"), reader.bytes())),
                reader.ofStream.apply(in, "upload"));
        assertFalse(closed[0]);
        refusal(() -> reader.ofStream.apply(InputStream.nullInputStream(), "upload"), "upload");
    }

    private static void assertCancelled(Executable reading) {
        boolean interrupted;
        try {
            assertThrows(CancellationException.class, reading);
        } finally {
            interrupted = Thread.interrupted();
        }
        assertTrue(interrupted);
    }

    @ParameterizedTest
    @MethodSource("readers")
    void anInterruptEndsTheReading(Reader reader, @TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("file"), reader.bytes());
        Thread.currentThread().interrupt();
        assertCancelled(() -> reader.ofFile.apply(file));

        InputStream interrupting = new ByteArrayInputStream(reader.bytes()) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                Thread.currentThread().interrupt();
                return super.read(buffer, offset, 1);
            }
        };
        assertCancelled(() -> reader.ofStream.apply(interrupting, "upload"));
        assertEquals(reader.bytes().length - 1, interrupting.available());
    }

    /** A pipe that waits clears the thread's mark as it gives up. */
    @ParameterizedTest
    @MethodSource("readers")
    void soItDoesWhileAStreamWaits(Reader reader) throws IOException {
        try (PipedOutputStream silent = new PipedOutputStream();
                InputStream waiting = new PipedInputStream(silent) {
                    @Override
                    public synchronized int read(byte[] buffer, int offset, int length) throws IOException {
                        Thread.currentThread().interrupt();
                        return super.read(buffer, offset, length);
                    }
                }) {
            assertCancelled(() -> reader.ofStream.apply(waiting, "upload"));
        }
    }

    private static void assertRefused(String code, Map<String, Optional<String>> settings, Executable reading) {
        InvalidInputException refusal = assertThrows(InvalidInputException.class, reading);
        assertEquals(code, refusal.code());
        assertEquals(settings, refusal.content().settings());
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void aRefusalKeepsItsCodeAndItsSettings() {
        assertRefused("unknown-name", Map.of("group", Optional.empty()), () -> read(READER.withGroup("site"), PLAIN));
        assertRefused(
                "ambiguous-file",
                Map.of("pfs", Optional.empty()),
                () -> read(READER, PLAIN.replace("arm", "PFS time")));
        assertRefused(
                "invalid-data", Map.of("drop-invalid", Optional.empty()), () -> read(READER, PLAIN + "5,A,-1,1,9,0\n"));
        assertRefused("conflict", Map.of("sheet", Optional.empty()), () -> read(READER.withSheet("a"), PLAIN));
        assertRefused(
                "conflict",
                Map.of("life-table-sheet", Optional.empty()),
                () -> LIFE.withSheet("a").read(stream("age,mx"), "upload"));
        assertRefused(
                "unreadable-file",
                Map.of("format", Optional.of("json")),
                () -> SavedResults.read(stream("{}"), "upload"));
    }

    @Test
    void aNoteReadsWellWithoutItsAdvice() {
        List<String> notes = read(READER, PLAIN + "5,A,1,0,9,1\n").notes().stream()
                .skip(1)
                .map(Note::content)
                .map(Message::withoutAdvice)
                .map(Message::toString)
                .toList();
        assertEquals(
                List.of(
                        "1 patient had PFS censored before OS ended; followed only to the PFS time, except by Kaplan-Meier",
                        "1 patient died after PFS was censored. The models of the three transitions leave those deaths out, which can overstate OS"),
                notes);
    }

    @Test
    void savedRowsHaveKeys() {
        List<ResultRow> rows =
                SavedResults.read(Path.of("src/test/resources/results-1.json")).rows();
        assertEquals(
                rows.stream().map(ResultRow::quantity).toList(),
                rows.stream().map(row -> RowKey.of(row).estimand().quantity()).toList());
    }
}
