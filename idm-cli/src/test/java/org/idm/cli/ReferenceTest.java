package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.idm.io.SavedResults;
import org.idm.reference.ReferenceValues;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class ReferenceTest {
    @TestFactory
    Stream<DynamicTest> commandsGiveTheReferenceValues(@TempDir Path folder) throws IOException {
        Path saved = folder.resolve("results.json");
        return ReferenceValues.forEach((command, lines) -> {
            Run run = Run.of(command + " --format json --output " + saved);
            if (lines.get(0).startsWith("! ")) {
                run.assertRefused(lines.stream().map(line -> line.substring(2)).toArray(String[]::new));
            } else {
                assertEquals("", run.output());
                ReferenceValues.check(SavedResults.read(saved), lines);
            }
        });
    }
}
