package org.idm.nonparametric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.PathSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimators and checks for progression that is seen only at scans. */
class ScansTest {
    private static final Catalog CATALOG = Catalog.load();
    private static final Analysis POINTS = Analysis.of(CATALOG).withResamples(0);
    private static final ModelSpec CONSTANT =
            ModelSpec.of("exponential(rate=0.2)", "exponential(rate=0.05)", "exponential(rate=0.25)", Clock.FORWARD);
    private static final ModelSpec HUMPED = ModelSpec.of(
            "lognormal(meanlog=1.4,sdlog=0.5)", "exponential(rate=0.02)", "weibull(rate=0.08,shape=1.8)", Clock.RESET);

    private static List<Patient> exact(ModelSpec truth, int size, long seed) {
        PathSampler sampler = PathSampler.of(CATALOG.model(truth));
        SplittableRandom random = new SplittableRandom(seed);
        return Stream.generate(() -> sampler.draw(random, random.nextDouble(9, 20)))
                .limit(size)
                .toList();
    }

    /** Returns a patient as an ADTTE has it, with scans at the multiples of 2. */
    private static Patient recorded(Patient truth) {
        double next = 2 * Math.ceil(truth.pfs() / 2);
        return next < truth.os()
                ? Patient.of(next, true, truth.os(), truth.osEvent())
                : Patient.of(truth.osEvent() ? truth.os() : next - 2, truth.osEvent(), truth.os(), truth.osEvent());
    }

    private static Stream<Patient> withGaps(List<Patient> exact) {
        return exact.stream().map(ScansTest::recorded).map(patient -> patient.withAssessmentsEvery(2));
    }

    private static Results run(Analysis analysis, Stream<Patient> patients) {
        return analysis.run(Trial.of(Cohort.of(patients.toList())));
    }

    private static ResultRow row(Results results, String model, String name, double t) {
        return results.row(Trial.ALL, model, Quantity.of(name, t)).orElseThrow();
    }

    private static double value(Results results, String model, String name, double t) {
        return row(results, model, name, t).estimate().orElseThrow();
    }

    private static boolean has(Results results, String code) {
        return results.notes().stream().anyMatch(note -> note.code().equals(code));
    }

    @Test
    void onExactTimesTheyAreTheEstimatorsOfExactTimes() {
        Results results = run(
                POINTS.withModels("turnbull", "kaplan-meier", "km-imputed", "km-weighted")
                        .withTimes(1, 4, 8)
                        .withHorizon(8),
                exact(CONSTANT, 200, 1).stream());
        for (double t : new double[] {1, 4, 8}) {
            assertEquals(
                    value(results, "kaplan-meier", "surv_pfs", t), value(results, "turnbull", "surv_pfs", t), 1e-9);
        }
        assertEquals(value(results, "km-weighted", "kendall", 8), value(results, "km-imputed", "kendall", 8));
    }

    /** Each patient has one scan. The shares that have progressed by 1, 2 and 3 are 1/4, 3/4 and 2/4, whose isotonic regression is 1/4, 5/8 and 5/8. */
    @Test
    void turnbullOnOneScanEachIsAnIsotonicRegression() {
        int[] progressed = {1, 3, 2};
        Results results = run(
                POINTS.withModels("turnbull").withTimes(1, 1.5, 2, 2.5, 3, 4),
                IntStream.range(0, 12).mapToObj(i -> {
                    int scan = 1 + i / 4;
                    return i % 4 < progressed[i / 4]
                            ? Patient.of(scan, true, 9, false).withLastClear(0)
                            : Patient.of(scan, false, scan, false);
                }));
        assertEquals(0.75, value(results, "turnbull", "surv_pfs", 1), 1e-9);
        assertTrue(
                row(results, "turnbull", "surv_pfs", 1.5).note().orElseThrow().contains("between 1 and 2"));
        for (double t : new double[] {2, 2.5, 3}) {
            assertEquals(0.375, value(results, "turnbull", "surv_pfs", t), 1e-9);
        }
        assertTrue(row(results, "turnbull", "surv_pfs", 4).estimate().isEmpty());
    }

    @Test
    void turnbullHasBootstrapIntervalsOnlyAndRefusesEntry() {
        Analysis analysis = POINTS.withModels("turnbull").withTimes(4);
        List<Patient> patients = withGaps(exact(CONSTANT, 150, 2)).toList();
        ResultRow resampled = row(run(analysis.withResamples(60), patients.stream()), "turnbull", "surv_pfs", 4);
        // The binomial error of a share of exp(−1) among 150.
        assertEquals(0.039, resampled.standardError().orElseThrow(), 0.012);
        assertTrue(resampled.note().orElseThrow().contains("runs too low"));
        assertTrue(row(run(analysis.withIntervals("delta"), patients.stream()), "turnbull", "surv_pfs", 4)
                .lower()
                .isEmpty());
        assertThrows(
                InvalidInputException.class,
                () -> run(analysis, Stream.of(Patient.of(3, true, 4, true).withEntry(1))));
    }

