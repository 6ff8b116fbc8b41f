package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.idm.cli.terminal.ProgressDisplay;
import org.idm.cli.terminal.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    private static final String COLON = "analyze ../examples/colon.csv --by arm";
    private static final String HAZARDS = " --h01 exponential(rate=1) --h02 none --h12 exponential(rate=2)";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                COLON + " --bootstrap 50 --ci bca --model weibull/reset",
                COLON + " --model aalen-johansen --ci wild --times 365 --bootstrap 50",
                "power ../examples/design.json --trials 50"
            })
    void threadsChangeNoByte(String command) {
        assertEquals(
                Run.of(command + " --format json --threads 1").output(),
                Run.of(command + " --threads=3 --format json").output());
    }

    @Test
    void theSummaryFitsItsWidthInAnyLocale() {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            Run run = Run.of(COLON + " --bootstrap 50 --reference Obs");
            assertEquals("", run.err());
            String text = run.output();
            assertTrue(text.lines().allMatch(line -> line.length() <= 110), text);
            assertTrue(
                    Stream.of("0.954 (0.", "5653.3", "outlive follow-up", "clearly miss", "clock")
                            .allMatch(text::contains),
                    text);
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void wrongCallsGetOneMessage() {
        Run.of("").assertRefused("name a command");
        Run.of("analyse x").assertRefused("did you mean", "analyze");
        Run.of("analyze absent.csv").assertRefused("absent.csv", "no such file");
        Run.of(COLON + " --level 95").assertRefused("--level", "0.95");
        Run.of(COLON + " --where arm").assertRefused("COLUMN=VALUE");
        Run.of(COLON + " --reference Ob").assertRefused("did you mean 'Obs'");
        Run.of(COLON + " --bootstrap many").assertRefused("--bootstrap", "many");
        Run.of(COLON + " --covariates age --at age=old").assertRefused("age", "old");
        Run.of(COLON + " --at age=60").assertRefused("--covariates");
        Run.of("model --h01 none").assertRefused("--h02");
        Run.of("plugins", "", Map.of("IDM_PLUGINS", "absent")).assertRefused("absent", "IDM_PLUGINS");
        assertTrue(Run.of("analyze absent.csv --debug").err().contains("\tat "));
    }

    @Test
    void repeatedFiltersAllApply() {
        assertTrue(Run.of("analyze ../examples/colon.csv --where arm=Obs --where sex=1 --where arm=Lev --bootstrap 0")
                .output()
                .contains("343 patients"));
    }

    @Test
    void outputNeverReplacesAnInputOrIsLeftHalfWritten() throws IOException {
        Path input = Files.copy(Path.of("../examples/colon.csv"), folder.resolve("in.csv"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), input);
        Run.of("analyze " + input + " --output " + link).assertRefused("is an input");
        Run.of("analyze " + input + " --report " + input).assertRefused("is an input");
        Run.of("analyze " + input + " --output " + folder.resolve("absent/out")).assertRefused("does not exist");
        Path old = Files.writeString(folder.resolve("old.csv"), "kept");
        Run.of("simulate --h01 exponential(rate=1) --h02 none --h12 none --patients 9 --output " + old)
                .assertRefused("never die");
        assertEquals("kept", Files.readString(old));
        assertEquals(3, folder.toFile().list().length);
    }

    @Test
    @org.junit.jupiter.api.condition.DisabledOnOs(org.junit.jupiter.api.condition.OS.WINDOWS)
    void aNamedPipeIsRead() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
        Process writer = new ProcessBuilder("cp", "../examples/colon.csv", pipe.toString()).start();
        try {
            assertTrue(Run.of("analyze " + pipe + " --bootstrap 0").output().contains("929 patients"));
        } finally {
            writer.destroy();
        }
    }

    @Test
    void simulatedPatientsAreReadBack() {
        String patients = Run.of("simulate" + HAZARDS + " --patients 50 --follow-up 2 --assessments-every 0.25")
                .output();
        assertTrue(Run.of(
                        "analyze - --last-clear last_clear --after-pfs-censoring unknown --model exponential --bootstrap 0",
                        patients,
                        Map.of())
                .output()
                .contains("50 patients"));
    }

    @Test
    void savedHazardsServeModelsAndDesigns() throws IOException {
        Path saved = folder.resolve("fit.json");
        Run.of(COLON + " --bootstrap 0 --format json --output " + saved).output();
        Run.of("model --hazards " + saved).assertRefused("--hazards-group", "Obs");
        assertTrue(Run.of("model --hazards " + saved + " --hazards-group Obs --hazards-model weibull/forward")
                .output()
                .contains("0.954"));
        Path design = Files.writeString(
                folder.resolve("design.json"),
                "{\"patients\": 3, \"arms\": [{\"name\": \"a\", \"hazards\": {\"file\": \"fit.json\", \"group\": \"Obs\", \"model\": \"exponential\"}}]}");
        assertEquals(4, Run.of("simulate " + design).output().lines().count());
        Run.of("simulate " + design + " --output " + saved).assertRefused("is an input");
    }

    @Test
    void calibratedHazardsCanBePasted() {
        String options = Run.of("calibrate --median-pfs 5 --median-os 12 --target kendall=0.5")
                .output()
                .lines()
                .findFirst()
                .orElseThrow()
                .replace("'", "");
        assertTrue(Run.of("model " + options).output().matches("(?s).*kendall +0.5\n.*median_os +12\n.*"));
    }

    /** The file uses every key of release 1.0.0, and must never be changed. */
    @Test
    void aSavedDesignStillRuns() {
        assertTrue(Run.of("power src/test/resources/design-1.json --trials 20")
                .output()
                .contains("favour new over control"));
        assertEquals(
                100,
                Run.of("simulate src/test/resources/design-1.json")
                        .output()
                        .lines()
                        .filter(line -> line.matches(".*,1,[^,]*"))
                        .count());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"accrual\"|\"acrual\"|acrual is an unknown key; did you mean 'accrual'",
                "0.004|-1|dropout: the dropout rate must be 0 or more",
                "600|6.5|patients must be a whole number",
                "0.04|4|tests.os: the level",
                "rate=0.08|rate=-8|arm new: h01",
                "\"new\"|\"control\"|different name",
                "\"os_events\": 420|\"os_events\": 1, \"time\": 2|cut needs exactly one",
                "18,|18|not valid JSON at line"
            })
    void aWrongDesignNamesItsFault(String right, String wrong, String message) throws IOException {
        Run.of("simulate "
                        + Files.writeString(
                                folder.resolve("design.json"),
                                Files.readString(Path.of("../examples/design.json"))
                                        .replace(right, wrong)))
                .assertRefused(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                COLON + " --bootstrap 20",
                "model" + HAZARDS,
                "study ../examples/design.json --trials 20",
                "power ../examples/design.json --trials 20",
                "model --h01 none --h02 none --h12 none",
                "analyze src/main/reference/awkward/no-death-after-progression.csv --model km-weighted --model weibull --horizon 3 --bootstrap 0",
                "analyze ../examples/colon.csv --covariates sex --model exponential --bootstrap 0"
            })
    void theSameRunGivesTheSameReportAndWellFormedFigures(String command) throws Exception {
        Run.of(command + " --report " + folder.resolve("a.html") + " --figures " + folder.resolve("figures"))
                .output();
        Run.of(command + " --report " + folder.resolve("b.html") + " --threads 1")
                .output();
        String page = Files.readString(folder.resolve("a.html"));
        assertEquals(page, Files.readString(folder.resolve("b.html")));
        assertFalse(page.contains("NaN"));
        File[] figures = folder.resolve("figures").toFile().listFiles();
        assertEquals(page.split("<figure ", -1).length - 1, figures.length);
        for (File figure : figures) {
            assertEquals(
                    "svg",
                    javax.xml.parsers.DocumentBuilderFactory.newInstance()
                            .newDocumentBuilder()
                            .parse(figure)
                            .getDocumentElement()
                            .getTagName());
        }
    }

    @Test
    void theReportOnAHundredThousandPatientsIsSmall() throws IOException {
        Path report = folder.resolve("large.html");
        Run.of(
                        "analyze - --by arm --bootstrap 0 --report " + report,
                        Run.of("simulate ../examples/design.json --patients 100000 --cut-time 30")
                                .output(),
                        Map.of())
                .output();
        assertTrue(Files.size(report) < 3_000_000);
    }

    @Test
    void theProgressBarIsForATerminalOnly() {
        for (boolean interactive : new boolean[] {false, true}) {
            StringWriter err = new StringWriter();
            try (ProgressDisplay display = new ProgressDisplay(
                    new Terminal(
                            List.of(),
                            Map.of(),
                            InputStream.nullInputStream(),
                            OutputStream.nullOutputStream(),
                            new PrintWriter(err),
                            interactive),
                    Duration.ZERO)) {
                display.update("Obs", 1, 2);
            }
            assertEquals(interactive, err.toString().contains("\r"));
        }
    }
}
