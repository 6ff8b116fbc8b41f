package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.io.SavedResults;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Saved hazards keep their unit and their patient. */
class SavedHazardsTest {
    private static final double MONTH = 365.25 / 12;
    private static final String TABLE = " --life-table ../examples/life-table.csv";
    private static final String OBS = " --where arm=Obs --bootstrap 0 --measure kendall";
    private static final String FIT = "analyze ../examples/colon.csv --time-unit days" + OBS;

    @TempDir
    Path folder;

    private String save(String command, String file) {
        Run.of(command + " --format json --output " + folder.resolve(file)).output();
        return folder.resolve(file).toString();
    }

    private Results run(String command) {
        return SavedResults.read(Path.of(save(command, "last.json")));
    }

    private static double value(Results results, Quantity quantity) {
        return results.rows().stream()
                .filter(row -> row.quantity().equals(quantity))
                .map(ResultRow::estimate)
                .findFirst()
                .orElseThrow()
                .orElseThrow();
    }

    private static List<String> unitNotes(Results results) {
        return results.notes().stream()
                .filter(note -> note.code().equals("time-unit"))
                .map(note -> note.group().orElse("") + ": " + note.message())
                .toList();
    }

    private String design(String json) throws IOException {
        return Files.writeString(folder.resolve("design.json"), json.replace('\'', '"'))
                .toString();
    }

