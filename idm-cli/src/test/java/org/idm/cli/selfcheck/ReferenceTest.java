package org.idm.cli.selfcheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.cli.Run;
import org.idm.reference.ReferenceValues;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceTest {
    private static final String CASE =
            "@ The closed form, 2 / sqrt(5) <b>\n$ model --h01 exponential(rate=1) --h02 none --h12 exponential(rate=2)\n";

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> commandsGiveTheReferenceValues() throws IOException {
        return ReferenceValues.forEach("commands.txt", new CaseRunner(Run::statusOf, folder)::run);
    }

    @Test
    void theShippedCasesCoverEveryOtherCommand() {
        assertEquals(
                Run.commands().stream().filter(name -> !name.equals("validate")).collect(Collectors.toSet()),
                ValidateCommand.shipped().stream()
                        .map(reference -> reference.command().split(" ", -1)[0])
                        .collect(Collectors.toSet()));
    }

    private Run validate(String lines) throws IOException {
        return Run.of("validate --cases " + Files.writeString(folder.resolve("cases.txt"), lines) + " --report "
                + folder.resolve("page.html"));
    }

    @Test
    void aRightReferencePassesAndIsShown() throws IOException {
        String text = validate(CASE + "||pearson|||estimate|0.894427191|1e-9").output();
        assertTrue(
                text.contains("pearson: expected 0.894427191 within 1e-9, found 0.894427191")
                        && text.contains("The closed form")
                        && text.contains(System.getProperty("java.version")),
                text);
        assertTrue(Files.readString(folder.resolve("page.html")).contains("sqrt(5) &lt;b&gt;"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "||pearson|||estimate|0.8944274|1e-7",
                "||pearson|||se|0|1",
                "||pearson|||undefined",
                "||no_such_row|||estimate|1|1",
                "||pearson|||within|0|1",
                "||kendall|||at_least|0\n$ model --version\n||kendall|||at_least|0",
                "note poor-fit",
                "! rate",
                "= no such words"
            })
    void aWrongReferenceFailsTheCheck(String line) throws IOException {
        Run run = validate(CASE + line);
        assertEquals(1, run.status(), run.out() + run.err());
        assertTrue(
                run.out().contains("MISS")
                        && Files.readString(folder.resolve("page.html")).contains("FAILED"),
                run.out());
    }

    @Test
    void aCaseThatChecksNothingIsRefused() throws IOException {
        validate(CASE).assertRefused("an expectation");
        validate(CASE + "||pearson|||estimate|0.9").assertRefused("line 3");
    }
}
