package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.io.SavedResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScansCommandTest {
    private static final String HAZARDS =
            "--h01 weibull(rate=0.05,shape=1.3) --h02 exponential(rate=0.015) --h12 exponential(rate=0.12) --clock reset";
    private static final String SIMULATED = Run.of(
                    "simulate " + HAZARDS + " --patients 200 --follow-up 30 --assessments-every 3")
            .output();

    /** The same patients as two arms, every other one in each. */
    private static String twoArms() {
        List<String> lines = SIMULATED.lines().toList();
        return IntStream.range(0, lines.size())
                .mapToObj(i -> lines.get(i) + "," + (i == 0 ? "treatment" : i % 2 == 0 ? "A" : "B"))
                .collect(Collectors.joining("\n"));
    }

    private static Run analyze(String options) {
        return Run.of("analyze - --bootstrap 0 " + options, twoArms(), Map.of());
    }

    private static String oneLine(Run run) {
        return run.output().replaceAll("\\s+", " ");
    }

    @Test
    void theSpacingGivesTheGapsThatTheSimulationKnew() {
        Function<String, String> rows =
                options -> analyze("--model weibull --format csv " + options).output();
        assertEquals(
                rows.apply("--last-clear last_clear --after-pfs-censoring unknown"),
                rows.apply("--assessments-every 3"));
    }

    @Test
    void theSpacingRefusesWhatContradictsIt() {
        analyze("--assessments-every 3 --last-clear last_clear").assertRefused("--assessments-every", "--last-clear");
        analyze("--assessments-every 3 --after-pfs-censoring censor")
                .assertRefused("implies --after-pfs-censoring unknown");
        analyze("--assessments-every 0").assertRefused("--assessments-every must be a positive time");
        analyze("--assessments-every 3 --model km-imputed+landmark").assertRefused("must be parametric");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--by treatment", "--by treatment --assessments-every 3"})
    void theLeadAndTheDifferenceAreOfOneEstimator(String options) {
        String text = oneLine(analyze(options));
        assertTrue(text.contains("The difference from A is ") && text.contains("This takes OS as observed"), text);
        assertTrue(text.contains("B - A km-imputed") && !text.contains("B - A km-weighted"), text);
        assertEquals(
                !options.contains("every"),
                text.contains("look like those of regular scans") && text.contains("give --assessments-every 3"));
    }

    @Test
    void aSavedFrailtyGivesTheFitAgain(@TempDir Path folder) {
        Path saved = folder.resolve("fit.json");
        Run.of(
                        "analyze ../examples/colon.csv --where arm=Obs --time-unit days --model weibull/reset/frailty --bootstrap 0 --format json --output "
                                + saved)
                .output();
        Results fit = SavedResults.read(saved);
        double kendall = fit.row("all", "weibull/reset/frailty", Quantity.of("kendall"))
                .orElseThrow()
                .estimate()
                .orElseThrow();
        Path again = folder.resolve("model.json");
        Run.of("model --time-unit years --format json --hazards " + saved + " --output " + again)
                .output();
        ResultRow row = SavedResults.read(again).rows().stream()
                .filter(any -> any.quantity().equals(Quantity.of("kendall")))
                .findFirst()
                .orElseThrow();
        assertEquals(kendall, row.estimate().orElseThrow(), 1e-7);
        assertTrue(row.model().orElseThrow().contains("/frailty="));
    }

    /** Under constant hazards the population's hazard of PFS is λ / (1 + θλt), so a ratio of 0.5 has become 0.75 by t = 2 / (θλ). */
    @Test
    void aFrailtyBendsTheHazardRatioOfADesign(@TempDir Path folder) throws IOException {
        String arm =
                "\"h01\": \"exponential(rate=0.1)\", \"h02\": \"none\", \"h12\": \"exponential(rate=0.1)\", \"frailty\": 2";
        Path design = Files.writeString(folder.resolve("design.json"), """
{"patients": 100, "arms": [{"name": "A", %s}, {"name": "B", %s, "hazard_ratios": {"h01": 0.5}}],
 "tests": {"pfs": {"events": 50, "level": 0.05}, "os": {"events": 40, "level": 0.05}}}
""".formatted(arm, arm));
        Path saved = folder.resolve("power.json");
        Run.of("power " + design + " --trials 20 --times 10 --format json --output " + saved)
                .output();
        assertEquals(
                0.75,
                SavedResults.read(saved)
                        .row("all", null, Quantity.of("hr_pfs", 10))
                        .orElseThrow()
                        .estimate()
                        .orElseThrow(),
                1e-12);
    }

    private static double value(Run run, String quantity) {
        return Double.parseDouble(run.output()
                .lines()
                .filter(line -> line.contains("," + quantity + ","))
                .findFirst()
                .orElseThrow()
                .split("," + quantity + ",,,", -1)[1]
                .split(",", -1)[0]);
    }

    /** The maximum is SciPy's, from five starts. Without a frailty, the shape of 1→2 runs to 0. */
    @Test
    void aFrailtyIsFoundWhereTheFitWithoutOneIsFlat() {
        Run run = Run.of(
                "analyze src/test/resources/frailty/flat-without.csv --model weibull/forward/frailty --bootstrap 0 --horizon 2 --format csv");
        assertEquals(10.82, value(run, "frailty.variance"), 0.01);
    }

    /** The maximum is SciPy's. Without a frailty, the life table explains all direct deaths of one level. */
    @Test
    void aLevelWithoutAnExcessGetsOneBackUnderAFrailty(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(
                folder.resolve("table.csv"),
                IntStream.rangeClosed(0, 120)
                        .mapToObj(age -> age + ",0.05")
                        .collect(Collectors.joining("\n", "age,mx\n", "\n")));
        Run run = Run.of(
                "analyze src/test/resources/frailty/no-excess-without.csv --model weibull,exponential,weibull/reset/frailty --covariates x --at x=0,age=70 --entry en --last-clear lc"
                        + " --after-pfs-censoring unknown --age age --time-unit years --bootstrap 0 --horizon 2 --format csv --life-table "
                        + table);
        assertEquals(1.36, value(run, "frailty.variance"), 0.01);
    }

    @Test
    void aMarkovTailRefusesAFrailty() {
        Run.of("analyze ../examples/colon.csv --model aalen-johansen+weibull/frailty --bootstrap 0")
                .assertRefused("without /entry or /frailty");
    }

    /** Every progression then lies in the first gap, and a shape near 0 puts much of it at time 0. */
    @Test
    void aSpacingInAnotherUnitIsDoubtedAndLeavesALikelihood() {
        assertTrue(oneLine(analyze("--assessments-every 91 --model exponential"))
                .contains("is not in the unit of the file's times"));
        assertTrue(value(analyze("--assessments-every 91 --model weibull/forward --horizon 10 --format csv"), "log_lik")
                < -300);
    }

    @Test
    void aReflectedIntervalBeyondTheEdgeIsNone() {
        String simulated = Run.of("simulate " + HAZARDS + " --entry-effect 0.02 --patients 60 --follow-up 30")
                .output();
        String row = Run.of(
                        "analyze - --model weibull/reset/frailty --horizon 10 --ci basic --bootstrap 60 --format csv",
                        simulated,
                        Map.of())
                .output()
                .lines()
                .filter(line -> line.contains("frailty.variance"))
                .findFirst()
                .orElseThrow();
        assertTrue(row.contains("no interval: the estimate is at the edge of its range"), row);
    }
}
