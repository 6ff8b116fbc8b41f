package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Covariance;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.io.SavedResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Partitioned curves, waning, utilities, draws and workbooks, from the command line. */
class AppraisalTest {
    private static final String COLON =
            "analyze ../examples/colon.csv --by arm --where arm!=Lev --reference Obs --time-unit days ";
    private static final String TABLE = " --life-table ../examples/life-table.csv --age age --sex sex";
    private static final String WORTH = " --horizon 7305 --discount 0.035 --utilities pfs=0.8,progressed=0.6";
    private static final String ARM = "Lev+5FU";
    private static final String GAIN = "Lev+5FU - Obs";

    @TempDir
    Path folder;

    private static Results results(String command) {
        return SavedResults.read(
                new ByteArrayInputStream(
                        Run.of(command + " --format json").output().getBytes(StandardCharsets.UTF_8)),
                "results");
    }

    private static ResultRow row(Results results, String group, String model, String name, double t) {
        return results.row(group, model, Quantity.of(name, Double.NaN, t)).orElseThrow();
    }

    private static double value(Results results, String group, String model, String name, double t) {
        return row(results, group, model, name, t).estimate().orElseThrow();
    }

    private static boolean has(Results results, String code) {
        return results.notes().stream().anyMatch(note -> note.code().equals(code));
    }

