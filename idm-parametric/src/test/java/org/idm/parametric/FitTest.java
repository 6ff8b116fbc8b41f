package org.idm.parametric;

import static org.idm.parametric.Samples.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.Note;
import org.idm.api.Parameter;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitTest {
    @Property(seed = "1", tries = 8)
    void theTimeUnitAndTheRowOrderChangeNoMeasure(@ForAll long seed, @ForAll Clock clock) {
        List<Patient> patients = weibull(clock, 400, seed);
        List<Patient> other = new ArrayList<>(patients.stream()
                .map(p -> Patient.of(3e7 * p.pfs(), p.pfsEvent(), 3e7 * p.os(), p.osEvent()))
                .toList());
        Collections.shuffle(other, new Random(seed));
        String[] models = Stream.of(
                        "exponential",
                        "weibull/shared=shape",
                        "weibull/entry",
                        "gompertz",
                        "lognormal",
                        "gamma",
                        "loglogistic",
                        "piecewise",
                        "spline",
                        "gengamma,weibull,weibull")
                .map(model -> model + "/" + clock.label())
                .toArray(String[]::new);
        Results first = run(POINTS.withModels(models).withMeasures("kendall").withHorizon(3), patients);
        Results second = run(POINTS.withModels(models).withMeasures("kendall").withHorizon(9e7), other);
        for (String model : models) {
            assertEquals(
                    first.row(Trial.ALL, model, Quantity.of("kendall", 3))
                            .orElseThrow()
                            .estimate()
                            .orElseThrow(),
                    second.row(Trial.ALL, model, Quantity.of("kendall", 9e7))
                            .orElseThrow()
                            .estimate()
                            .orElseThrow(),
                    1e-6,
                    model);
        }
    }

    /** The copy has only the required methods, so Nelder-Mead and Newton fit it. */
    @ParameterizedTest
    @CsvSource({"exponential,/forward", "weibull,/forward", "weibull,/reset", "weibull,/reset/shared=shape"})
    void theFamilysOwnMaximumIsTheOptimisers(String name, String options) {
        HazardFamily family = CATALOG.family(name);
        HazardFamily bare = new HazardFamily() {
            @Override
            public String name() {
                return "bare";
            }

            @Override
            public List<Parameter> parameters() {
                return family.parameters();
            }

            @Override
            public Hazard hazard(double... values) {
                return family.hazard(values);
            }

            @Override
            public double[] start(double rate) {
                return family.start(rate);
            }
        };
        List<Patient> days = weibull(Clock.FORWARD, 500, 2).stream()
                .map(p -> Patient.of(365 * p.pfs(), p.pfsEvent(), 365 * p.os(), p.osEvent()))
                .toList();
        Results results = run(
                Analysis.of(CATALOG.with(bare)).withResamples(0).withModels(name + options, "bare" + options), days);
        for (String quantity : List.of("pearson", "kendall", "log_lik")) {
            assertEquals(value(results, name + options, quantity), value(results, "bare" + options, quantity), 1e-7);
        }
    }

    /** The rate d/T of a constant hazard has the standard error rate/√d, and its logarithm 1/√d. */
    @Test
    void deltaErrorsMatchTheClosedForm() {
        List<Patient> patients = weibull(Clock.FORWARD, 300, 3);
        ResultRow rate =
                row(run(POINTS.withModels("exponential").withIntervals("delta"), patients), "exponential", "01.rate");
        double events = Cohort.of(patients).events(Transition.PROGRESSION);
        double expected = events / patients.stream().mapToDouble(Patient::pfs).sum();
        assertEquals(expected / Math.sqrt(events), rate.standardError().orElseThrow(), 1e-7);
        assertEquals(
                expected * Math.exp(1.959963985 / Math.sqrt(events)),
                rate.upper().orElseThrow(),
                1e-6);
    }

    @Test
    void autoFindsTheFamiliesAndTheClock() {
        Results results = run(
                POINTS.withModels("auto"),
                draw(
                        "lognormal(meanlog=0,sdlog=1)",
                        "gompertz(rate=0.02,shape=0.8)",
                        "loglogistic(shape=3,scale=1)",
                        Clock.RESET,
                        4000,
                        8,
                        4));
        double ofTruth = value(results, "auto", "01.aic[lognormal]")
                + value(results, "auto", "02.aic[gompertz]")
                + value(results, "auto", "12.aic[loglogistic/reset]");
        // A more flexible family wins by chance now and then, but never by much.
        assertTrue(value(results, "auto", "aic") <= ofTruth + 1e-6 && value(results, "auto", "aic") > ofTruth - 6);
        String ranking = results.notes().stream()
                .filter(note -> note.code().equals("auto-ranking"))
                .map(Note::message)
                .collect(Collectors.joining("|"));
        assertTrue(ranking.matches("0->1: lognormal, [^,]*,[^,]*\\|0->2: gompertz,.*1->2: \\w+/reset.*"), ranking);
        assertTrue(note(results, "auto-choice").contains("Resamples keep the choice"));
    }

    @Test
    void savedHazardsGiveTheSameMeasures() {
        String model = "spline,piecewise,gamma/reset/entry";
        Results fitted = run(POINTS.withModels(model), weibull(Clock.RESET, 500, 5));
        assertEquals(
                value(fitted, model, "kendall"),
                POINTS.withMeasures("kendall")
                        .evaluate(fitted.models().get(Trial.ALL).get(model))
                        .rows()
                        .get(0)
                        .estimate()
                        .orElseThrow(),
                1e-12);
    }

    @Test
    void aPieceThatNobodyReachesFailsTheFit() {
        assertTrue(note(run(POINTS.withModels("piecewise(cuts=[9])"), weibull(Clock.RESET, 50, 6)), "fit-failed")
                .contains("piece 2"));
    }
}
