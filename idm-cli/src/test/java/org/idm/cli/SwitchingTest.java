package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.cli.terminal.OptionWording;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.io.ResultFormat;
import org.idm.io.SavedResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The values from R are among the reference cases of the self-check. */
class SwitchingTest {
    private static final Path FILE = Path.of("src/main/reference/switching/trial.csv");
    private static final String HEADER = "id,arm,pfs,pfs_event,os,os_event,switch,potential\n";
    private static final String OPTIONS = " --by arm --switch switch --potential-follow-up potential ";
    private static final String SMALL = "analyze " + FILE + OPTIONS;
    private static final String METHODS =
            "--model cox/rpsft --model cox/two-stage --model exponential/on-switch --bootstrap 0";
    private static final LocalDate CUT = LocalDate.of(2024, 6, 30);

    @TempDir
    Path folder;

    private record Course(
            int id,
            String arm,
            double pfs,
            String pfsEvent,
            double os,
            String osEvent,
            double switched,
            double potential) {
        Course map(DoubleUnaryOperator time) {
            return new Course(
                    id,
                    arm,
                    time.applyAsDouble(pfs),
                    pfsEvent,
                    time.applyAsDouble(os),
                    osEvent,
                    time.applyAsDouble(switched),
                    time.applyAsDouble(potential));
        }

        Course switchingAt(double time) {
            return new Course(id, arm, pfs, pfsEvent, os, osEvent, time, potential);
        }

        String line() {
            return id + "," + arm + "," + pfs + "," + pfsEvent + "," + os + "," + osEvent + ","
                    + (Double.isNaN(switched) ? "" : switched) + "," + potential + "\n";
        }
    }