    private static List<Map<String, String>> table(Path file) throws IOException {
        List<String[]> lines = Files.readAllLines(file).stream()
                .map(line -> line.split(",", -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
                .toList();
    }

    private static double number(Map<String, String> line, String column) {
        return Double.parseDouble(line.get(column));
    }

    /** The two arms' Weibull hazards from their lines, blended by the definition. */
    private static double hazard(
            Map<String, String> own, Map<String, String> reference, String of, double t, double clock) {
        ToDoubleFunction<Map<String, String>> weibull = line -> number(line, of + ".rate")
                * number(line, of + ".shape")
                * Math.pow(clock, number(line, of + ".shape") - 1);
        double w = Math.max(0, Math.min(1, (t - 400) / 1000));
        return Math.pow(weibull.applyAsDouble(own), 1 - w) * Math.pow(weibull.applyAsDouble(reference), w);
    }

    /** Midpoints in the fourth root of time, in which a hazard that is infinite at 0 is smooth. */
    private static double integral(DoubleUnaryOperator f, double end, int steps) {
        return IntStream.range(0, steps)
                .mapToDouble(i -> (i + 0.5) / steps)
                .map(x -> 4 * end * x * x * x / steps * f.applyAsDouble(end * x * x * x * x))
                .sum();
    }

    @Test
    void drawsAndTracesFollowFromTheirParameters() throws IOException {
        Run.of(COLON
                        + "--model weibull/reset --model partitioned:weibull --waning 400:1400 --times 0,900,3000 --bootstrap 2"
                        + WORTH + " --draws " + folder.resolve("d.csv") + " --traces " + folder.resolve("t.csv"))
                .output();
        List<Map<String, String>> draws = table(folder.resolve("d.csv"));
        List<Map<String, String>> traces = table(folder.resolve("t.csv"));
        assertEquals(2 * 2 * 2, draws.size());
        assertEquals(2 * 2 * 3 * 3, traces.size());
        for (Map<String, String> own : draws) {
            Predicate<Map<String, String>> same = line -> line.get("model").equals(own.get("model"))
                    && line.get("resample").equals(own.get("resample"));
            Map<String, String> reference = draws.stream()
                    .filter(same.and(line -> line.get("group").equals("Obs")))
                    .findFirst()
                    .orElseThrow();
            BiFunction<String, Double, Double> cumulative =
                    (of, t) -> integral(x -> hazard(own, reference, of, x, x), t, 600);
            boolean curves = own.get("model").startsWith("partitioned");
            DoubleUnaryOperator free = t -> Math.exp(
                    curves
                            ? -Math.max(cumulative.apply("pfs", t), cumulative.apply("os", t))
                            : -cumulative.apply("01", t) - cumulative.apply("02", t));
            DoubleUnaryOperator progressed = t -> curves
                    ? Math.exp(-cumulative.apply("os", t)) - free.applyAsDouble(t)
                    : integral(
                            u -> free.applyAsDouble(u)
                                    * hazard(own, reference, "01", u, u)
                                    * Math.exp(-integral(x -> hazard(own, reference, "12", u + x, x), t - u, 200)),
                            t,
                            300);
            traces.stream()
                    .filter(same.and(line -> line.get("group").equals(own.get("group"))))
                    .forEach(line -> {
                        double t = number(line, "t");
                        assertEquals(t == 0 ? 1 : free.applyAsDouble(t), number(line, "p_00"), 2e-5, line.toString());
                        assertEquals(
                                t == 0 ? 0 : progressed.applyAsDouble(t), number(line, "p_01"), 2e-5, line.toString());
                        assertEquals(1, number(line, "p_00") + number(line, "p_01") + number(line, "p_02"), 1e-12);
                    });
            DoubleUnaryOperator worth = t -> Math.pow(1.035, -t / 365.25);
            assertEquals(1, integral(free, 7305, 400) / number(own, "restricted_mean_pfs"), 5e-5);
            assertEquals(
                    1,
                    integral(t -> worth.applyAsDouble(t) * free.applyAsDouble(t), 7305, 400)
                            / number(own, "discounted_pfs"),
                    5e-5);
            assertEquals(
                    (0.8 * number(own, "discounted_pfs") + 0.6 * number(own, "discounted_progressed")) / 365.25,
                    number(own, "qaly"),
                    1e-9);
            if (curves) {
                assertEquals(
                        1,
                        integral(t -> worth.applyAsDouble(t) * progressed.applyAsDouble(t), 7305, 400)
                                / number(own, "discounted_progressed"),
                        5e-4);
            }
        }
    }

    @Test
    void theLimitsOfAGainAreThoseOfItsDraws() throws IOException {
        Results results = results(COLON + "--model exponential --waning 400:1400 --bootstrap 39" + WORTH + " --draws "
                + folder.resolve("d.csv"));
        List<Map<String, String>> draws = table(folder.resolve("d.csv"));
        double[] gains = IntStream.range(0, 39)
                .mapToDouble(i -> number(draws.get(i), "qaly") - number(draws.get(39 + i), "qaly"))
                .sorted()
                .toArray();
        assertEquals(
                gains[0],
                row(results, GAIN, "exponential", "qaly", 7305).lower().orElseThrow(),
                1e-6);
        assertEquals(
                gains[38],
                row(results, GAIN, "exponential", "qaly", 7305).upper().orElseThrow(),
                1e-6);
    }

    /** A log rate has the variance 1 / events. */
    @Test
    void theSavedCovarianceOfConstantHazardsIsTheClosedForm() {
        Results results = results(COLON + "--model exponential --model partitioned:exponential --bootstrap 0");
        Covariance three = results.covariances().get("Obs").get("exponential").get(0);
        assertEquals(List.of("01.rate", "02.rate", "12.rate"), three.parameters());
        assertEquals(Collections.nCopies(3, Covariance.Scale.LOG), three.scales());
        assertArrayEquals(new double[] {0, 1.0 / 15, 0}, three.matrix()[1], 1e-7);
        Covariance os =
                results.covariances().get("Obs").get("partitioned:exponential").get(1);
        assertEquals(Optional.of("os"), os.curve());
        assertEquals(1.0 / 168, os.matrix()[0][0], 1e-8);
        assertEquals(Set.of("exponential"), results.models().get("Obs").keySet());
    }

    @Test
    void aMixKeepsItsCovarianceApartFromTheModels() {
        Results results = results(COLON + "--model cure:weibull,exponential,exponential --covariates node4 --ci delta");
        Covariance found =
                results.covariances().get("Obs").values().iterator().next().get(0);
        assertTrue(results.models().isEmpty());
        assertEquals(Covariance.Scale.LOGIT, found.scales().get(0));
        int beta = found.parameters().indexOf("12.beta[node4]");
        assertEquals(
                row(results, "Obs", "cure:weibull,exponential,exponential", "12.beta[node4]", Double.NaN)
                        .standardError()
                        .orElseThrow(),
                Math.sqrt(found.matrix()[beta][beta]),
                1e-6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "weibull",
                "aalen-johansen",
                "km-weighted",
                "km-imputed",
                "aalen-johansen+weibull",
                "partitioned:weibull"
            })
    void theQalysAreTheWorthOfBothStates(String model) {
        String command = COLON + "--ci delta --horizon 2000 --discount 0.03 --model " + model + " --utilities ";
        Results results = results(command + "pfs=0.8,progressed=-0.1");
        assertEquals(
                (0.8 * value(results, GAIN, model, "discounted_pfs", 2000)
                                - 0.1 * value(results, GAIN, model, "discounted_progressed", 2000))
                        / 365.25,
                value(results, GAIN, model, "qaly", 2000),
                1e-10);
        Results whole = results(command + "pfs=1,progressed=1");
        row(whole, ARM, model, "qaly", 2000)
                .lower()
                .ifPresent(lower -> assertEquals(
                        row(whole, ARM, model, "discounted_os", 2000).lower().orElseThrow() / 365.25, lower, 1e-8));
    }

    @Test
    void aMortalityRatioIsATableWithThoseHazards() throws IOException {
        Files.writeString(
                folder.resolve("once.csv"),
                IntStream.range(0, 111)
                        .mapToObj(age -> age + "," + 1e-4 * Math.exp(0.08 * age))
                        .collect(Collectors.joining("\n", "age,mx\n", "\n")));
        Files.writeString(
                folder.resolve("twice.csv"),
                IntStream.range(0, 111)
                        .mapToObj(age -> age + "," + 2e-4 * Math.exp(0.08 * age))
                        .collect(Collectors.joining("\n", "age,mx\n", "\n")));
        String command = COLON + "--model weibull,none,weibull --bootstrap 0 --age age --life-table " + folder;
        assertEquals(
                results(command + "/twice.csv").rows(),
                results(command + "/once.csv --mortality-ratio 2").rows());
    }

    @ParameterizedTest
    @CsvSource({"auto,12.aic[lognormal/reset]", "partitioned:auto,os.aic[gamma]"})
    void aCommonChoiceSumsTheAic(String model, String candidate) {
        Results apart = results(COLON + "--bootstrap 0 --model " + model);
        Results together = results(COLON + "--bootstrap 3 --model " + model + "/common");
        assertTrue(has(apart, "families-differ"));
        assertFalse(has(together, "families-differ"));
        assertEquals(
                value(apart, ARM, model, candidate, Double.NaN) + value(apart, "Obs", model, candidate, Double.NaN),
                value(together, "Obs", model + "/common", candidate, Double.NaN),
                1e-9);
    }

    @Test
    void aLifetimeLeadsWithTheYearsGained() throws IOException {
        String text = Run.of(COLON + "--model cure:lognormal,none,weibull --model partitioned:weibull --bootstrap 0"
                        + TABLE + WORTH + " --report " + folder.resolve("r.html"))
                .output();
        assertTrue(
                text.startsWith("Over 20 years, under cure:lognormal,none,weibull, the life gained over Obs is "),
                text);
        assertFalse(text.contains("Beyond follow-up"), text);
        String page = Files.readString(folder.resolve("r.html"));
        assertTrue(Stream.of(
                        "Observed and extrapolated", "lifetime-os-1", "lifetime-ratio-1", "partitioned:weibull in Obs")
                .allMatch(page::contains));
    }

    @Test
    void publishedCurvesCanBePartitionedAndWaned() {
        String command =
                "analyze ../examples/colon-adtte.csv --by TRTP --reference Obs --time-unit days --model partitioned:lognormal --waning 400:1400 --bootstrap 5"
                        + WORTH;
        Results unlinked = results(command + " --unlinked --model exponential");
        assertEquals(
                value(results(command), GAIN, "partitioned:lognormal", "qaly", 7305),
                value(unlinked, GAIN, "partitioned:lognormal", "qaly", 7305),
                1e-6);
        assertTrue(row(unlinked, GAIN, "partitioned:lognormal", "qaly", 7305)
                .lower()
                .isEmpty());
        assertTrue(row(unlinked, GAIN, "partitioned:lognormal", "mean_os", 7305)
                .lower()
                .isPresent());
        assertTrue(row(unlinked, GAIN, "exponential", "qaly", 7305).lower().isPresent());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--model weibull --waning 730|--waning takes",
                "--model weibull/frailty --waning 1:2|cannot honour --waning",
                "--model kaplan-meier --waning 1:2|--waning needs a parametric or a partitioned model",
                "--model weibull --waning 1:2 --pathways --horizon 900|--pathways",
                "--model weibull --where arm=Obs --waning 1:2|--waning is for comparing groups",
                "--model partitioned:weibull --covariates age|cannot honour --covariates",
                "--model partitioned:weibull/reset|no transitions",
                "--model partitioned:weibull,weibull,weibull|needs one family, or two",
                "--model weibull/common|chooses no family",
                "--mortality-ratio 2|--life-table",
                "--utilities pfs=0.8 --horizon 900|a number for each state",
                "--utilities pfs=80,progressed=60 --horizon 900|from -1 to 1",
                "--utilities pfs=0.8,progressed=0.6|--utilities needs --horizon",
                "--traces /dev/null|--traces needs --times"
            })
    void whatCannotBeDoneIsRefusedByName(String options, String words) {
        Run.of(COLON + options).assertRefused(words);
    }

    private static String lead(String command) {
        return Run.of(command + " --bootstrap 0").output().replaceAll("\\s+", " ");
    }

    @Test
    void theWidestCrossingIsNamed() {
        assertTrue(lead(COLON + "--model partitioned:cure:lognormal,weibull" + TABLE + WORTH)
                .contains("by up to 0.17 (and by less at other times)"));
    }

    @Test
    void aNarrowWindowIsAStep() {
        Function<String, Double> gain = window -> value(
                results(COLON + "--model weibull --horizon 7305 --bootstrap 0 --waning " + window),
                GAIN,
                "weibull",
                "mean_os",
                7305);
        assertEquals(gain.apply("730:730"), gain.apply("730:730.0000001"), 1e-4);
    }

    @Test
    void aGainThatComesFromTheAgesIsFlagged() {
        String run = COLON + "--where node4=1 --model cure:lognormal,none,weibull --waning 0:0 --mortality-ratio 1.5"
                + TABLE + WORTH;
        assertTrue(lead(run).contains("by their ages and sexes alone"));
        assertTrue(lead(run).contains("at 1.5 times the population's mortality"));
        assertFalse(lead(run + " --at age=60,sex=1").contains("by their ages and sexes alone"));
    }

    @Test
    void aHazardOfZeroCannotWaneGradually() throws IOException {
        Path file = Files.writeString(
                folder.resolve("trial.csv"),
                "arm,pfs,pfs_event,os,os_event\na,1,1,3,1\na,2,1,5,1\na,4,0,4,0\nb,1,1,1,1\nb,2,1,6,1\nb,5,0,5,0\n");
        assertTrue(lead("analyze " + file + " --by arm --reference a --model exponential --waning 1:9")
                .contains("drops to 0 as soon as the waning begins"));
    }

    @Test
    void theLeadComparesLikeWithLike() {
        String waned = lead(COLON + "--model weibull --model aalen-johansen+weibull --waning 730:1825" + WORTH);
        assertFalse(waned.contains("The other model"));
        assertTrue(waned.contains("aalen-johansen+weibull (no waning)"));
        assertTrue(lead(COLON + "--model partitioned:weibull --model partitioned:cure:lognormal")
                .contains("partitioned:cure:lognormal fits better, but has no mean life"));
    }

    @Test
    void unlinkedPfsHasNoIntervalWhereItIsCutDownToOs() {
        Path patients = folder.resolve("patients.csv");
        Run.of("reconstruct ../examples/colon-curves.csv --at-risk ../examples/colon-at-risk.csv --output " + patients)
                .output();
        Results found = results("analyze " + patients
                + " --unlinked --by arm --model partitioned:weibull --horizon 240 --times 24,200 --bootstrap 40");
        Function<Quantity, Boolean> hasInterval = quantity -> found.row(ARM, "partitioned:weibull", quantity)
                .orElseThrow()
                .lower()
                .isPresent();
        assertTrue(hasInterval.apply(Quantity.of("surv_pfs", 24)));
        assertTrue(hasInterval.apply(Quantity.of("mean_os", 240)));
        assertFalse(hasInterval.apply(Quantity.of("surv_pfs", 200)));
        assertFalse(hasInterval.apply(Quantity.of("mean_pfs", 240)));
    }
}
