package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Trial;
import org.idm.io.SavedResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Numbers that would mislead without a word beside them. */
class CaveatsTest {
    private static final String HEADER = "arm,pfs,pfs_event,os,os_event\n";

    private static String analyze(String options, String rows) {
        return Run.of("analyze - " + options, HEADER + rows, Map.of()).output();
    }

    private static String line(String output, String start) {
        return output.lines()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow(() -> new AssertionError(output));
    }

    @Test
    void aDifferenceKeepsTheCaveatOfItsSide() {
        String output = Run.of("analyze ../examples/colon.csv --by arm --model gengamma --bootstrap 0 --format csv")
                .output();
        List<String> flat = output.lines()
                .filter(line -> line.contains(",kendall,") && line.contains("identified"))
                .map(line -> line.split(",", -1)[0])
                .toList();
        assertTrue(flat.stream().anyMatch(group -> group.contains(" - ")), flat.toString());
    }

    @Test
    void aKendallOfOneHasNoInterval() {
        String row = line(
                analyze("--model exponential --ci delta --format csv", "A,2,1,2,1\nA,3,0,3,0\nA,5,0,5,0\n"),
                "all,exponential,kendall");
        assertTrue(row.matches("all,exponential,kendall,,,(?:1|1\\.0|0\\.9999999\\d*),,,,.*edge of its range.*"), row);
    }

    @Test
    void anOpenLimitIsSavedAndShown(@TempDir Path folder) throws IOException {
        String rows = IntStream.rangeClosed(1, 12)
                .mapToObj(t -> "A,%d,%c,%1$d,%2$c\n".formatted(t, "110111101000".charAt(t - 1)))
                .collect(Collectors.joining());
        Path saved = Files.writeString(
                folder.resolve("results.json"), analyze("--model kaplan-meier --ci delta --format json", rows));
        ResultRow median = SavedResults.read(saved)
                .row(Trial.ALL, "kaplan-meier", Quantity.of("median_os"))
                .orElseThrow();
        assertEquals(OptionalDouble.of(2), median.lower());
        assertEquals(OptionalDouble.empty(), median.upper());
        assertTrue(analyze("--model kaplan-meier --ci delta", rows).contains(", open)"));
    }

    @Test
    void deathsThatTheReadingLeavesOutOrTakesAsDirectAreCounted() {
        assertTrue(analyze("--model exponential --bootstrap 0 --format json", "A,2,0,5,1\nA,3,1,4,1\n")
                .contains("deaths-left-out"));
        assertTrue(Run.of(
                        "analyze - --last-clear clear --model exponential --bootstrap 0 --format json",
                        "clear,pfs,pfs_event,os,os_event\n1,5,1,5,1\n2,3,1,4,1\n",
                        Map.of())
                .output()
                .contains("deaths-taken-as-direct"));
    }

    @Test
    void theReportsMethodsNameTheSelectionOnAFixedClock(@TempDir Path folder) throws IOException {
        Path report = folder.resolve("report.html");
        Run.of("analyze ../examples/colon.csv --where arm=Obs --model auto/reset --bootstrap 0 --report " + report)
                .output();
        assertTrue(Files.readString(report).contains("the family of each transition with the lowest AIC"));
        assertFalse(Files.readString(report).contains("is not drawn"));
    }

    @Test
    void aReportNeedsNoProgression(@TempDir Path folder) throws IOException {
        Path report = folder.resolve("report.html");
        analyze("--model exponential --bootstrap 0 --report " + report, "A,2,1,2,1\nA,3,0,3,0\nA,5,1,5,1\n");
        assertTrue(Files.readString(report).contains("on the diagonal"));
    }

    /** Half progress and never die, so the survival of OS only tends to one half. */
    @Test
    void aLevelThatIsOnlyApproachedGivesNoMedian() {
        for (String rate : List.of("0.3", "1", "7e-9")) {
            String output = Run.of(
                            "model --h01 exponential(rate=%s) --h02 exponential(rate=%1$s) --h12 none --clock reset --format csv"
                                    .formatted(rate))
                    .output();
            assertTrue(
                    output.lines().anyMatch(line -> line.contains("median_os") && line.contains("never falls to 0.5")),
                    output);
        }
    }

