package org.idm.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.idm.api.ArmOutcomes;
import org.idm.api.DigitisedCurve;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.Quantity;
import org.idm.api.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReconstructionTest {
    private static final Catalog CATALOG = Catalog.load();

    /** Of ten patients, one has an event at 1, one is censored before 3, and two have events at 3: 0.9, and then 0.9 · 6/8. */
    private static final DigitisedCurve SMALL =
            DigitisedCurve.of(new double[] {3, 0, 1, 1, 3, 6}, new double[] {67.5, 100, 100, 90, 90, 67.5});

    private static Reconstruction of(DigitisedCurve curve) {
        return Reconstruction.of(CATALOG, List.of(curve));
    }

    private static List<String> written(DigitisedCurve curve) {
        ArmOutcomes outcomes = of(curve).outcomes().get(0);
        return IntStream.range(0, outcomes.size())
                .mapToObj(i -> outcomes.time(i) + (outcomes.event(i) ? "" : "+"))
                .toList();
    }

    private static double value(Results results, Quantity quantity) {
        return results.row("all", null, quantity).orElseThrow().estimate().orElseThrow();
    }

    private static List<String> codes(DigitisedCurve curve) {
        return of(curve).results().notes().stream().map(Note::code).toList();
    }

    @Test
    void aCurveAndItsTableGiveThePatientsBack() {
        DigitisedCurve curve = SMALL.withPatients(10).withAtRisk(4, 6);
        assertEquals(
                List.of("1.0", "2.0+", "3.0", "3.0", "5.0+", "6.0+", "6.0+", "6.0+", "6.0+", "6.0+"), written(curve));
        assertEquals(0, value(of(curve).results(), Quantity.of("max_error")), 1e-15);
        assertEquals(List.of(), codes(curve));
    }

    @Test
    void withoutATableOrATotalNobodyIsCensoredBeforeTheEnd() {
        assertEquals(
                List.of("1.0", "3.0", "3.0", "6.0+"),
                written(SMALL.withPatients(10)).subList(0, 4));
        assertEquals(List.of("censoring-unknown"), codes(SMALL.withPatients(10)));
    }

    @Test
    void aCurveThatFallsToZeroLeavesNobody() {
        DigitisedCurve curve = DigitisedCurve.of(new double[] {0, 1, 2, 3, 5}, new double[] {1, 0.75, 0.5, 0.25, 0})
                .withPatients(4)
                .withAtRisk(6, 0);
        assertEquals(List.of("1.0", "2.0", "3.0", "5.0"), written(curve));
        assertEquals(2.5, value(of(curve).results(), Quantity.of("median")));
    }

    @Test
    void whatNoPatientsCouldHaveIsRefusedWithItsTime() {
        assertRefused(
                "time 5 is 7, which is more than the 6",
                SMALL.withPatients(10).withAtRisk(4, 6).withAtRisk(5, 7));
        assertRefused(
                "time 4 is 90, but the curve leaves only 68",
                SMALL.withPatients(100).withAtRisk(4, 90));
        assertRefused("number of patients is unknown", SMALL.withAtRisk(4, 6));
        assertRefused("more events", SMALL.withPatients(10).withEvents(11));
        assertRefused(
                "rises from 20% at time 1 to 80% at 2",
                DigitisedCurve.of(new double[] {0, 1, 2, 3}, new double[] {1, 0.2, 0.8, 0.7})
                        .withPatients(10));
        assertRefused(
                "highest point is at 60%",
                DigitisedCurve.of(new double[] {0.4, 1}, new double[] {60, 1}).withPatients(100));
    }

    private static void assertRefused(String words, DigitisedCurve curve) {
        String message =
                assertThrows(InvalidInputException.class, () -> of(curve)).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void aTableInAnotherUnitAndATotalOutOfReachAreFlagged() {
        assertEquals(List.of("curve-in-doubt"), codes(SMALL.withPatients(100).withAtRisk(48, 30)));
        assertEquals(
                List.of("curve-in-doubt"),
                codes(SMALL.withPatients(100).withAtRisk(0.5, 20)).subList(0, 1));
        assertEquals(List.of("curve-in-doubt"), codes(SMALL.withPatients(100).withEvents(60)));
    }

    /** The truth is the simulated trial: entry over 18 months, a cut at 36, and a hand that strays by 0.1% of each axis. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void aDrawnTrialComesBack(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = 40 * seed;
        double[][] patients = IntStream.range(0, size)
                .mapToObj(i -> {
                    double event = 20 * random.nextExponential();
                    double censoring = Math.min(36 - 18 * random.nextDouble(), 100 * random.nextExponential());
                    return new double[] {Math.min(event, censoring), event < censoring ? 1 : 0};
                })
                .sorted(Comparator.comparingDouble(patient -> patient[0]))
                .toArray(double[][]::new);
        List<double[]> points = new ArrayList<>(List.<double[]>of(new double[] {0, 1}));
        double survival = 1;
        for (int i = 0; i < size; i++) {
            survival *= 1 - patients[i][1] / (size - i);
            if (patients[i][1] == 1 || i == size - 1) {
                points.add(new double[] {
                    patients[i][0] + 0.036 * random.nextGaussian(), survival + 0.001 * random.nextGaussian()
                });
            }
        }
        int events =
                (int) Arrays.stream(patients).filter(patient -> patient[1] == 1).count();
        DigitisedCurve bare = DigitisedCurve.of(
                        points.stream().mapToDouble(point -> point[0]).toArray(),
                        points.stream().mapToDouble(point -> point[1]).toArray())
                .withPatients(size);
        DigitisedCurve tabled = bare;
        for (int month = 6; month <= 36; month += 6) {
            double time = month;
            tabled = tabled.withAtRisk(time, (int) Arrays.stream(patients)
                    .filter(patient -> patient[0] >= time)
                    .count());
        }
        Results results = of(tabled).results();
        tabled.atRisk()
                .forEach((time, number) ->
                        assertEquals((double) number, value(results, Quantity.of("at_risk", Double.NaN, time))));
        assertEquals(events, value(results, Quantity.of("events")), 2 + 0.02 * events);
        assertEquals(List.of(), codes(tabled));
        assertEquals(
                events, (double) of(bare.withEvents(events)).outcomes().get(0).events(), 1);
    }

    @Test
    void somebodyIsKeptForTheStepToZero() {
        DigitisedCurve curve = DigitisedCurve.of(new double[] {0, 1, 7, 20}, new double[] {1, 0.9, 0.45, 0})
                .withPatients(10)
                .withAtRisk(6, 3);
        List<String> patients = written(curve);
        assertEquals("20.0", patients.get(9));
        assertEquals(
                List.of("20.0"),
                written(curve.withAtRisk(24, 0)).stream().filter("20.0"::equals).toList());
    }

    @Test
    void aDropAtAScanJustBeforeATimeOfTheTableComesAtThatTime() {
        DigitisedCurve curve = DigitisedCurve.of(new double[] {0, 5.99, 11.99, 15}, new double[] {1, 0.6, 0.3, 0.3})
                .withPatients(100)
                .withAtRisk(6, 90)
                .withAtRisk(12, 54)
                .withAtRisk(15, 27);
        assertEquals(
                List.of("6.0", "12.0"),
                written(curve).stream()
                        .filter(time -> !time.endsWith("+"))
                        .distinct()
                        .toList());
        assertEquals(36 + 27, of(curve).outcomes().get(0).events());
        assertEquals(List.of(), codes(curve));
    }

    @Test
    void aTableThatStopsEarlyAndUpperCornersAreFlagged() {
        assertEquals(List.of("censoring-unknown"), codes(SMALL.withPatients(100).withAtRisk(2, 90)));
        assertEquals(List.of("censoring-unknown"), codes(SMALL.withPatients(100).withAtRisk(7, 0)));
        DigitisedCurve upper = DigitisedCurve.of(new double[] {0, 3, 6, 9}, new double[] {1, 1, 0.7, 0.5})
                .withPatients(100)
                .withEvents(50);
        assertEquals(List.of("curve-in-doubt"), codes(upper));
    }
}
