package org.idm.io;

import static org.idm.io.Reads.READER;
import static org.idm.io.Reads.note;
import static org.idm.io.Reads.patients;
import static org.idm.io.Reads.read;
import static org.idm.io.Reads.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.idm.api.Patient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files whose two endpoints were counted differently, and files in which many patients fail for one reason. */
class MisalignmentTest {
    private static final double MONTH = 30.4375;

    /** A trial in whole days with constant hazards. Its PFS is censored at the last of some scans, if the gap between them is above 1. */
    private static List<Patient> trial(long seed, int size, double directShare, int scans) {
        SplittableRandom random = new SplittableRandom(seed);
        double scale = random.nextDouble(60, 900);
        return Stream.generate(() -> {
                    double exit = 2 + Math.ceil(scale * random.nextExponential());
                    double death = random.nextDouble() < directShare
                            ? exit
                            : exit + Math.ceil(scale * random.nextExponential());
                    double end = Math.ceil(scale * random.nextDouble(1, 4));
                    return Patient.of(
                            exit <= end ? exit : scans * Math.floor(end / scans),
                            exit <= end,
                            Math.min(death, end),
                            death <= end);
                })
                .limit(size)
                .toList();
    }

    private static String file(List<Patient> patients, DoubleFunction<Object> pfs, DoubleFunction<Object> os) {
        return patients.stream()
                .map(p -> pfs.apply(p.pfs()) + "," + (p.pfsEvent() ? 1 : 0) + "," + os.apply(p.os()) + ","
                        + (p.osEvent() ? 1 : 0) + "\n")
                .collect(Collectors.joining("", "pfs,pfs_event,os,os_event\n", ""));
    }

    private static double rounded(double value, int decimals) {
        return Math.rint(value * Math.pow(10, decimals)) / Math.pow(10, decimals);
    }

    private static void assertWarns(String text, String... words) {
        String warning = note(read(READER.withDropInvalid(true), text), "times-misaligned");
        assertTrue(Arrays.stream(words).allMatch(warning::contains), warning + " lacks " + List.of(words));
    }

    @Property(seed = "1", tries = 40)
    void anOffsetOrAnotherUnitIsNamed(@ForAll long seed, @ForAll @IntRange(min = 2, max = 12) int decimals) {
        List<Patient> patients = trial(seed, 200, 0.1, 1);
        assertWarns(file(patients, t -> t, t -> t + 1), "OS is longer than PFS by 1.", "offset");
        assertWarns(
                file(patients, t -> rounded(t / MONTH, decimals), t -> rounded((t + 1) / MONTH, decimals)),
                "by about 0.03",
                "offset");
        assertWarns(
                file(patients, t -> rounded(t / MONTH, decimals), t -> rounded(t / 30, decimals)),
                "OS is 1.01",
                "lengths of a month");
        assertWarns(file(patients, t -> rounded(t / MONTH, decimals), t -> t), "OS is 30.4", "months and days");
        assertWarns(file(patients, t -> Math.ceil(t / 7), t -> t), "OS is", "two units");
    }

    @Test
    void aRefusalNamesTheOffsetAndNeverAdvisesDropping() {
        List<Patient> patients = trial(1, 200, 0.1, 1);
        assertFalse(refusal(
                        () -> read(READER, file(patients, t -> t + 1, t -> t)), "PFS is longer than OS by 1.", "offset")
                .contains("withDropInvalid"));
        refusal(() -> read(READER, file(patients, t -> t, t -> t / MONTH)), "PFS is 30.43", "months and days");
        assertTrue(note(read(READER.withDropInvalid(true), file(patients, t -> t + 1, t -> t)), "outcomes-dropped")
                .matches("withDropInvalid\\(true\\) left out \\d+ of the \\d+ deaths without progression.*"));
    }

    /** In times rounded to whole months, chance raises about one alarm in 20,000 trials. */
    @Test
    void anAlignedTrialRaisesNoAlarm() {
        IntStream.range(0, 1500).forEach(MisalignmentTest::assertNoAlarm);
    }

