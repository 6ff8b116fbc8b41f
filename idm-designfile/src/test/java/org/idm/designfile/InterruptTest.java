package org.idm.designfile;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.idm.api.InvalidInputException;
import org.idm.core.Catalog;
import org.idm.designfile.json.DesignReader;
import org.idm.io.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An interrupt ends every stage of reading a design in the same way. */
class InterruptTest {
    private static final Catalog CATALOG = Catalog.load();
    private static final Path EXAMPLES = Path.of("../examples");
    private static final String ARM =
            "'arms': [{'name': 'A', 'h01': 'exponential(rate=1)', 'h02': 'none', 'h12': 'exponential(rate=1)'}]";

    private static void assertCancelled(Executable reading) {
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, reading);
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void aFileIsCancelled() {
        assertCancelled(() -> DesignFile.read(EXAMPLES.resolve("design.json"), CATALOG));
    }

    @Test
    void aStreamThatWaitsIsCancelled() throws IOException {
        try (PipedOutputStream silent = new PipedOutputStream();
                InputStream in = new PipedInputStream(silent)) {
            assertCancelled(() -> DesignFile.read(in, "upload", EXAMPLES, CATALOG));
        }
    }

    @Test
    void aTimeoutIsNoInterrupt() {
        InputStream late = new InputStream() {
            @Override
            public int read() throws IOException {
                throw new SocketTimeoutException();
            }

            @Override
            public int read(byte[] bytes, int from, int count) throws IOException {
                return read();
            }
        };
        assertThrows(InvalidInputException.class, () -> DesignFile.read(late, "upload", EXAMPLES, CATALOG));
        assertFalse(Thread.interrupted());
    }

    /** The design is parsed before the interrupt, which so meets the readers of what it names. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                ARM,
                ARM
                        + ", 'life_table': {'file': 'life-table.csv', 'time_unit': 'days', 'people': [{'age': 60, 'sex': 1}]}",
                "'arms': [{'name': 'A', 'hazards': {'file': 'design.json'}}]",
                "'arms': [{'name': 'A', 'median_pfs': 6, 'median_os': 15, 'target': 'pearson=0.55'}]"
            })
    void whatADesignNamesIsCancelled(String members) {
        byte[] text = ("{'patients': 9, " + members + "}").replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        Json parsed = Json.read(new ByteArrayInputStream(text), "upload");
        assertCancelled(() -> DesignReader.read(() -> parsed, EXAMPLES, CATALOG));
    }
}
