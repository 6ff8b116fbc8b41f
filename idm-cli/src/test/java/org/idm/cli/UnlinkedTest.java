package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.ArmOutcomes;
import org.idm.api.Clock;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.UnlinkedTrial;
import org.idm.api.estimand.Endpoint;
import org.idm.cli.terminal.OptionWording;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.FittedModel;
import org.idm.core.PathSampler;
import org.idm.core.TrialFit;
import org.idm.io.ResultFormat;
import org.idm.io.SavedResults;
import org.idm.io.TrialReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The values from SciPy are among the reference cases of the self-check. */
class UnlinkedTest {
    private static final String SMALL = "analyze src/main/reference/curves/unlinked.csv --unlinked ";
    private static final String COLON = "analyze ../examples/colon-adtte.csv --by TRTP --reference Obs ";
    private static final Catalog CATALOG = Catalog.load();
    private static final Analysis ANALYSIS =
            Analysis.of(CATALOG).withResamples(0).withMeasures("pearson");

    @TempDir
    Path folder;

    private static Results results(String command) {
        return SavedResults.read(
                new ByteArrayInputStream(
                        Run.of(command + " --format json").output().getBytes(StandardCharsets.UTF_8)),
                "results");
    }

    private static ResultRow row(Results results, String name) {
        return results.rows().stream()
                .filter(row -> row.quantity().equals(Quantity.of(name)))
                .findFirst()
                .orElseThrow();
    }

    private static double value(Results results, String name) {
        return row(results, name).estimate().orElseThrow();
    }

    private static UnlinkedTrial drawn(ModelSpec truth, int size, long seed, double unit) {
        PathSampler sampler = PathSampler.of(CATALOG.model(truth));
        SplittableRandom random = new SplittableRandom(seed);
        List<Patient> patients = Stream.generate(() -> sampler.draw(random, random.nextDouble(20, 50)))
                .limit(size)
                .toList();
        return UnlinkedTrial.of(Arrays.stream(Endpoint.values())
                        .map(endpoint -> {
                            boolean[] events = new boolean[size];
                            IntStream.range(0, size).forEach(i -> events[i] = endpoint.hadEvent(patients.get(i)));
                            return ArmOutcomes.of(
                                            "all",
                                            patients.stream()
                                                    .mapToDouble(patient -> unit * endpoint.time(patient))
                                                    .toArray(),
                                            events)
                                    .withEndpoint(endpoint.name());
                        })
                        .toList())
                .withDirectDeaths((int) patients.stream()
                        .filter(patient -> patient.made(Transition.DIRECT_DEATH))
                        .count());
    }

