package org.idm.parametric;

import static org.idm.parametric.Samples.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CovariatesTest {
    private static final List<Patient> PATIENTS = weibull(Clock.RESET, 300, 1);

    /** A digit of the time, which says nothing about the outcome. */
    private static int noise(Patient patient, int values) {
        return (int) (Math.floor(1e5 * patient.pfs()) % values);
    }

    private static List<Patient> with(Function<Patient, Covariates> covariates) {
        return PATIENTS.stream().map(p -> p.withCovariates(covariates.apply(p))).toList();
    }

    private static Covariates x(double value) {
        return Covariates.none().with("x", value);
    }

    private static Covariates x(String level) {
        return Covariates.none().with("x", level);
    }

    /** The given level has no direct death. */
    private static List<Patient> sparing(String spared, String second, String third) {
        return with(p ->
                x(noise(p, 5) == 0 && !p.made(Transition.DIRECT_DEATH) ? spared : noise(p, 2) == 0 ? second : third));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exponential", "weibull/reset", "loglogistic", "lognormal/reset", "weibull/shared=rate"})
    void theOriginAndScaleChangeNothing(String model) {
        Analysis delta = POINTS.withModels(model).withIntervals("delta").withMeasures("kendall");
        Results near = run(delta.withPatient(x(2)), with(p -> x(noise(p, 7))));
        Results far = run(delta.withPatient(x(250_020)), with(p -> x(250_000 + 10 * noise(p, 7))));
        assertEquals(value(near, model, "kendall"), value(far, model, "kendall"), 1e-7);
        for (String name : List.of("01.beta[x]", "02.beta[x]", "12.beta[x]")) {
            assertEquals(value(near, model, name), 10 * value(far, model, name), 1e-7);
            assertEquals(
                    row(near, model, name).standardError().orElseThrow(),
                    10 * row(far, model, name).standardError().orElseThrow(),
                    1e-6);
        }
    }

    /** H at x = 0 is the same whether it comes from the reported parameters or from the model of that patient. */
    @ParameterizedTest
    @ValueSource(
            strings = {"exponential", "weibull", "gompertz", "piecewise(cuts=[1])", "spline(knot_times=[0.1,1,3])"})
    void aFamilyClosedUnderScalingReportsItsParametersAtZero(String model) {
        Results results =
                run(POINTS.withModels(model).withPatient(x(0)).withTimes(1.5), with(p -> x(20 + noise(p, 7))));
        HazardFamily family = CATALOG.family(model);
        double[] values = family.parameters().stream()
                .mapToDouble(parameter -> value(results, model, "01." + parameter.name()))
                .toArray();
        assertEquals(
                1,
                family.hazard(values).cumulativeHazard(1.5)
                        / results.row(Trial.ALL, model, Quantity.of("cumhaz_01", 1.5))
                                .orElseThrow()
                                .estimate()
                                .orElseThrow(),
                1e-10);
        assertTrue(note(results, "covariates").contains("those at 0"));
    }

    @Test
    void anyOtherFamilyReportsThemAtTheMean() {
        List<Patient> patients = with(p -> x(20 + noise(p, 7)));
        double mean = patients.stream()
                .mapToDouble(p -> p.covariates().number("x").orElseThrow())
                .average()
                .orElseThrow();
        Results results = run(POINTS.withModels("gamma").withPatient(x(mean)).withTimes(1.5), patients);
        assertEquals(
                CATALOG.family("gamma")
                        .hazard(value(results, "gamma", "01.shape"), value(results, "gamma", "01.rate"))
                        .cumulativeHazard(1.5),
                results.row(Trial.ALL, "gamma", Quantity.of("cumhaz_01", 1.5))
                        .orElseThrow()
                        .estimate()
                        .orElseThrow(),
                1e-12);
        assertEquals(
                "at the mean covariates",
                row(results, "gamma", "01.rate").note().orElseThrow());
    }

    @Test
    void aRateBeyondTheRangeOfNumbersIsUndefinedAlone() {
        Results results = run(POINTS.withModels("weibull"), with(p -> x(1e7 + noise(p, 7))));
        assertTrue(row(results, "weibull", "01.rate").estimate().isEmpty());
        assertTrue(row(results, "weibull", "01.rate").note().orElseThrow().contains("range of numbers"));
        assertEquals(
                value(run(POINTS.withModels("weibull"), with(p -> x(noise(p, 7)))), "weibull", "01.shape"),
                value(results, "weibull", "01.shape"),
                1e-7);
    }

    /** With constant hazards each level's rate is its events over its time at risk, whichever level is the reference. */
    @Test
    void aLevelWithoutEventsLeavesTheOthersTheirOwnRates() {
        List<Patient> patients = sparing("a", "b", "c");
        ToDoubleFunction<String> rate = level -> {
            List<Patient> ofLevel = patients.stream()
                    .filter(p -> p.covariates().equals(x(level)))
                    .toList();
            return Cohort.of(ofLevel).events(Transition.DIRECT_DEATH)
                    / ofLevel.stream().mapToDouble(Patient::pfs).sum();
        };
        Results first = run(POINTS.withModels("exponential"), patients);
        assertEquals(
                rate.applyAsDouble("c") / rate.applyAsDouble("b"),
                value(first, "exponential", "02.hr[x=c vs b]"),
                1e-7);
        assertEquals(rate.applyAsDouble("b"), value(first, "exponential", "02.rate"), 1e-8);
        assertEquals("at x=b", row(first, "exponential", "02.rate").note().orElseThrow());
        assertTrue(row(first, "exponential", "02.beta[x=b]").estimate().isEmpty());
        assertTrue(note(first, "no-events").contains("x=a"));
        Results last = run(POINTS.withModels("exponential").withPatient(x("z")), sparing("z", "b", "c"));
        assertEquals(value(first, "exponential", "02.hr[x=c vs b]"), value(last, "exponential", "02.hr[x=c]"), 1e-7);
        assertEquals(1, value(last, "exponential", "prob_progression"), 1e-8);
        assertEquals("none", last.models().get(Trial.ALL).get("exponential").hazard(Transition.DIRECT_DEATH));
    }

    @Test
    void theReferenceLevelChangesNoMeasure() {
        Analysis analysis = POINTS.withModels("lognormal/reset").withMeasures("kendall");
        assertEquals(
                value(run(analysis, sparing("a", "b", "c")), "lognormal/reset", "kendall"),
                value(run(analysis, sparing("z", "c", "b")), "lognormal/reset", "kendall"),
                1e-7);
    }

    @Test
    void aTransitionWithoutCovariatesIsFittedAsIfThereWereNone() {
        Results some =
                run(POINTS.withModels("weibull").withCovariates(Transition.DIRECT_DEATH), with(p -> x(noise(p, 7))));
        Results none = run(POINTS.withModels("weibull"), PATIENTS);
        assertEquals(value(none, "weibull", "02.shape"), value(some, "weibull", "02.shape"), 1e-12);
        assertTrue(some.row(Trial.ALL, "weibull", Quantity.of("02.beta[x]")).isEmpty());
        assertTrue(note(some, "covariates").contains("x on 0->1 and 1->2"));
        assertTrue(assertThrows(
                        InvalidInputException.class,
                        () -> run(POINTS.withCovariates(Transition.PROGRESSION, "y"), PATIENTS))
                .getMessage()
                .contains("'y'"));
    }
}
