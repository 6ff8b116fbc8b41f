package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
        assertTrue(json.contains("\"estimate\":0.00625") && json.contains("leaves out 39% of the time"), json);
        String advised = Run.of(call + " --after-pfs-censoring unknown").output();
        assertFalse(advised.contains("os-time-unused"), advised);
    }

    private static final String ADTTE =
            "forecast ../examples/running-adtte.csv --bootstrap 0 --model exponential --os-events 230 ";

    private Results saved(Run run) throws IOException {
        return SavedResults.read(Files.writeString(folder.resolve("saved.json"), run.output()));
    }

    private static double value(Results results, String name) {
        return results.rows().stream()
                .filter(row -> row.quantity().name().equals(name))
                .findFirst()
                .orElseThrow()
                .estimate()
                .orElseThrow();
    }

    private Results marked(String options) throws IOException {
        return saved(Run.of(
                "forecast - --times 30 --bootstrap 0 --format json --after-pfs-censoring unknown --deaths-known at-contact --ended WHY=GONE "
                        + options,
                """
USUBJID,PARAMCD,STARTDT,AVAL,CNSR,WHY
a,PFS,2024-01-01,10,0,
a,OS,2024-01-01,30,0,
b,PFS,2024-01-01,20,1,GONE
b,OS,2024-01-01,20,1,GONE
c,PFS,2024-01-01,20,1,THERAPY
c,OS,2024-01-01,50,1,ALIVE
d,PFS,2024-01-01,100,1,ALIVE
d,OS,2024-01-01,100,1,ALIVE
""",
                Map.of()));
    }

    /** One left in 200 days of OS, and one began a new therapy in 150 days of PFS. */
    @Test
    void theReasonsOfAnAdtteEndAPatientOrOnlyPfs() throws IOException {
        Results results = marked("--pfs-ended=WHY=THERAPY");
        assertEquals(1, value(results, "patients_lost"));
        assertEquals(1.0 / 200, value(results, "dropout_rate"), 1e-15);
        assertEquals(1.0 / 200 + 1.0 / 150, value(results, "dropout_rate_pfs"), 1e-15);
    }

    @Test
    void marksThatCannotBeMeantAreRefused() {
        Run.of(ADTTE + "--ended CNSDTDSC=WITHDRAWN").assertRefused("--ended finds nobody", "WITHDREW CONSENT");
        Run.of(ADTTE + "--ended CNSDTDSC").assertRefused("a column of flags", "CNSDTDSC=VALUE");
        Run.of(ADTTE + "--ended CNSR --lost-after 100").assertRefused("--ended takes the place of --lost-after");
        Run.of(ADTTE + "--deaths-known sometimes").assertRefused("at-once", "at-contact");
    }

    /** The living were last seen 60 days before the cut, and no death is that recent. */
    @Test
    void aCallForActionSurvivesSaving() throws IOException {
        String file = IntStream.range(0, 12)
                .mapToObj(i -> i < 2 ? "0,30,1,30,1" : "0,40,0,40,0")
                .collect(Collectors.joining("\n", "enrolled,pfs,pfs_event,os,os_event\n", "\n"));
        Results results =
                saved(Run.of("forecast - --cut 60 --os-events 5 --bootstrap 0 --format json", file, Map.of()));
        assertTrue(
                results.notes().stream().anyMatch(note -> note.code().equals("deaths-known") && note.callsForAction()),
                results.notes()::toString);
    }

    /** Without a unit, the design's "not before 22" means nothing, but its counts do. */
    @Test
    void aLookAtATimeWithoutAUnitCostsOnlyTheDatesOfTheLooks() throws IOException {
        Path design = Files.writeString(
                folder.resolve("design.json"),
                Files.readString(Path.of("../examples/interim-design.json")).replace("\"time_unit\": \"months\",", ""));
        String text =
                Run.of(EXAMPLE + " --trials 50 --design " + design).output().replaceAll("\\s+", " ");
        assertTrue(text.contains("Death 450 is expected on") && text.contains("give the design a \"time_unit\""), text);
    }
}
