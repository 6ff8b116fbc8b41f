package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A trial with one group, or without follow-up, gets no advice that misses the cause. */
class DegenerateTrialsTest {
    @TempDir
    Path folder;

    @Test
    void aColumnWithOneLevelIsForecastAsTheWholeTrial() {
        String whole =
                "forecast ../examples/running-trial.csv --where arm=control --enrolled enrolled --os-events 150 --model exponential --bootstrap 0";
        String finding = Run.of(whole)
                .output()
                .lines()
                .filter(line -> line.contains("is expected"))
                .findFirst()
                .orElseThrow();
        assertTrue(Run.of(whole + " --by arm --report " + folder.resolve("page.html"))
                .output()
                .contains(finding));
        Run.of(whole + " --trials 100").assertRefused("name their column with --by");
        Run split = Run.of(whole + " --trials 100 --by arm");
        split.assertRefused("all patients are in the group 'control'");
        assertFalse(split.err().contains("--by"), split.err());
    }

    @Test
    void aTrialWithoutFollowUpIsNotToldOfAHorizon() throws IOException {
        String trial = "pfs,pfs_event,os,os_event,age,sex\n" + "0,0,0,0,60,1\n".repeat(30);
        String plain = "analyze - --model exponential --bootstrap 0 --report " + folder.resolve("page.html");
        assertEquals(0, Run.of(plain, trial, Map.of()).status());
        String text = Run.of(
                        plain + " --life-table ../examples/life-table.csv --age age --sex sex --time-unit days",
                        trial,
                        Map.of())
                .output();
        assertTrue(text.contains("nobody was followed") && !text.contains("--horizon"), text);
        assertTrue(Files.readString(folder.resolve("page.html")).contains("nobody was followed"));
    }

    @Test
    void anOpenAgeOfWhichNothingIsKnownIsNoted() throws IOException {
        Path table = Files.writeString(folder.resolve("open.csv"), "age,qx\n79,0.05\n80+,1\n");
        assertTrue(Run.of(
                        "model --h01 exponential(rate=1) --h02 none --h12 none --time-unit years --at age=79 --life-table "
                                + table)
                .output()
                .contains("ends at age 79"));
    }
}