    private static String colon(String options) {
        return Run.of("analyze ../examples/colon.csv " + options).output();
    }

    /** Under a negative Gompertz shape, 7% of these resamples never reach one half. */
    @Test
    void aParametricMedianThatResamplesNeverReachHasNoUpperLimit() {
        String row = line(
                colon("--where arm=Lev --where sex=0 --model gompertz --measure kendall --bootstrap 200 --format csv"),
                "all,gompertz,median_os");
        assertTrue(row.matches("all,gompertz,median_os,,,2\\d{3}\\.\\d+,,1\\d{3}\\.\\d+,,.*no upper limit.*"), row);
    }

    @Test
    void theMixOfLateEntrantsIsComparedWithNoCurve() {
        String output = Run.of(
                        "analyze - --entry e --covariates x --model exponential --bootstrap 0 --format csv",
                        "e,x,pfs,pfs_event,os,os_event\n1,0,2,1,4,1\n0,1,1,1,3,1\n1,0,5,1,5,1\n0,1,2,1,2,1\n",
                        Map.of())
                .output();
        assertTrue(output.contains("all,exponential,median_pfs") && !output.contains("max_distance"), output);
    }

    @Test
    void aSharedRateSaysThatItDependsOnTheUnit() {
        assertTrue(
                colon("--model weibull/shared=rate --bootstrap 0 --format json").contains("unit-dependent"));
        assertFalse(colon("--model weibull/shared=shape --model exponential/shared=rate --bootstrap 0 --format json")
                .contains("unit-dependent"));
    }

    @Test
    void aFlatTransitionLeavesTheOthersTheirErrors() {
        String output = colon("--model weibull,gengamma,weibull --ci delta --format csv");
        assertTrue(output.lines().anyMatch(row -> row.matches(".*,01.shape,,,[\\d.]+,0\\.0\\d+,.*")), output);
        assertTrue(
                output.lines().anyMatch(row -> row.matches(".*,kendall,,,[\\d.]+,,,,.*no delta-method error.*")),
                output);
    }

    /** Site b's one unclear death follows a long gap, among patients who progress fast, so it is best explained by a progression. */
    @Test
    void aLevelWithOnlyUnclearDeathsLeavesTheRestTheirErrors() {
        String rows = IntStream.rangeClosed(1, 12)
                .mapToObj(
                        i -> "%s,%d,%d,1,%d,1\n".formatted(i % 2 == 0 ? "a" : "b", i % 3, i % 3 + 1, i % 3 + 2 + i % 4))
                .collect(Collectors.joining());
        String output = Run.of(
                        "analyze - --last-clear l --after-pfs-censoring unknown --covariates-02 site --model exponential --ci delta --format json",
                        "site,l,pfs,pfs_event,os,os_event\n" + rows + "a,2,2,1,2,1\na,1,1,1,1,1\nb,0,0,0,4,1\n",
                        Map.of())
                .output();
        assertTrue(output.contains("nobody with site=b was seen") && !output.contains("flat"), output);
    }

    @Test
    void flatResamplesAreCounted() {
        String command = "analyze ../examples/colon.csv --where arm=Lev --bootstrap 6 --format json --model ";
        String output = Run.of(command + "gengamma").output();
        assertTrue(
                output.contains("resamples-flat")
                        && output.matches("(?s).*the likelihood is flat in [1-6] of 6 resamples.*"),
                output);
        assertFalse(Run.of(command + "weibull").output().contains("resamples-flat"));
    }

    @Test
    void aCurveOfDependenceNamesARejectedClock() {
        String output = Run.of(
                        "analyze ../examples/colon.csv --model cure:lognormal,exponential,weibull/reset --measure cross-ratio --from 365 --times 730 --bootstrap 0")
                .output();
        assertTrue(output.replace('\n', ' ').contains("but a test speaks against"), output);
    }
}