    /** Under constant hazards a progression in (l, r] has the density exp(−δ·u), with δ = λ01 + λ02 − λ12; and an unclear death at t is direct with the odds λ02·exp(−δ·t) to λ01·λ12·∫. */
    @Test
    void imputedPfsIsItsConditionalMean() {
        List<Patient> patients =
                withGaps(exact(CONSTANT, 300, 3)).filter(Patient::osEvent).toList();
        Results results =
                run(POINTS.withModels("km-imputed+exponential", "exponential").withHorizon(50), patients.stream());
        ToDoubleFunction<String> rate = code -> results.row(Trial.ALL, "exponential", Quantity.of(code + ".rate"))
                .orElseThrow()
                .estimate()
                .orElseThrow();
        double delta = rate.applyAsDouble("01") + rate.applyAsDouble("02") - rate.applyAsDouble("12");
        double mean = patients.stream()
                .mapToDouble(patient -> {
                    double l = patient.lastClear().orElseThrow();
                    double r = patient.pfs();
                    double mass = (Math.exp(-delta * l) - Math.exp(-delta * r)) / delta;
                    double moment = (l * Math.exp(-delta * l) - r * Math.exp(-delta * r) + mass) / delta;
                    double direct = r < patient.os()
                            ? 0
                            : rate.applyAsDouble("02")
                                    * Math.exp(-delta * r)
                                    / (rate.applyAsDouble("01") * rate.applyAsDouble("12"));
                    return (moment + direct * r) / (mass + direct);
                })
                .average()
                .orElseThrow();
        assertEquals(mean, value(results, "km-imputed+exponential", "mean_pfs", 50), 1e-3);
    }

    /** The same patients' exact times are the reference, which takes the error of sampling out. No working model has these hazards. */
    @Test
    void theDefaultsUndoTheBiasOfScanDates() {
        List<Patient> patients = exact(HUMPED, 800, 4);
        Analysis analysis = POINTS.withHorizon(9);
        double exact = value(run(analysis.withModels("km-weighted"), patients.stream()), "km-weighted", "kendall", 9);
        Results unasked = run(analysis, patients.stream().map(ScansTest::recorded));
        assertTrue(has(unasked, "scan-pattern"));
        assertTrue(value(unasked, "km-weighted", "kendall", 9) > exact + 0.04);
        assertEquals(exact, value(unasked, "km-imputed", "kendall", 9), 0.02);
        Results told = run(analysis, withGaps(patients));
        assertFalse(has(told, "scan-pattern"));
        assertEquals(value(unasked, "km-imputed", "kendall", 9), value(told, "km-imputed", "kendall", 9));
        assertTrue(row(told, "kaplan-meier", "mean_pfs", 9).note().orElseThrow().contains("at the visit"));
    }

    @Test
    void noDeathIsLostToACensoredPfs() {
        List<Patient> patients = exact(CONSTANT, 200, 5).stream()
                .map(patient -> patient.pfs() > 3 && patient.hashCode() % 3 == 0
                        ? Patient.of(3, false, patient.os(), patient.osEvent())
                        : patient)
                .toList();
        Results results = run(POINTS.withHorizon(8), patients.stream());
        assertEquals(value(results, "kaplan-meier", "mean_os", 8), value(results, "km-imputed", "mean_os", 8), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void scansAloneMakeNoModelMissTheData(boolean told) {
        Function<ModelSpec, Results> fitted = truth -> run(
                POINTS.withModels("exponential"),
                told
                        ? withGaps(exact(truth, 2000, 6))
                        : exact(truth, 2000, 6).stream().map(ScansTest::recorded));
        Results right = fitted.apply(CONSTANT);
        assertFalse(has(right, "poor-fit"), right.notes()::toString);
        double distance = right.row(Trial.ALL, "exponential", Quantity.of("max_distance_pfs"))
                .orElseThrow()
                .estimate()
                .orElseThrow();
        assertTrue(told ? distance < 0.03 : distance > 0.1, () -> "" + distance);
        assertTrue(has(fitted.apply(HUMPED), "poor-fit"));
    }

    @Test
    void withGapsAndDelayedEntryTheFitIsNotJudged() {
        Results results = run(
                POINTS.withModels("exponential"),
                withGaps(exact(CONSTANT, 300, 1))
                        .map(patient -> patient.lastClear().orElse(0) > 3 ? patient.withEntry(1) : patient));
        assertTrue(results.row(Trial.ALL, "exponential", Quantity.of("max_distance_os"))
                .orElseThrow()
                .note()
                .orElseThrow()
                .contains("clear at entry"));
        assertFalse(has(results, "poor-fit"));
    }

    /** One who leaves at a censored PFS turns the check to Aalen-Johansen, which must keep the deaths that may have been direct. */
    @Test
    void unclearDeathsCountInTheCheckOfOs() {
        Results results = run(
                POINTS.withModels("exponential"),
                Stream.concat(withGaps(exact(CONSTANT, 1000, 1)), Stream.of(Patient.of(1, false, 2, false))));
        assertEquals(
                0,
                results.row(Trial.ALL, "exponential", Quantity.of("max_distance_os"))
                        .orElseThrow()
                        .estimate()
                        .orElseThrow(),
                0.04);
    }
}
