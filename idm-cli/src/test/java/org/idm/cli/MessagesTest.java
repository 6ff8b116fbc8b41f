package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command line says of slips, and of data that cast doubt on everything. */
class MessagesTest {
    private static final Pattern INTERNALS =
            Pattern.compile("java\\.|org\\.idm|jackson|Exception|Could not invoke|`|Feature|\\bnull\\b");

    private static void assertPlain(Run run, String... words) {
        run.assertRefused(words);
        assertFalse(INTERNALS.matcher(run.err()).find(), run.err());
    }

    /** A value that is no number, name, column or path. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "analyze ../examples/colon.csv",
                "model",
                "simulate",
                "study",
                "calibrate",
                "power ../examples/design.json"
            })
    void noOptionAnswersASlipWithInternals(String command) {
        Pattern.compile("(--[a-z0-9-]+)=")
                .matcher(Run.of(command + " --help").output())
                .results()
                .map(option -> option.group(1))
                .distinct()
                .filter(option -> !option.matches("--time-unit|--missing"))
                .forEach(option -> assertPlain(Run.of(command + " " + option + " x\0,y")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "\"dropout\": \"0.004\"|not the text \"0.004\", which is in quotes",
                "\"dropout\": .004|at line 1",
                "\"dropout\": NaN|'NaN' is no number",
                "\"dropout\": 0.1 \"follow_up\": 3|is a comma missing",
                "'dropout': 0.1|double quotes",
                "\"patients\": 9|\"patients\" is given twice",
                "\"dropout\": {\"a\": 1}|not an object",
                "\"dropout\": [1|brackets"
            })
    void aSlipInADesignIsExplained(String member, String words, @TempDir Path folder) throws IOException {
        assertPlain(Run.of("simulate " + design(folder, member)), words);
    }

    @Test
    void aDesignMayHaveATrailingComma(@TempDir Path folder) throws IOException {
        assertEquals(
                6,
                Run.of("simulate " + design(folder, "\"dropout\": 0.1,"))
                        .output()
                        .lines()
                        .count());
    }

    private static Path design(Path folder, String member) throws IOException {
        return Files.writeString(
                folder.resolve("design.json"),
                "{\"patients\": 5, \"arms\": [{\"name\": \"a\", \"h01\": \"none\", \"h02\": \"exponential(rate=1)\", \"h12\": \"none\"},], "
                        + member + "}");
    }

    @Test
    void aHugeGridIsRefusedBeforeAnyWork() {
        String times = IntStream.rangeClosed(1, 2000).mapToObj(String::valueOf).collect(Collectors.joining(","));
        assertPlain(
                Run.of("analyze no-such-file.csv --times " + times + " --from " + times), "4002000 pairs", "100000");
    }

    @Test
    void misalignedTimesAreTheFirstThingSaid(@TempDir Path folder) throws IOException {
        String rows = IntStream.range(1, 40)
                .mapToObj(t -> "%d,1,%d,1\n".formatted(9 * t, t % 3 == 0 ? 9 * t + 1 : 20 * t))
                .collect(Collectors.joining());
        Path report = folder.resolve("report.html");
        String text = Run.of(
                        "analyze - --model exponential --bootstrap 0 --report " + report,
                        "pfs,pfs_event,os,os_event\n" + rows,
                        Map.of())
                .output();
        assertTrue(text.startsWith("WARNING: in 13 of 39 patients, OS is longer than PFS by 1."), text);
        assertTrue(
                Files.readString(report).matches("(?s).*<main>\\s*<section id=\"warning\">.*offset.*id=\"answer\".*"));
    }
}
