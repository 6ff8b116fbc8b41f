package org.idm.parametric;

import static org.idm.parametric.Samples.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Covariates;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.parametric.likelihood.GapNodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegressionTest {

    /** Level b doubles the hazard of progression and triples that of death after it. */
    private static List<Patient> twoLevels(int each) {
        return Stream.concat(
                        draw(
                                        "exponential(rate=0.5)",
                                        "exponential(rate=0.2)",
                                        "exponential(rate=0.4)",
                                        Clock.RESET,
                                        each,
                                        6,
                                        1)
                                .stream()
                                .map(p -> p.withCovariates(Covariates.none().with("x", "a"))),
                        draw(
                                        "exponential(rate=1)",
                                        "exponential(rate=0.2)",
                                        "exponential(rate=1.2)",
                                        Clock.RESET,
                                        each,
                                        6,
                                        2)
                                .stream()
                                .map(p -> p.withCovariates(Covariates.none().with("x", "b"))))
                .toList();
    }

    private static List<Patient> with(List<Patient> patients, String name, ToDoubleFunction<Patient> value) {
        return patients.stream()
                .map(p -> p.withCovariates(p.covariates().with(name, value.applyAsDouble(p))))
                .toList();
    }

    /** With constant hazards and one factor, the model is one fit for each level. */
    @Test
    void aLevelsPatientHasThatLevelsOwnFit() {
        List<Patient> patients = twoLevels(300);
        Results at = run(
                POINTS.withModels("exponential").withPatient(Covariates.none().with("x", "b")), patients);
        Function<Integer, Results> alone = from -> run(
                POINTS.withModels("exponential"),
                patients.subList(from, from + 300).stream()
                        .map(p -> p.withCovariates(Covariates.none()))
                        .toList());
        assertEquals(value(alone.apply(300), "exponential", "kendall"), value(at, "exponential", "kendall"), 1e-7);
        assertEquals(
                value(alone.apply(300), "exponential", "12.rate") / value(alone.apply(0), "exponential", "12.rate"),
                value(at, "exponential", "12.hr[x=b]"),
                1e-6);
        assertTrue(note(at, "covariates").contains("reference level a")
                && note(at, "covariates").contains("a patient with x=b"));
    }

    @ParameterizedTest
    @EnumSource(Clock.class)
    void theMixturesMeasuresAgreeWithALargeSample(Clock clock) {
        String model = "weibull/" + clock.label();
        List<Patient> patients = twoLevels(300);
        List<Patient> sample = new ArrayList<>();
        for (String level : List.of("a", "b")) {
            ModelSpec spec = run(
                            POINTS.withModels(model)
                                    .withPatient(Covariates.none().with("x", level)),
                            patients)
                    .models()
                    .get(Trial.ALL)
                    .get(model);
            sample.addAll(draw(
                    spec.hazard(Transition.PROGRESSION),
                    spec.hazard(Transition.DIRECT_DEATH),
                    spec.hazard(Transition.DEATH_AFTER_PROGRESSION),
                    clock,
                    200_000,
                    1e300,
                    level.charAt(0)));
        }
        Collections.shuffle(sample, new Random(1));
        Results mix = run(POINTS.withModels(model), patients);
        assertEquals(
                new org.apache.commons.math3.stat.correlation.PearsonsCorrelation()
                        .correlation(
                                sample.stream().mapToDouble(Patient::pfs).toArray(),
                                sample.stream().mapToDouble(Patient::os).toArray()),
                value(mix, model, "pearson"),
                0.006);
        assertEquals(
                IntStream.range(1, sample.size())
                        .mapToDouble(i -> Math.signum((sample.get(i).pfs()
                                        - sample.get(i - 1).pfs())
                                * (sample.get(i).os() - sample.get(i - 1).os())))
                        .average()
                        .orElseThrow(),
                value(mix, model, "kendall"),
                0.006);
        assertTrue(note(mix, "covariates").contains("own mix"));
    }

    @Test
    void uselessCovariatesAreNamed() {
        List<Patient> patients = twoLevels(50);
        assertTrue(assertThrows(InvalidInputException.class, () -> run(POINTS, with(patients, "dose", p -> 5)))
                .getMessage()
                .contains("'dose' is constant"));
        assertTrue(assertThrows(
                        InvalidInputException.class,
                        () -> run(
                                POINTS,
                                with(
                                        patients,
                                        "twin",
                                        p -> p.covariates()
                                                        .level("x")
                                                        .orElseThrow()
                                                        .equals("a")
                                                ? 3
                                                : 7)))
                .getMessage()
                .contains("'twin' is collinear"));

        assertTrue(assertThrows(
                        InvalidInputException.class,
                        () -> run(POINTS.withPatient(Covariates.none().with("x", "c")), patients))
                .getMessage()
                .contains("levels a, b"));
    }

    @Test
    void delayedEntryShortensTheTimeAtRisk() {
        List<Patient> patients = List.of(
                Patient.of(5, true, 6, true).withEntry(3),
                Patient.of(4, false, 4, false).withEntry(1));
        assertEquals(1 / 5.0, value(run(POINTS.withModels("exponential"), patients), "exponential", "01.rate"), 1e-15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"weibull/forward", "weibull/reset", "gamma/reset/entry", "piecewise(cuts=[1])"})
    void intervalsShrunkToAPointGiveTheOrdinaryFit(String model) {
        List<Patient> exact = weibull(Clock.RESET, 200, 7);
        Results shrunk = run(
                POINTS.withModels(model),
                exact.stream()
                        .map(p -> p.made(Transition.PROGRESSION) ? p.withLastClear(p.pfs() * (1 - 1e-10)) : p)
                        .toList());
        assertEquals(
                value(run(POINTS.withModels(model), exact), model, "kendall"), value(shrunk, model, "kendall"), 1e-6);
    }

    /** With constant hazards the integral over a gap is elementary, and the same on both clocks. */
    @ParameterizedTest
    @ValueSource(strings = {"exponential/forward", "exponential/reset"})
    void theJointLikelihoodMatchesTheClosedForm(String model) {
        List<Patient> patients = weibull(Clock.RESET, 200, 8).stream()
                .map(p -> {
                    double visit = Math.ceil(p.pfs());
                    return (p.made(Transition.PROGRESSION) && visit < p.os()
                                    ? Patient.of(visit, true, p.os(), p.osEvent())
                                    : Patient.of(visit - 1, false, p.os(), p.osEvent()))
                            .withLastClear(visit - 1);
                })
                .toList();
        Results results = run(POINTS.withModels(model), patients);
        double[] r = Stream.of("01", "02", "12")
                .mapToDouble(code -> value(results, model, code + ".rate"))
                .toArray();
        double gap = r[2] - r[0] - r[1];
        double expected = patients.stream()
                .mapToDouble(p -> {
                    double through = r[0]
                            * Math.exp(-r[2] * p.os())
                            * (Math.exp(gap * (p.pfsEvent() ? p.pfs() : p.os()))
                                    - Math.exp(gap * p.lastClear().orElseThrow()))
                            / gap;
                    return Math.log(through * (p.osEvent() ? r[2] : 1)
                            + (p.pfsEvent() ? 0 : Math.exp(-(r[0] + r[1]) * p.os()) * (p.osEvent() ? r[1] : 1)));
                })
                .sum();
        assertEquals(expected, value(results, model, "log_lik"), 1e-6);
    }

    /** ∫ u^(a−1)·(1 − u)^(b−1) du over (0, 1) is B(a, b), which is π at a = b = 1/2. */
    @Test
    void nodesIntegrateSingularitiesAtBothEnds() {
        GapNodes gap = new GapNodes(0, 1, 1, true, true, new double[0], new double[0], 2);
        assertEquals(
                Math.PI,
                IntStream.range(0, gap.times.length)
                                .mapToDouble(n -> gap.weights[n] / Math.sqrt(gap.times[n] * gap.rests[n]))
                                .sum()
                        + 2 * Math.sqrt(gap.head)
                        + 2 * Math.sqrt(gap.tail),
                1e-9);
    }
}