    private static void assertNoAlarm(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Patient> patients = trial(
                seed,
                (int) Math.exp(random.nextDouble(2, 6.5)),
                random.nextBoolean() ? 0 : random.nextDouble(0.2),
                random.nextBoolean() ? 1 : 42);
        int decimals = random.nextInt(-1, 4);
        DoubleFunction<Object> unit = t -> decimals < 0 ? t : rounded(t / MONTH, decimals);
        assertEquals("", note(read(READER, file(patients, unit, unit)), "times-misaligned"));
    }

    @Test
    void theColonTrialRaisesNoAlarmInAnyArm() {
        for (String arm : List.of("Obs", "Lev", "Lev+5FU")) {
            assertEquals(
                    "", note(READER.withFilter("arm", arm).read(Path.of("../examples/colon.csv")), "times-misaligned"));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(?m),[\\d.]+,0$|,,0|have no os. If it is empty for those without an event|all \\d+ survivors",
                "(?m),0$|,|have no os_event. If no value means|perhaps most survivors",
                "(?m)^([\\d.]+),1,\\1,1$|,0,$1,1|withProgression|perhaps most deaths without progression"
            })
    void aCommonFaultIsExplainedAndDroppingItWarnedOf(String pattern, String replacement, String cause, String lost) {
        String text = file(trial(1, 200, 0.1, 1), t -> t, t -> t).replaceAll(pattern, replacement);
        assertFalse(refusal(() -> read(READER, text), cause).contains("withDropInvalid"));
        String warning = note(read(READER.withDropInvalid(true), text), "outcomes-dropped");
        assertTrue(Pattern.compile(lost).matcher(warning).find(), warning);
    }

    @Test
    void droppingAFewSlipsIsNoWarning() {
        String text = file(trial(1, 200, 0.1, 1), t -> t, t -> t) + "9,1,8,1\n,1,3,0\n";
        refusal(() -> read(READER, text), "withDropInvalid");
        assertEquals("", note(read(READER.withDropInvalid(true), text), "outcomes-dropped"));
    }

    @Test
    void anOffsetInDeathsAloneOrInOneGroupIsFound() {
        List<Patient> patients = trial(1, 300, 0.1, 1);
        assertWarns(
                file(
                        patients.stream()
                                .map(p -> p.osEvent() ? Patient.of(p.pfs(), true, p.os() + 1, true) : p)
                                .toList(),
                        t -> t,
                        t -> t),
                "patients who died",
                "by 1.");
        assertTrue(note(
                        read(
                                READER.withGroup("arm"),
                                twoArms(file(patients, t -> t, t -> t), file(patients, t -> t, t -> t + 1))),
                        "times-misaligned")
                .contains("patients of B"));
    }

    @Test
    void droppingOneGroupsSurvivorsIsWarnedOf() {
        String text = file(trial(1, 200, 0.1, 1), t -> t, t -> t);
        String both = twoArms(text, text.replaceAll("(?m),[\\d.]+,0$", ",,0"));
        assertTrue(note(read(READER.withGroup("arm").withDropInvalid(true), both), "outcomes-dropped")
                .matches(".*all \\d+ survivors.* of B\\..*"));
    }

    private static String twoArms(String first, String second) {
        return "arm," + first.replaceAll("\n(?=.)", "\nA,")
                + second.lines().skip(1).map(line -> "B," + line + "\n").collect(Collectors.joining());
    }

    /** The safety visit follows a progression by 30 days. */
    @Test
    void aFixedVisitAfterProgressionIsNoOffset() {
        String text = IntStream.range(1, 40)
                .mapToObj(i -> i % 3 == 0 ? "," + 9 * i + ",1\n" : 9 * i + "," + (9 * i + 30) + ",0\n")
                .collect(Collectors.joining("", "prog,os,os_event\n", ""));
        assertEquals("", note(read(READER.withProgression("prog"), text), "times-misaligned"));
    }
}