    private static List<Course> courses() throws IOException {
        return Files.readAllLines(FILE).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> new Course(
                        Integer.parseInt(cells[0]),
                        cells[1],
                        Double.parseDouble(cells[2]),
                        cells[3],
                        Double.parseDouble(cells[4]),
                        cells[5],
                        cells[6].isEmpty() ? Double.NaN : Double.parseDouble(cells[6]),
                        Double.parseDouble(cells[7])))
                .toList();
    }

    private static String file(Stream<Course> courses) {
        return courses.map(Course::line).collect(Collectors.joining("", HEADER, ""));
    }

    private static Results results(String command, String input) {
        return SavedResults.read(
                new ByteArrayInputStream(Run.of(command + " --format json", input, Map.of())
                        .output()
                        .getBytes(StandardCharsets.UTF_8)),
                "results");
    }

    private static ResultRow row(Results results, String group, String model, String name) {
        return results.row(group, model, Quantity.of(name)).orElseThrow();
    }

    private static double value(Results results, String group, String model, String name) {
        return row(results, group, model, name).estimate().orElseThrow();
    }

    private static void assertSameEffects(Results expected, Results found) {
        List<ResultRow> effects = expected.rows().stream()
                .filter(row -> List.of("switch.psi", "hr_os", "12.beta[switch]", "switched")
                                .contains(row.quantity().name())
                        && row.estimate().isPresent())
                .toList();
        assertTrue(effects.size() >= 9, effects::toString);
        for (ResultRow row : effects) {
            assertEquals(
                    row.estimate().orElseThrow(),
                    value(
                            found,
                            row.group(),
                            row.model().orElse(null),
                            row.quantity().name()),
                    2e-6,
                    row::toString);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void effectsDependOnNeitherTheUnitOfTimeNorTheOrderOfRows(long seed) throws IOException {
        Random random = new Random(seed);
        List<Course> courses = courses().stream()
                .filter(course -> random.nextInt(5) > 0)
                .collect(Collectors.toCollection(ArrayList::new));
        Results expected = results("analyze -" + OPTIONS + METHODS, file(courses.stream()));
        double unit = Math.exp(random.nextDouble(-4, 4));
        Collections.shuffle(courses, random);
        assertSameEffects(
                expected,
                results(
                        "analyze - --reference A" + OPTIONS + METHODS,
                        file(courses.stream().map(course -> course.map(time -> time * unit)))));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAdtteWithASwitchDateNeedsNoPreparation(boolean asSasNumbers) throws IOException {
        Function<LocalDate, Object> written =
                date -> asSasNumbers ? ChronoUnit.DAYS.between(LocalDate.of(1960, 1, 1), date) : date;
        List<Course> days = courses().stream()
                .map(course -> course.map(time -> Math.ceil(30 * time)))
                .toList();
        StringBuilder adtte = new StringBuilder("USUBJID,TRTP,PARAMCD,STARTDT,ADT,AVAL,CNSR,XODT\n");
        for (Course course : days) {
            // An ADTTE counts its first day as 1.
            LocalDate before = CUT.minusDays((long) course.potential);
            for (boolean os : new boolean[] {false, true}) {
                long time = (long) (os ? course.os : course.pfs);
                adtte.append(course.id + "," + course.arm + (os ? ",OS," : ",PFS,") + written.apply(before.plusDays(1))
                        + "," + written.apply(before.plusDays(time))
                        + "," + time + ((os ? course.osEvent : course.pfsEvent).equals("1") ? ",0," : ",1,")
                        + (Double.isNaN(course.switched) ? "" : written.apply(before.plusDays((long) course.switched)))
                        + "\n");
            }
        }
        assertSameEffects(
                results("analyze -" + OPTIONS + METHODS, file(days.stream())),
                results(
                        "analyze - --by TRTP --switch XODT --cut " + (asSasNumbers ? "30JUN2024" : CUT) + " " + METHODS,
                        adtte.toString()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "999,A,2,1,5,1,6,20|is after the end of OS",
                "999,A,2,1,25,1,6,20|ends after the data cut",
                "999,A,2,1,5,1,3,|potential is missing",
                "999,C,2,1,5,1,,20|is for two arms between which patients switch"
            })
    void aRecordThatCannotBeAdjustedIsRefused(String line, String words) throws IOException {
        Run.of("analyze -" + OPTIONS + METHODS, file(courses().stream()) + line, Map.of())
                .assertRefused(words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--model cox/rpsft/two-stage|takes one method for switching",
                "--model km-weighted/on-switch|/on-switch is for parametric models",
                "--model weibull/reset/frailty/on-switch|frailty",
                "--model logrank/rpsft|would test adjusted times",
                "--model cox/rpsft --switch-covariates ecog|needs a model with /two-stage",
                "--model cox/ipcw|it takes /rpsft or /two-stage",
                "--model cox --no-recensoring|needs a model with /rpsft or /two-stage"
            })
    void whatAMethodCannotDoIsRefusedByName(String options, String words) {
        Run.of(SMALL + options).assertRefused(words);
    }

    @Test
    void whereAllSwitchOnlyTheMethodThatRestsOnRandomisationAnswers() throws IOException {
        Results results = results(
                "analyze -" + OPTIONS + METHODS,
                file(courses().stream()
                        .map(course -> course.arm.equals("A") ? course.switchingAt(course.pfs) : course)));
        assertTrue(value(results, "B - A", "cox/rpsft", "switch.psi") < 0);
        assertTrue(results.notes().stream().anyMatch(note -> note.code().equals("all-switch")));
        assertTrue(
                results.notes().stream()
                        .anyMatch(note -> note.code().equals("fit-failed")
                                && note.toString().contains("nobody to compare them with")),
                results.notes()::toString);
    }

    @Test
    void theCounterfactualFileGivesTheAdjustedResult() {
        Path written = folder.resolve("adjusted.csv");
        Results adjusted = results(SMALL + "--model cox/two-stage --bootstrap 0 --counterfactual " + written, "");
        Results plain = results("analyze " + written + " --by arm --model cox --bootstrap 0", "");
        assertEquals(value(adjusted, "B - A", "cox/two-stage", "hr_os"), value(plain, "B - A", "cox", "hr_os"), 1e-9);
        assertNotEquals(
                value(adjusted, "B - A", "cox/two-stage", "hr_os.recorded"),
                value(plain, "B - A", "cox", "hr_os"),
                0.01);
    }

    @Test
    void everyResampleRepeatsTheAdjustment() {
        Results results = results(SMALL + "--model cox/two-stage --bootstrap 100", "");
        // The large-sample error of the same coefficient is 0.256, under /on-switch.
        assertEquals(
                0.256,
                row(results, "A", "cox/two-stage", "switch.psi").standardError().orElseThrow(),
                0.08);
    }

    @Test
    void savedResultsGiveTheSameText() throws IOException {
        String command = SMALL + "--model cox --model cox/rpsft --model exponential/two-stage --bootstrap 40";
        StringWriter text = new StringWriter();
        ResultFormat.TEXT.write(results(command, "").in(OptionWording.INSTANCE), text);
        assertEquals(Run.of(command).output(), text.toString());
    }

    @Test
    void everyMethodFindsTheEffectOfASimulatedTrial() {
        String trial = Run.of("simulate ../examples/switching-design.json --patients 10000")
                .output();
        Results results = results("analyze -" + OPTIONS + METHODS, trial);
        // The design multiplies every hazard by 0.6; the errors are about 0.04.
        assertEquals(Math.log(0.6), value(results, "new - control", "cox/rpsft", "switch.psi"), 0.12);
        assertEquals(Math.log(0.6), value(results, "control", "cox/two-stage", "switch.psi"), 0.12);
        assertEquals(Math.log(0.6), value(results, "control", "exponential/on-switch", "12.beta[switch]"), 0.12);
    }

    @ParameterizedTest
    @CsvSource({"0,has a value for every patient", "1,no values but 0 and 1"})
    void aFillerOrAFlagIsNotTakenForATime(int flag, String words) throws IOException {
        Run.of(
                        "analyze -" + OPTIONS + METHODS,
                        file(courses().stream()
                                .filter(course -> course.os > 1)
                                .map(course -> course.switchingAt(
                                        Double.isNaN(course.switched) ? 0 : flag == 1 ? 1 : course.switched))),
                        Map.of())
                .assertRefused(words);
    }

    @Test
    void theBiasOfLateSwitchesIsNamedWithItsSize() {
        // The switch has no effect, so all of psi is bias.
        Random random = new Random(1);
        String trial = file(IntStream.range(0, 8000).mapToObj(id -> {
            double left = 8 * random.nextExponential();
            return new Course(
                    id, id % 2 == 0 ? "A" : "B", 3, "1", 3 + left, "1", id % 4 == 0 && left > 2 ? 5 : Double.NaN, 500);
        }));
        String command = "analyze -" + OPTIONS + "--model exponential/two-stage --bootstrap 0";
        Results results = results(command, trial);
        Matcher size = Pattern.compile("by about ([\\d.]+) ")
                .matcher(results.notes().stream()
                        .filter(note -> note.code().equals("late-switches"))
                        .findFirst()
                        .orElseThrow()
                        .toString());
        assertTrue(size.find());
        assertEquals(
                -value(results, "A", "exponential/two-stage", "switch.psi"), Double.parseDouble(size.group(1)), 0.1);
        assertTrue(Run.of(command, trial, Map.of()).output().contains("overstates"));
    }

    @Test
    void withCovariatesTheLimitsKeepTheAdjustedTest() {
        Results results = results(SMALL + "--model cox --model cox/rpsft --adjust site --bootstrap 0", "");
        ToDoubleFunction<ResultRow> z = row -> Math.log(row.estimate().orElseThrow())
                / Math.log(row.upper().orElseThrow() / row.lower().orElseThrow());
        assertEquals(
                z.applyAsDouble(row(results, "B - A", "cox", "hr_os")),
                z.applyAsDouble(row(results, "B - A", "cox/rpsft", "hr_os")),
                1e-9);
    }

    @Test
    void theAutomaticHorizonIsWithinTheRecensoredTimes() {
        Results results = results(
                "analyze -" + OPTIONS + "--model km-weighted/two-stage --horizon auto --bootstrap 0",
                Run.of("simulate ../examples/switching-design.json").output());
        assertEquals(
                3,
                results.rows().stream()
                        .filter(row -> row.quantity().name().equals("pearson")
                                && row.estimate().isPresent())
                        .count());
    }

    @Test
    void aDistantCutIsNoted() throws IOException {
        String trial = file(courses().stream()).replaceAll("(?m),[\\d.]+$", ",120");
        assertTrue(results("analyze -" + OPTIONS + METHODS, trial).notes().stream()
                .anyMatch(note -> note.code().equals("not-recensored")));
    }

    @Test
    void aWeightCountsAsSoManyPatients() {
        Cohort switching = Cohort.of(List.of(Patient.of(1, true, 5, true).withSwitch(2), Patient.of(2, true, 3, true)))
                .withWeights(new int[] {6, 1});
        Results results = Analysis.of(Catalog.load())
                .withModels("cox")
                .withResamples(0)
                .run(Trial.of(Map.of("A", switching, "B", Cohort.of(List.of(Patient.of(3, true, 4, true))))));
        assertEquals(6, value(results, "A", null, "switched"));
    }
}
