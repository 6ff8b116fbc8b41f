package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.Note;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.io.SavedResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Life tables and cured shares, through whole commands. */
class LifetimeTest {
    private static final String TABLE = " --life-table ../examples/life-table.csv --time-unit days";
    private static final String COLON = "analyze ../examples/colon.csv" + TABLE + " --age age --sex sex";
    private static final String MODEL = "cure:lognormal,none,weibull/reset";
    private static final String OBS = COLON + " --where arm=Obs --model " + MODEL;

    @TempDir
    Path folder;

    private Results run(String command, String file) {
        Run.of(command + " --format json --output " + folder.resolve(file)).output();
        return SavedResults.read(folder.resolve(file));
    }

    private static ResultRow row(Results results, String name) {
        return results.rows().stream()
                .filter(row -> row.quantity().equals(Quantity.of(name)))
                .findFirst()
                .orElseThrow();
    }

    /** Among these men, maxima with mean lives of 5.9 and 9.9 years compete. */
    @Test
    void aSplineExcessDoesNotDependOnTheUnit() throws IOException {
        Path years = Files.write(
                folder.resolve("years.csv"),
                Files.readAllLines(Path.of("../examples/colon.csv")).stream()
                        .map(line -> {
                            String[] cells = line.split(",", -1);
                            for (int i : line.startsWith("id") ? new int[0] : new int[] {2, 4}) {
                                cells[i] = String.valueOf(Double.parseDouble(cells[i]) / 365.25);
                            }
                            return String.join(",", cells);
                        })
                        .toList());
        String command =
                COLON + " --where arm=Obs --where sex=1 --where node4=0 --model spline --bootstrap 0 --measure pearson";
        assertEquals(
                row(run(command, "days.json"), "mean_os").estimate().orElseThrow() / 365.25,
                row(
                                run(
                                        command.replace("../examples/colon.csv", years.toString())
                                                .replace("unit days", "unit years"),
                                        "years.json"),
                                "mean_os")
                        .estimate()
                        .orElseThrow(),
                1e-3);
    }

    @Test
    void autoFitsEveryArmOfColon() {
        Results results = run(COLON + " --by arm --model auto --bootstrap 0", "fit.json");
        assertTrue(results.notes().stream().noneMatch(note -> note.code().equals("poor-fit")));
        assertTrue(results.rows().stream()
                .filter(row -> row.quantity().name().matches("pearson|kendall|mean_.*"))
                .allMatch(row -> row.estimate().isPresent()));
    }

    /** The references are SciPy's, from many starts on a likelihood written apart. An excess of 0 is a lower maximum in both arms. */
    @Test
    void aLateExcessAndAnEarlyOneAreFound() {
        Results late = run(COLON + " --where arm=Obs --model weibull --bootstrap 0", "fit.json");
        assertEquals(-2822.4531, row(late, "log_lik").estimate().orElseThrow(), 1e-4);
        assertEquals(7.9876, row(late, "02.shape").estimate().orElseThrow(), 1e-4);
        Results early = run(COLON + " --where arm=Lev+5FU --model weibull --bootstrap 0", "fit.json");
        assertEquals(-2020.2873, row(early, "log_lik").estimate().orElseThrow(), 1e-4);
        assertEquals(0.28209, row(early, "02.shape").estimate().orElseThrow(), 1e-5);
    }

    @Test
    void aSplineThatTurnsNegativeMarksItsLikelihood() {
        Results fit = run(COLON + " --where arm=Lev+5FU --model weibull,spline,weibull --bootstrap 0", "fit.json");
        assertTrue(row(fit, "mean_os").note().orElseThrow().contains("turns negative"));
        assertTrue(row(fit, "aic").note().orElseThrow().contains("may be overstated"));
    }

    @Test
    void savedHazardsKeepTheirTableAndAges() {
        Results fit = run(OBS + " --bootstrap 0", "fit.json");
        assertEquals(
                row(fit, "mean_os").estimate(),
                row(run("model --hazards " + folder.resolve("fit.json"), "again.json"), "mean_os")
                        .estimate());
        assertTrue(Run.of("simulate --patients 5 --hazards " + folder.resolve("fit.json"))
                .output()
                .startsWith("id,arm,pfs,pfs_event,os,os_event,age,sex\n"));
    }