    private static ModelSpec truth(Clock clock) {
        return ModelSpec.of(
                "weibull(rate=0.05,shape=1.2)", "exponential(rate=0.015)", "weibull(rate=0.04,shape=1.2)", clock);
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward", "reset"})
    void manyPatientsGiveTheTruth(String clock) {
        ModelSpec truth = truth(Clock.parse(clock));
        Results found =
                ANALYSIS.withModels("weibull,exponential,weibull/" + clock).run(drawn(truth, 20_000, 1, 1));
        assertEquals(value(ANALYSIS.evaluate(truth), "pearson"), value(found, "pearson"), 0.03);
        assertEquals(1.2, value(found, "12.shape"), 0.08);
        assertTrue(found.notes().stream().noneMatch(note -> note.code().equals("poor-fit")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1|exponential",
                "2|weibull/reset/shared=shape",
                "3|lognormal,exponential,weibull",
                "4|weibull,exponential,exponential/entry",
                "5|exponential/frailty"
            })
    void theTimeUnitChangesNothing(long seed, String model) {
        UnlinkedTrial trial = drawn(truth(Clock.RESET), 300, seed, 1);
        Analysis analysis = ANALYSIS.withModels(model).withMeasures("kendall");
        Results months = analysis.run(trial);
        Results days = analysis.run(drawn(truth(Clock.RESET), 300, seed, 30));
        assertEquals(value(months, "kendall"), value(days, "kendall"), 2e-6);
        assertEquals(
                value(months, "log_lik")
                        - (trial.pfs("all").events() + trial.os("all").events()) * Math.log(30),
                value(days, "log_lik"),
                1e-5);
    }

    @Test
    void marginalRowsAreThoseOfTheLinkedPatients() {
        String options = "--model kaplan-meier --model cox --model maxcombo --times 365 --ci delta";
        List<ResultRow> unlinked = results(COLON + "--unlinked " + options).rows();
        assertEquals(
                1,
                unlinked.stream()
                        .filter(row -> row.quantity().name().equals("hr_os"))
                        .count());
        assertEquals(
                List.of(),
                unlinked.stream()
                        .filter(Predicate.not(results(COLON + options).rows()::contains))
                        .toList());
    }

    @Test
    void withoutDirectDeathsTheirHazardIsZero() {
        UnlinkedTrial trial = drawn(
                ModelSpec.of("exponential(rate=0.07)", "none", "exponential(rate=0.06)", Clock.FORWARD), 200, 1, 1);
        Results found = ANALYSIS.withModels("exponential").withResamples(40).run(trial);
        Results none = ANALYSIS.withModels("exponential,none,exponential").run(trial);
        assertEquals(value(none, "pearson"), value(found, "pearson"), 1e-7);
        assertEquals(Optional.empty(), row(found, "pearson").note());
        assertEquals(0, value(found, "02.rate"));
    }

    /** Both curves of one patient rise and fall together, so the time between them varies less than two samples would let it. */
    @Test
    void intervalsHaveTheSpreadOfRepeatedTrials() {
        ModelSpec truth = ModelSpec.of(
                "exponential(rate=0.05)", "exponential(rate=0.01)", "exponential(rate=0.15)", Clock.FORWARD);
        Analysis analysis = ANALYSIS.withModels("exponential");
        double mean = value(ANALYSIS.evaluate(truth), "mean_progressed");
        double spread = Math.sqrt(IntStream.range(0, 100)
                .mapToDouble(seed ->
                        Math.pow(value(analysis.run(drawn(truth, 400, seed, 1)), "mean_progressed") - mean, 2))
                .average()
                .orElseThrow());
        assertEquals(
                spread,
                row(analysis.withResamples(200).run(drawn(truth, 400, 0, 1)), "mean_progressed")
                        .standardError()
                        .orElseThrow(),
                0.25 * spread);
    }

    @Test
    void drawsAreTheResamplesOfTheFit() {
        TrialFit fit = ANALYSIS.withModels("exponential").withResamples(3).fit(drawn(truth(Clock.FORWARD), 200, 1, 1));
        FittedModel model = fit.model("all", "exponential");
        assertEquals(
                model.resample(2).parameters().get(2).estimate(),
                value(fit.draws().get(2), "12.rate"),
                1e-6);
        assertThrows(UndefinedException.class, model::covariance);
        assertThrows(UndefinedException.class, model::cohort);
    }

    @Test
    void theLeadInfersOrWithholds() throws IOException {
        String command = COLON
                + "--where TRTP=Obs --unlinked --bootstrap 0 --measure pearson --horizon 2391 --model exponential";
        assertTrue(Run.of(command).output().startsWith("No dependence of PFS and OS is given here."));
        command += " --model cure:loglogistic,exponential,exponential";
        String text =
                Run.of(command + " --report " + folder.resolve("page.html")).output();
        assertTrue(
                text.replace('\n', ' ')
                        .matches(
                                ".*inferred through a model, and not observed. Under cure:loglogistic.*direct deaths is not known.*2% to 30%.*"),
                text);
        assertTrue(Files.readString(folder.resolve("page.html")).contains("inferred, and not observed"));
        StringWriter again = new StringWriter();
        Results saved = results(command);
        ResultFormat.TEXT.write(saved.in(OptionWording.INSTANCE), again);
        assertEquals(text, again.toString());
        assertTrue(saved.rows().stream().noneMatch(row -> row.quantity().name().matches("aic|bic|events_0.")));
    }

    @Test
    void aSavedFitGivesItsLawAgain() throws IOException {
        String command = SMALL
                + "--model weibull/reset/shared=shape --direct-deaths 22 --bootstrap 0 --time-unit months --life-table ../examples/life-table.csv --at age=70,sex=1 --measure pearson";
        Path saved = Files.writeString(
                folder.resolve("fit.json"), Run.of(command + " --format json").output());
        assertEquals(
                value(SavedResults.read(saved), "mean_os"),
                value(results("model --measure pearson --hazards " + saved), "mean_os"),
                1e-9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--model auto|auto",
                "--model km-imputed|km-imputed",
                "--model exponential --ci delta|--ci delta",
                "--ci bca|--ci bca",
                "--covariates time|--covariates",
                "--strata time|--strata",
                "--entry time|--entry",
                "--assessments-every 2|--assessments-every",
                "--pathways --horizon 9|--pathways",
                "--direct-deaths 118|117 deaths",
                "--direct-deaths 140|139 PFS events",
                "--direct-deaths 2.5|whole number",
                "--direct-deaths A=2|not a group",
                "--direct-deaths all=2 --direct-deaths all=3|once for each arm",
                "--direct-deaths 2 --model weibull,none,weibull|none",
                "--where endpoint=OS|PFS",
                "--life-table ../examples/life-table.csv --time-unit months|--at age=60"
            })
    void whatNeedsTheLinkIsRefusedByName(String options, String word) {
        Run.of(SMALL + options).assertRefused(word);
    }

    @Test
    void theSwitchIsAskedFor() {
        Run.of(SMALL.replace(" --unlinked ", "")).assertRefused("need --unlinked");
        Run.of(COLON + "--direct-deaths 3").assertRefused("goes with --unlinked");
    }

    @Test
    void swappedEndpointsAreWarnedOf() {
        assertTrue(Run.of(
                        SMALL
                                + "--pfs-code OS --os-code PFS --model exponential --direct-deaths 100 --measure pearson --bootstrap 0")
                .output()
                .contains("swapped"));
    }

    private static String curves(UnaryOperator<String> change) throws IOException {
        return Files.readAllLines(Path.of("src/main/reference/curves/unlinked.csv")).stream()
                .map(change)
                .collect(Collectors.joining("\n"));
    }

    private static String text(String options, String file) {
        return Run.of("analyze - --unlinked --bootstrap 0 " + options, file, Map.of())
                .output();
    }

    @Test
    void aMisspeltEndpointShowsInTheCounts() throws IOException {
        String text = text("--model kaplan-meier", curves(line -> line).replaceFirst("PFS", "PSF"));
        assertTrue(
                text.startsWith("WARNING: PFS is of 149 patients and OS of 150")
                        && text.matches("(?s).*Patients +149.*"),
                text);
    }

    @Test
    void anEarlierCutOfPfsBoundsTheHorizon() throws IOException {
        String text = text(
                "--model exponential --direct-deaths 9 --horizon auto",
                curves(line ->
                        line.startsWith("PFS") && Double.parseDouble(line.split(",", -1)[1]) > 6 ? "PFS,6,0" : line));
        assertTrue(text.startsWith("WARNING: the PFS curve ends at 6 ") && text.contains("Pearson to 6 "), text);
    }

    @Test
    void noMoreDirectDeathsAreTriedThanThereAreDeaths() throws IOException {
        UnlinkedTrial trial = TrialReader.withDefaults()
                .readUnlinked(
                        new ByteArrayInputStream(curves(
                                        line -> line.startsWith("OS") && Double.parseDouble(line.split(",", -1)[1]) > 4
                                                ? "OS,40,0"
                                                : line)
                                .getBytes(StandardCharsets.UTF_8)),
                        "curves");
        Analysis analysis = ANALYSIS.withModels("exponential").withHorizon(20);
        Function<Results, DoubleStream> restricted = results -> results.rows().stream()
                .filter(row -> row.quantity().name().startsWith("pearson")
                        && row.quantity().t().isPresent())
                .mapToDouble(row -> row.estimate().orElseThrow());
        double most = restricted
                .apply(analysis.run(trial.withDirectDeaths(trial.os("all").events())))
                .findFirst()
                .orElseThrow();
        assertTrue(restricted.apply(analysis.run(trial)).anyMatch(value -> Math.abs(value - most) < 1e-6));
    }
}
