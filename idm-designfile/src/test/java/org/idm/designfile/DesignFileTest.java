package org.idm.designfile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Transition;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.simulation.Arm;
import org.idm.simulation.Cut;
import org.idm.simulation.Look;
import org.idm.simulation.SequentialTest;
import org.idm.simulation.Sizing;
import org.idm.simulation.Spending;
import org.idm.simulation.TrialDesign;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DesignFileTest {
    private static final Catalog CATALOG = Catalog.load();
    private static final Analysis ANALYSIS = Analysis.of(CATALOG);
    private static final Path EXAMPLES = Path.of("../examples");
    private static final ModelSpec HAZARDS =
            ModelSpec.of("exponential(rate=0.1)", "none", "exponential(rate=0.2)", Clock.RESET);

    static List<Path> designs() throws IOException {
        try (Stream<Path> examples = Files.list(EXAMPLES);
                Stream<Path> references = Files.list(Path.of("../idm-cli/src/main/reference/designs"))) {
            return Stream.of(
                            examples.filter(file -> file.toString().endsWith("design.json")),
                            references,
                            Stream.of(Path.of("../idm-cli/src/test/resources/design-1.json")))
                    .flatMap(files -> files)
                    .sorted()
                    .toList();
        }
    }

    private static String text(DesignFile file, Path folder) throws IOException {
        StringWriter out = new StringWriter();
        file.write(out, folder);
        return out.toString();
    }

    private static DesignFile read(String text, Path folder) {
        return DesignFile.read(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "upload", folder, CATALOG);
    }

    @ParameterizedTest
    @MethodSource("designs")
    void everyExampleComesBackAsItWas(Path example, @TempDir Path folder) throws IOException {
        DesignFile file = DesignFile.read(example, CATALOG);
        DesignFile again =
                DesignFile.read(Files.writeString(folder.resolve("design.json"), text(file, folder)), CATALOG);
        assertEquals(file.design(), again.design());
        assertEquals(text(file, folder), text(again, folder));
        if (file.design().osTest().isPresent() || !file.design().hypotheses().isEmpty()) {
            assertEquals(
                    file.simulation(ANALYSIS).power(20),
                    again.simulation(ANALYSIS).power(20));
        }
    }

    @Test
    void soDoesADesignThatWasBuiltInJava() throws IOException {
        TrialDesign design = TrialDesign.of(
                        90,
                        Arm.of("a \"b\"", HAZARDS.withEntryEffect(0.1))
                                .withSwitching(0.3, 0.5)
                                .withDropout(0.01),
                        Arm.of("neu", HAZARDS).withAllocation(2).withHazardRatio(Transition.PROGRESSION, 1))
                .withAccrual(new double[] {3, 4}, new double[] {1, 2.5})
                .withFollowUp(50)
                .withAssessments(2)
                .withCut(Cut.atPfsEvents(40))
                .withLooks(
                        Look.of().withPfsEvents(30).withNotBefore(2).withPfsFutility(1.1),
                        Look.of().withOsEvents(60).withNotAfter(40))
                .withPfsTest(SequentialTest.of(0.025).withLooks(1).withAlphaPassed(true))
                .withOsTest(SequentialTest.of(0).withSpending(Spending.hwangShihDecani(-2)));
        assertEquals(
                design, read(text(DesignFile.of(design), EXAMPLES), EXAMPLES).design());
    }

    @Test
    void aSolvedDesignKeepsItsLifeTable() throws IOException {
        DesignFile file = read("""
                {"patients": 200,
                 "life_table": {"file": "life-table.csv", "time_unit": "years", "people": [{"age": 60, "sex": "1"}]},
                 "arms": [{"name": "a", "h01": "exponential(rate=1)", "h02": "none", "h12": "exponential(rate=1)"},
                          {"name": "b", "h01": "exponential(rate=0.4)", "h02": "none", "h12": "exponential(rate=1)"}],
                 "looks": [{"os_events": 100}], "tests": {"os": {"alpha": 0.025}}}
                """, EXAMPLES);
        TrialDesign solved =
                file.simulation(ANALYSIS).solve(Sizing.ofOsEvents(0.8), 100).design();
        String text = text(file.withDesign(solved), EXAMPLES);
        assertTrue(text.contains("\"life-table.csv\""), text);
        assertEquals(solved, read(text, EXAMPLES).design());
        assertEquals(Optional.of("years"), read(text, EXAMPLES).timeUnit());
        assertThrows(InvalidInputException.class, () -> text(DesignFile.of(solved), EXAMPLES));
    }

    @Test
    void whatTheFormatCannotHoldIsRefused() {
        TrialDesign plain = TrialDesign.of(10, Arm.of("a", HAZARDS), Arm.of("b", HAZARDS));
        for (TrialDesign design : List.of(
                TrialDesign.of(
                        10, Arm.of("a", HAZARDS.withTimeUnit("days")), Arm.of("b", HAZARDS.withTimeUnit("years"))),
                plain.withOsTest(SequentialTest.of(0.025)),
                plain.withTwoSidedOsTest(Cut.atTime(3), 0.05),
                plain.withTwoSidedOsTest(Cut.atTime(3), 0.05).withTwoSidedPfsTest(Cut.atOsEvents(3), 0.05))) {
            assertThrows(InvalidInputException.class, () -> text(DesignFile.of(design), EXAMPLES));
        }
    }

    @Test
    void aStreamIsNamedInRefusalsAndCanBeInterrupted() {
        String message = assertThrows(InvalidInputException.class, () -> read("{\"patient\": 3}", EXAMPLES))
                .getMessage();
        assertTrue(message.startsWith("upload: patient is an unknown key"), message);
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> read("{}", EXAMPLES));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"OS\": 1}|\"nobody\": 1}|passes",
                "\"PFS\": 0.5|\"PFS\": 0.6|passes",
                "{\"OS+\": 1}|{\"PFS\": 1}|passes",
                "\"alpha\": 0.02|\"alpha\": 0.499|alpha",
                "\"alpha\": 0.02|\"test\": \"maxcombo\", \"alpha\": 0.02|maxcombo",
                "\"share\": 0.6|\"share\": 0.5|share",
                "\"os\": 0.85|\"os\": 0.01|effects",
                "\"looks\": [1]|\"looks\": [3]|look",
                "\"arm\": \"new\"|\"arm\": \"control\"|arm"
            })
    void anImpossibleGraphIsRefusedByItsKey(String sound, String wrong, String key) throws IOException {
        String design =
                Files.readString(EXAMPLES.resolve("biomarker-design.json")).replace(sound, wrong);
        String message = assertThrows(
                        InvalidInputException.class,
                        () -> read(design, EXAMPLES).simulation(ANALYSIS).power(2))
                .getMessage();
        assertTrue(message.contains(key), message);
    }
}