    @Test
    void theDrawsAreTheResamplesOfTheIntervals() throws IOException {
        ResultRow cured = row(
                run(OBS + " --bootstrap 20 --measure pearson --draws " + folder.resolve("draws.csv"), "fit.json"),
                "01.cured");
        List<String> lines = Files.readAllLines(folder.resolve("draws.csv"));
        assertEquals(
                "group,model,resample,01.cured,01.meanlog,01.sdlog,12.rate,12.shape,note,mean_pfs,mean_os,mean_progressed",
                lines.get(0));
        double[] shares = lines.stream()
                .skip(1)
                .mapToDouble(
                        line -> Double.parseDouble(line.replaceAll("\".*\"", "").split(",", -1)[3]))
                .toArray();
        double mean = Arrays.stream(shares).average().orElseThrow();
        assertEquals(
                cured.standardError().orElseThrow(),
                Math.sqrt(Arrays.stream(shares)
                                .map(share -> Math.pow(share - mean, 2))
                                .sum()
                        / 19),
                1e-12);
    }

    @Test
    void theStatesOfEachCycleAddUp() {
        Map<Double, Double> sums = run(OBS + " --bootstrap 0 --times 0:14610:365.25", "fit.json").rows().stream()
                .filter(row -> row.quantity().name().matches("p_0."))
                .collect(Collectors.groupingBy(
                        row -> row.quantity().t().orElseThrow(),
                        Collectors.summingDouble(row -> row.estimate().orElseThrow())));
        assertEquals(40, sums.size());
        sums.values().forEach(sum -> assertEquals(1, sum, 1e-9));
    }

    @Test
    void aDesignHasPeopleAndItsStudyKnowsTheTruth() throws IOException {
        Files.copy(Path.of("../examples/life-table.csv"), folder.resolve("table.csv"));
        Path design = Files.writeString(folder.resolve("design.json"), """
{"patients": 300, "follow_up": 8,
 "life_table": {"file": "table.csv", "time_unit": "years", "people": [{"age": 55, "sex": 0}, {"age": 70, "sex": 1, "weight": 2}]},
 "arms": [{"name": "a", "h01": "cure:exponential(cured=0.4,rate=1)", "h02": "none", "h12": "exponential(rate=0.5)"}]}""");
        Results study = run("study " + design + " --trials 20 --model cure:exponential,none,exponential", "study.json");
        assertEquals(0.4, row(study, "01.cured.truth").estimate().orElseThrow(), 1e-12);
        ResultRow bias = row(study, "mean_os.bias");
        assertEquals(0, bias.estimate().orElseThrow(), 3 * bias.standardError().orElseThrow());
    }

    @Test
    void theReportHasALifetimeSection() throws IOException {
        Run.of(OBS + " --bootstrap 0 --horizon 14610 --discount 0.035 --report " + folder.resolve("report.html"))
                .output();
        String page = Files.readString(folder.resolve("report.html"));
        assertTrue(Stream.of("lifetime-states", "lifetime-hazard", "10.89", "Discounted by 3.5%")
                .allMatch(page::contains));
    }

    @Test
    void whatIsMissingIsNamed() {
        Run.of("analyze ../examples/colon.csv" + TABLE).assertRefused("--age");
        Run.of("analyze ../examples/colon.csv --age age" + TABLE).assertRefused("--sex");
        Run.of("analyze ../examples/colon.csv --age age --sex arm" + TABLE).assertRefused("lacks the sex");
        Run.of("analyze ../examples/colon.csv --age age").assertRefused("--life-table");
        Run.of("analyze ../examples/colon.csv --discount 0.03 --time-unit days").assertRefused("--horizon");
        Run.of(COLON + " --draws " + folder.resolve("draws.csv") + " --bootstrap 0")
                .assertRefused("--bootstrap");
    }

    @Test
    void savedHazardsKeepTheirDeaths() {
        run("analyze ../examples/colon.csv --model exponential --bootstrap 0 --time-unit days", "plain.json");
        String model = "model --hazards " + folder.resolve("plain.json");

        Run.of(model + TABLE + " --at age=60,sex=1").assertRefused("twice");
    }

    @Test
    void aShortTableAndANeedlessExcessAreNoted() throws IOException {
        Path table = Files.writeString(folder.resolve("short.csv"), "Males\nage,mx\n60,0.01\n61,0.02\n");
        String model =
                "model --h01 exponential(rate=1) --h02 none --h12 exponential(rate=1) --time-unit years --at age=60 --life-table ";
        assertTrue(Run.of(model + table).output().contains("ends at age 61"));
        Run.of(model + "female=" + table).assertRefused("lacks the sex");
        List<String> codes = run(OBS.replace("none", "lognormal") + " --bootstrap 0", "fit.json").notes().stream()
                .map(Note::code)
                .toList();
        assertTrue(codes.contains("excess-not-identified") && !codes.contains("life-table-ends"), codes.toString());
    }

    @Test
    void oneSexMayStandInForAll() {
        assertTrue(Run.of(OBS.replace("--sex sex", "--at sex=1") + " --bootstrap 0")
                .output()
                .replaceAll("\\s+", " ")
                .contains("taken to have the sex 1"));
    }
}