    /** The fit in days is the reference. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "exponential",
                "piecewise,exponential,spline/reset",
                "cure:lognormal,gompertz,loglogistic/entry",
                "weibull/reset --covariates node4 --at node4=1",
                "cure:weibull,none,gengamma --age age --sex sex" + TABLE
            })
    void anyFamilyIsConvertedAndConvertedBack(String model) {
        String file = save(FIT + " --times 1826.25 --horizon 1826.25 --model " + model, "days.json");
        Results days = SavedResults.read(Path.of(file));
        String converted = save(
                "model --hazards " + file + " --time-unit months --times 60 --horizon 60 --measure kendall",
                "months.json");
        Results months = SavedResults.read(Path.of(converted));
        for (String name : List.of("surv_os", "surv_pfs", "cumhaz_02", "kendall")) {
            assertEquals(value(days, Quantity.of(name, 1826.25)), value(months, Quantity.of(name, 60)), 1e-7, name);
        }
        assertEquals(
                value(days, Quantity.of("mean_os", 1826.25)) / MONTH, value(months, Quantity.of("mean_os", 60)), 1e-5);
        assertEquals(
                List.of(": the hazards were saved in days, and are converted to months, the unit of all times here"),
                unitNotes(months));
        assertEquals(
                value(days, Quantity.of("surv_os", 1826.25)),
                value(
                        run("model --hazards " + converted + " --time-unit years --times 5 --measure kendall"),
                        Quantity.of("surv_os", 5)),
                1e-7);
    }

    @Test
    void theSavedUnitServesUnlessAnotherIsAskedFor() {
        String model = "model --hazards " + save(FIT + " --model exponential", "days.json");
        Results plain = run(model + " --horizon 3652.5 --discount 0.03");
        assertEquals("days", plain.provenance().settings().get("time_unit"));
        assertEquals(List.of(), unitNotes(plain));
        assertEquals(List.of(), unitNotes(run(model + " --time-unit d")));
        assertEquals(
                value(plain, Quantity.of("discounted_os", 3652.5)) / 365.25,
                value(run(model + " --horizon 10 --discount 0.03 --time-unit years"), Quantity.of("discounted_os", 10)),
                1e-7);
        Run.of(model + " --time-unit cycles").assertRefused("'days'", "'cycles'");
    }

    @Test
    void aDesignTakesItsOwnUnitOrThatOfTheFirstArm() throws IOException {
        String days = save(FIT + " --model weibull", "days.json");
        save("model --hazards " + days + " --time-unit months", "months.json");
        String rest = "'patients': 60, 'looks': [{'os_events': 30}], 'tests': {'os': {'alpha': 0.025}}, 'arms': ["
                + "{'name': 'A', 'hazards': {'file': 'days.json'}}, {'name': 'B', 'hazards': {'file': 'months.json'}}]}";
        double median = value(SavedResults.read(Path.of(days)), Quantity.of("median_os"));
        String file = design("{" + rest);
        Results first = run("power --trials 10 " + file);
        assertEquals(
                median,
                first.row("B", null, Quantity.of("median_os"))
                        .orElseThrow()
                        .estimate()
                        .orElseThrow(),
                1e-4);
        assertTrue(unitNotes(first).get(0).startsWith("B: the hazards were saved in months"));
        assertEquals(
                median / 7, value(run("power --trials 10 --time-unit weeks " + file), Quantity.of("median_os")), 1e-5);
        assertEquals(
                1,
                unitNotes(run("study --trials 2 --model exponential " + file)).size());
        assertTrue(Run.of("simulate " + file).err().contains("converted to days"));

        design("{'time_unit': 'years', " + rest);
        assertEquals(median / 365.25, value(run("power --trials 10 " + file), Quantity.of("median_os")), 1e-6);
        Run.of("power --time-unit days " + file).assertRefused("years");

        design("{"
                + rest.replace(
                        "'hazards': {'file': 'days.json'}",
                        "'median_pfs': 5, 'median_os': 12, 'target': 'pearson=0.6'"));
        assertTrue(unitNotes(run("power --trials 10 " + file)).get(0).contains("taken to be in months"));
    }

    @Test
    void datesFollowTheSavedUnit() {
        String days = save(FIT + " --model exponential", "days.json");
        String years = save("model --hazards " + days + " --time-unit years", "years.json");
        String simulate = "simulate --patients 20 --first-date 2020-01-01 --hazards ";
        assertEquals(Run.of(simulate + days).output(), Run.of(simulate + years).output());
    }

    @Test
    void hazardsOfOneAgeOrSexServeNoOther() throws IOException {
        Path renamed = Files.writeString(
                folder.resolve("colon.csv"),
                Files.readString(Path.of("../examples/colon.csv")).replace("age,sex", "years,male"));
        String fit = "analyze " + renamed + OBS + TABLE
                + " --time-unit days --age years --sex male --model exponential,none,exponential --covariates ";
        String aged = save(fit + "years --at years=40,male=1", "aged.json");
        String model = "model --measure kendall" + TABLE + " --hazards ";
        Run.of(model + aged + " --at age=80,sex=1").assertRefused("age=40", "another age");
        Run.of(model + save(model + aged + " --at age=40,sex=0", "again.json") + " --at age=80,sex=0")
                .assertRefused("another age");
        assertEquals(
                value(SavedResults.read(Path.of(aged)), Quantity.of("mean_os")),
                value(run(model + aged + " --at age=40,sex=1"), Quantity.of("mean_os")),
                1e-4);
        Files.copy(Path.of("../examples/life-table.csv"), folder.resolve("table.csv"));
        Run.of(
                        "simulate "
                                + design(
                                        "{'patients': 9, 'arms': [{'name': 'A', 'hazards': {'file': 'aged.json'}}], 'life_table':"
                                                + " {'file': 'table.csv', 'time_unit': 'days', 'people': [{'age': 80, 'sex': 1}]}}"))
                .assertRefused("arms[1]", "another age");

        String old = Files.readString(Path.of(aged)).replace("\"adjusted_for\":[\"age\"],", "");
        assertFalse(old.contains("adjusted_for"));
        Run.of(model + Files.writeString(folder.resolve("old.json"), old) + " --at age=80,sex=1")
                .assertRefused("another age");

        String man = save(fit + "male --at years=40,male=1", "man.json");
        Run.of(model + man + " --at age=40,sex=0").assertRefused("another sex");
        Run.of(model + man + " --at age=80,sex=M --life-table-sexes M=1,F=0").output();

        // Where neither is a covariate, the saved hazards give what a new fit gives.
        assertEquals(
                value(run(fit + "node4 --at node4=1,years=80,male=0"), Quantity.of("mean_os")),
                value(
                        run(model + save(fit + "node4 --at node4=1,years=40,male=1", "node.json")
                                + " --at age=80,sex=0"),
                        Quantity.of("mean_os")),
                1e-4);
    }

    /** The colon trial with AGE and SEX, an exact age, and columns that the age or the sex nearly settles, or only bears on. */
    private String fitWithProxies() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("../examples/colon.csv"));
        StringBuilder text = new StringBuilder(
                lines.get(0).replace("age,sex", "AGE,SEX") + ",exact,male,born,band,gender,egfr,height\n");
        Random random = new Random(1);
        for (String line : lines.subList(1, lines.size())) {
            int age = Integer.parseInt(line.split(",", -1)[6]);
            int sex = Integer.parseInt(line.split(",", -1)[7]);
            text.append(Stream.of(
                            line,
                            age + 1.5 * random.nextDouble(),
                            sex,
                            1985 + random.nextInt(4) - age,
                            age < 65 ? "young" : "old",
                            random.nextInt(100) == 0 ? 1 - sex : sex,
                            150 - age + 12 * random.nextGaussian(),
                            163 + 13 * sex + 6.5 * random.nextGaussian())
                    .map(String::valueOf)
                    .collect(Collectors.joining(",", "", "\n")));
        }
        return "analyze " + Files.writeString(folder.resolve("proxies.csv"), text) + OBS + TABLE
                + " --time-unit days --age exact --sex male --model exponential,none,exponential --covariates ";
    }

    @ParameterizedTest
    @CsvSource({
        "AGE,40,age",
        "born,1945,age",
        "band,young,age",
        "SEX,1,sex",
        "gender,1,sex",
        "egfr,90,",
        "height,170,",
        "node4,1,"
    })
    void aCovariateStandsForATraitThatNearlySettlesIt(String covariate, String value, String trait) throws IOException {
        String file =
                save(fitWithProxies() + covariate + " --at exact=40,male=1," + covariate + "=" + value, "proxy.json");
        Run other = Run.of("model --measure kendall" + TABLE + " --hazards " + file + " --at age=80,sex=0");
        if (trait == null) {
            other.output();
        } else {
            other.assertRefused("another " + trait);
        }
    }

    /** The reference names the columns of the life table beside the covariates. */
    @Test
    void thePatientsAgeAndSexReachTheLifeTableInAnyCase() throws IOException {
        String fit = fitWithProxies() + "AGE,SEX --at ";
        Quantity mean = Quantity.of("mean_os");
        double expected = value(run(fit + "AGE=80,SEX=1,exact=80,male=1"), mean);
        for (String patient : List.of("age=80,sex=1", "AGE=80,SEX=1", "AGE=80,age=80,sex=1,SEX=1")) {
            assertEquals(expected, value(run(fit + patient), mean), patient);
        }
        double older = value(run(fit + "AGE=80,SEX=1,exact=81"), mean);
        assertTrue(older < expected);
        assertEquals(older, value(run(fit + "age=81,AGE=80,SEX=1"), mean));
        Run.of(fit + "AGE=80,SEX=1,age=80,exact=81").assertRefused("two values for 'age'");
        Run.of("analyze " + folder.resolve("proxies.csv") + OBS + " --model exponential --covariates AGE --at age=80")
                .output();
    }

    @TestFactory
    Stream<DynamicTest> anyFitGivesItsOwnRowsInAnotherUnit() {
        return PropertiesTest.forEachSeed(
                drawn -> drawn.estimator.isEmpty()
                        && drawn.covariates.isEmpty()
                                == drawn.givenPatient().names().isEmpty(),
                drawn -> {
                    Results years;
                    try {
                        years = drawn.analysis(1)
                                .withTimeUnit("years")
                                .withIntervals("percentile")
                                .withMeasures()
                                .run(Trial.of(Cohort.of(drawn.patients)));
                    } catch (InvalidInputException refusal) {
                        assertTrue(
                                refusal.getMessage().matches(".*(?:is constant|is collinear|withPatient needs).*"),
                                refusal.getMessage());
                        return;
                    }
                    for (ModelSpec spec :
                            years.models().getOrDefault(Trial.ALL, Map.of()).values()) {
                        Results months = Analysis.of(RandomAnalysis.CATALOG)
                                .withMeasures()
                                .withTimeUnit("months")
                                .withTimes(12 * drawn.horizon)
                                .evaluate(spec);
                        for (String name : List.of("surv_pfs", "surv_os")) {
                            years.row(Trial.ALL, drawn.model(1), Quantity.of(name, drawn.horizon))
                                    .orElseThrow()
                                    .estimate()
                                    .ifPresent(alive -> assertEquals(
                                            alive,
                                            value(months, Quantity.of(name, 12 * drawn.horizon)),
                                            1e-7,
                                            spec.toString()));
                        }
                    }
                });
    }
}
