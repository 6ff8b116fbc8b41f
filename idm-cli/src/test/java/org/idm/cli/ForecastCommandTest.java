package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.idm.api.Quantity;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.io.SavedResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastCommandTest {
    private static final String EXAMPLE = "forecast ../examples/running-trial.csv --bootstrap 0 --model exponential";

    @TempDir
    Path folder;

    @Test
    void theExampleIsWhatSimulateWrites() throws IOException {
        assertEquals(
                Files.readString(Path.of("../examples/running-trial.csv")),
                Run.of("simulate ../examples/running-design.json --first-date 2024-09-02 --time-unit months --seed 6")
                        .output());
    }

    /** ADaM counts the day of STARTDT as day 1, so these deaths are on ADT. */
    @Test
    void anAdtteNeedsOnlyTheTarget() throws IOException {
        Path file = Files.writeString(folder.resolve("adtte.csv"), """
    USUBJID,PARAMCD,STARTDT,ADT,AVAL,CNSR
    a,PFS,2024-01-01,2024-01-10,10,0
    a,OS,2024-01-01,2024-01-31,31,0
    b,PFS,2024-01-05,2024-02-04,31,1
    b,OS,2024-01-05,2024-02-04,31,1
    """);
        String text =
                Run.of("forecast " + file + " --os-events 1 --bootstrap 0").output();
        assertTrue(text.contains("On 2024-02-04 the trial") && text.contains("Death 1 came on 2024-01-31"), text);
    }

    @Test
    void thePatientsChancesAddUpToTheCount() throws IOException {
        Path chances = folder.resolve("chances.csv");
        Results results = SavedResults.read(Files.writeString(
                folder.resolve("forecast.json"),
                Run.of(EXAMPLE + " --dates 2026-10-13 --format json --patient-output " + chances)
                        .output()));
        double sum = Files.readAllLines(chances).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .sum();
        assertEquals(
                results.row(Trial.ALL, "exponential", Quantity.of("os_events", 10))
                        .orElseThrow()
                        .estimate()
                        .orElseThrow(),
                168 + sum,
                1e-8);
    }

    @Test
    void badCallsAreRefused() {
        Run.of("forecast ../examples/colon.csv --os-events 5").assertRefused("--enrolled");
        Run.of(EXAMPLE + " --os-events 5 --cut 31/01/2026").assertRefused("--cut", "31/01/2026");
        Run.of(EXAMPLE + " --os-events 5 --cut 2020-01-01").assertRefused("2020-01-01");
        Run.of(EXAMPLE + " --os-events 5 --model aalen-johansen").assertRefused("aalen-johansen", "parametric");
        Run.of(EXAMPLE + " --os-events 5 --patients 800 --enrolled-by 2026-01-01")
                .assertRefused("--enrolled-by", "after the cut");
    }
}
