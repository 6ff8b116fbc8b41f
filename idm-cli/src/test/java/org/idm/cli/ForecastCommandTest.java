package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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

    @Test
    void anArmWithoutADeathGivesNoPower() {
        String text = Run.of(EXAMPLE + " --cut 2025-03-15 --patients 700 --os-events 100 --by arm --trials 50")
                .output();
        assertTrue(text.contains("no death has been seen in the group 'new'") && !text.contains("99%"), text);
    }

    /** Of the 380 days observed, 160 lie more than 100 before the cut; and 150 after a censored PFS. */
    @Test
    void whatBiasesAForecastIsSaid() throws IOException {
        Path file = Files.writeString(
                folder.resolve("lagging.csv"),
                "enrolled,pfs,pfs_event,os,os_event\n0,30,1,50,1\n0,10,0,10,0\n0,50,0,200,0\n100,100,0,100,0\n180,20,0,20,0\n");
        String call = "forecast " + file + " --times 30 --lost-after 100 --bootstrap 0 --format json";
        String json = Run.of(call).output();
        assertTrue(json.contains("--dropout 0.00625 ") && json.contains("leaves out 39% of the time"), json);
        String advised = Run.of(call + " --dropout 0.00625 --after-pfs-censoring unknown")
                .output();
        assertFalse(advised.contains("dropout-understated") || advised.contains("os-time-unused"), advised);
    }
}
