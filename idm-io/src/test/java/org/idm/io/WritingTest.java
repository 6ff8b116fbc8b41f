package org.idm.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.idm.api.Provenance;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WritingTest {
    private static String written(ResultFormat format, String group) throws IOException {
        StringWriter out = new StringWriter();
        format.write(
                Results.builder()
                        .add(ResultRow.of(group, "m", Quantity.of("q", 1, 2), -0.1))
                        .add(ResultRow.of("other", "m", Quantity.of("q"), Double.parseDouble("2e23")))
                        .build(Provenance.of("1")),
                out);
        return out.toString();
    }

    @Test
    void aFormulaStaysText() throws IOException {
        assertTrue(written(ResultFormat.CSV, "=SUM(A1)").contains("\n'=SUM(A1),m,q,1,2,-0.1,,,,\n"));
        assertTrue(written(ResultFormat.CSV, "a;=\"b\"").contains("\n\"a;=\"\"b\"\"\",m"));
        assertTrue(written(ResultFormat.CSV, "-1").contains("\n-1,m"));
    }

    @ParameterizedTest
    @EnumSource(ResultFormat.class)
    void controlCharactersReachNoTerminal(ResultFormat format) throws IOException {
        String text = written(format, "a\u001b[2J\u009b\r" + (char) 0x202e);
        assertTrue(text.chars().allMatch(c -> c == '\n' || (c >= ' ' && c < 127)), text);
    }

    /** Double.toString gives 1.9999999999999998E23 before JDK 19. */
    @Test
    void numbersDoNotDependOnTheJdk() throws IOException {
        assertTrue(written(ResultFormat.JSON, "g").contains("2.0E23"));
    }

    /** The file was saved by release 1.0.0, and must never be changed. */
    @Test
    void savedResultsOpenWhole() throws IOException {
        Path file = Path.of("src/test/resources/results-1.json");
        StringWriter out = new StringWriter();
        ResultFormat.JSON.write(SavedResults.read(file), out);
        // A note has gained one member since, which follows from its code.
        assertEquals(Files.readString(file), out.toString().replaceAll(",\"calls_for_action\":(?:true|false)", ""));
    }
}
