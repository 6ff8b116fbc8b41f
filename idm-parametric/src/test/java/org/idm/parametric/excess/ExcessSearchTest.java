package org.idm.parametric.excess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.LifeTable;
import org.idm.api.Patient;
import org.idm.api.Person;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Fit;
import org.idm.core.Analysis;
import org.idm.core.numeric.Accuracy;
import org.idm.core.replicate.Resampler;
import org.idm.core.spec.NoFamily;
import org.idm.parametric.Samples;
import org.idm.parametric.covariates.Regressors;
import org.idm.parametric.fit.ParametricFit;
import org.idm.parametric.fit.PreparedModel;
import org.idm.parametric.population.TargetPopulation;
import org.idm.parametric.transition.ModelForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Trials in which the population alone dies, so that any excess is weak and its likelihood has several maxima. */
class ExcessSearchTest {
    private static final double POPULATION = 0.05;
    private static final LifeTable TABLE = LifeTable.of(60, POPULATION, POPULATION);

    /** An excess that gains less is given as 0. */
    private static final double SAME_HEIGHT = 1e-3;

    /** The reference is a fine grid of shapes, with each level's rate by bisection. It shares no code with the fit. */
    @ParameterizedTest
    @CsvSource({"weibull,1", "weibull,2", "gompertz,1", "gompertz,2"})
    void noShapeOrLevelBeatsAFitOrItsRefits(String family, int levels) {
        int positive = 0;
        for (int seed = 0; seed < 8; seed++) {
            Cohort cohort = cohort(seed, levels);
            Fit full = fit(family, cohort);
            for (int resample = 0; resample < 4; resample++) {
                Cohort drawn = resample == 0 ? cohort : Samples.weighted(cohort, resample);
                double gain = (resample == 0 ? full : full.refit(drawn))
                                .logLikelihood()
                                .orElseThrow()
                        - fit("none", drawn).logLikelihood().orElseThrow();
                double expected = gainOnGrid(family, drawn, levels);
                assertTrue(
                        gain > expected - SAME_HEIGHT,
                        "seed " + seed + ", resample " + resample + ": " + gain + " against " + expected);
                double ofResample = Accuracy.RESAMPLE.apply(
                                () -> full.refit(drawn).logLikelihood().orElseThrow())
                        - fit("none", drawn).logLikelihood().orElseThrow();
                assertTrue(
                        ofResample > expected - SAME_HEIGHT,
                        "seed " + seed + ", resample " + resample + ": " + ofResample + " against " + expected);
                positive += expected > 0.05 ? 1 : 0;
            }
        }
        assertTrue(positive > 10);
    }

    /** Together the levels have fewer deaths than the table expects. Alone, each has the rate max(0, D/T − h*). */
    @Test
    void anExcessAtOneLevelAloneIsFoundAndNamed() {
        List<Patient> patients = IntStream.range(0, 500)
                .mapToObj(i -> patient(1, i < 8 || i >= 495, i < 100 ? "b" : "a"))
                .toList();
        Results results = Samples.run(
                Samples.POINTS.withModels("exponential").withLifeTable(TABLE).withTimeUnit("years"), patients);
        assertEquals(8.0 / 100 - POPULATION, Samples.value(results, "exponential", "02.rate"), 1e-9);
        assertTrue(Samples.note(results, "no-excess").contains("deaths of 0->2 with site=a"));
        assertTrue(Samples.row(results, "exponential", "02.hr[site=b]")
                .note()
                .orElseThrow()
                .contains("the life table explains"));
        // Both rates were fitted, so both count.
        assertEquals(
                4 - 2 * Samples.value(results, "exponential", "log_lik"),
                Samples.value(results, "exponential", "aic"),
                1e-9);
        assertTrue(results.notes().stream().noneMatch(note -> note.code().equals("flat-likelihood")));
    }

    /** In each resample a level's rate is max(0, D/T − h*), whatever the other level has. */
    @ParameterizedTest
    @ValueSource(ints = {4, 6})
    void theDrawsKeepALevelWhenTheReferenceHasNoExcess(int deathsOfReference) {
        Cohort cohort = Cohort.of(IntStream.range(0, 200)
                .mapToObj(i -> patient(1, i < 30 || i >= 200 - deathsOfReference, i < 100 ? "b" : "a"))
                .toList());
        List<Results> draws = Samples.POINTS
                .withModels("exponential")
                .withLifeTable(TABLE)
                .withTimeUnit("years")
                .withIntervals("delta")
                .withResamples(20)
                .withSeed(1)
                .fit(Trial.of(cohort))
                .draws();
        int standIns = 0;
        for (int i = 0; i < draws.size(); i++) {
            Cohort resample = new Resampler(cohort, Trial.ALL, 1).resample(i);
            double rate = Samples.value(draws.get(i), "exponential", "02.rate");
            assertEquals(excess(resample, "a"), rate, 1e-5);
            assertEquals(
                    excess(resample, "b"),
                    rate * Math.exp(Samples.value(draws.get(i), "exponential", "02.beta[site=b]")),
                    1e-5);
            standIns += Samples.row(draws.get(i), "exponential", "02.rate")
                            .note()
                            .orElse("")
                            .contains("negligible")
                    ? 1
                    : 0;
        }
        assertTrue(standIns > 2);
    }

    private static double excess(Cohort cohort, String site) {
        return Math.max(
                0,
                level(cohort, site).stream()
                                .mapToDouble(p -> p.osEvent() ? 1 : 0)
                                .average()
                                .orElseThrow()
                        - POPULATION);
    }

    private static List<Patient> level(Cohort cohort, String site) {
        return IntStream.range(0, cohort.size())
                .boxed()
                .flatMap(i -> Collections.nCopies(cohort.weight(i), cohort.patient(i)).stream())
                .filter(p -> p.covariates().level("site").orElse("a").equals(site))
                .toList();
    }

    /** After the cut, level b has 6 deaths in a time of 38.4. The first, just after it, makes t·h / H as large as a spike's. */
    @Test
    void aRateAfterAnEmptyPieceIsNoSpike() {
        List<Patient> patients = IntStream.range(0, 220)
                .mapToObj(i -> i < 20
                        ? patient(i == 0 ? 2.001 : i < 6 ? 2.5 : 4.5 + 0.899 / 14, i < 6, "b")
                        : patient(i < 44 ? 1 : 4, i < 44, "a"))
                .toList();
        String model = "piecewise(cuts=[2])";
        Results results = Samples.run(
                Samples.POINTS.withModels(model).withLifeTable(TABLE).withTimeUnit("years"), patients);
        assertEquals(6 / 38.4 - POPULATION, Samples.value(results, model, "02.rates[2]"), 1e-8);
    }

    /** Neither excess settles a shape that only they share. Each alone is nested in the model. */
    @Test
    void aShapeThatTwoWeakExcessesShareIsSearched() {
        Analysis analysis = Samples.POINTS.withMeasures().withLifeTable(TABLE).withTimeUnit("years");
        List<String> models = List.of(
                "exponential,weibull,weibull/reset/shared=shape",
                "exponential,none,weibull/reset",
                "exponential,weibull,none");
        for (int seed = 0; seed < 10; seed++) {
            Results results = Samples.run(
                    analysis.withModels(models.toArray(String[]::new)),
                    Samples.draw(
                                    "exponential(rate=0.3)",
                                    "exponential(rate=0.04)",
                                    "exponential(rate=0.04)",
                                    Clock.RESET,
                                    100,
                                    5,
                                    seed)
                            .stream()
                            .map(patient -> patient.withPerson(Person.of(60, "")))
                            .toList());
            for (String nested : models.subList(1, 3)) {
                assertTrue(
                        Samples.value(results, models.get(0), "log_lik")
                                > Samples.value(results, nested, "log_lik") - SAME_HEIGHT,
                        "seed " + seed + ", " + nested);
            }
        }
    }

    @Test
    void onlyALikelihoodThatMayHaveSeveralMaximaSaysSo() {
        Predicate<Fit> warns =
                fit -> fit.notes().stream().anyMatch(note -> note.code().equals("several-maxima"));
        Cohort strong = Cohort.of(IntStream.rangeClosed(1, 100)
                .mapToObj(i -> patient(i / 100.0, i % 2 == 0, ""))
                .toList());
        assertEquals(
                List.of(true, true, false, false, false),
                Stream.of(
                                fit("weibull", cohort(0, 1)),
                                fit("exponential", cohort(0, 2)),
                                fit("exponential", cohort(0, 1)),
                                fit("none", cohort(0, 2)),
                                fit("weibull", strong))
                        .map(warns::test)
                        .toList());
    }

    private static Patient patient(double time, boolean died, String site) {
        Patient patient = Patient.of(time, died, time, died).withPerson(Person.of(60, ""));
        return site.isEmpty()
                ? patient
                : patient.withCovariates(Covariates.none().with("site", site));
    }

    private static Cohort cohort(long seed, int levels) {
        SplittableRandom random = new SplittableRandom(seed);
        return Cohort.of(IntStream.range(0, 100)
                .mapToObj(i -> {
                    double death = -Math.log(random.nextDouble()) / POPULATION;
                    // Enough are followed to the end that no death can have a spike.
                    double end = Math.min(5, random.nextDouble(1, 8));
                    return patient(
                            Math.min(death, end),
                            death < Math.min(end, 4.7),
                            levels == 1 ? "" : i % 2 == 0 ? "a" : "b");
                })
                .toList());
    }

    private static Fit fit(String family, Cohort cohort) {
        PreparedModel model = new PreparedModel(
                ModelForm.parse(
                        family,
                        Collections.nCopies(3, family.equals("none") ? new NoFamily() : Samples.CATALOG.family(family)),
                        List.of()),
                cohort,
                new Regressors(cohort, Adjustment.DEFAULT.withLifeTable(TABLE, Adjustment.DEFAULT.timeUnit())));
        return ParametricFit.of(model, TargetPopulation.of(model.regressors, Covariates.none(), "the patient"), cohort);
    }

    private static double gainOnGrid(String family, Cohort cohort, int levels) {
        boolean weibull = family.equals("weibull");
        DoubleBinaryOperator hazard = (shape, t) -> weibull ? shape * Math.pow(t, shape - 1) : Math.exp(shape * t);
        DoubleBinaryOperator cumulative = (shape, t) -> weibull ? Math.pow(t, shape) : Math.expm1(shape * t) / shape;
        return IntStream.range(0, 200)
                .mapToDouble(step -> weibull ? Math.exp(-3 + step / 30.0) : Math.sinh(-5.01 + step / 26.0))
                .map(shape -> IntStream.range(0, levels)
                        .mapToDouble(level -> gainOfRate(
                                level(cohort, level == 0 ? "a" : "b"),
                                t -> hazard.applyAsDouble(shape, t),
                                t -> cumulative.applyAsDouble(shape, t)))
                        .sum())
                .max()
                .orElseThrow();
    }

    /** Maximises Σ log(1 + m·r) − m over the expected number m of excess deaths. */
    private static double gainOfRate(
            List<Patient> patients, DoubleUnaryOperator hazard, DoubleUnaryOperator cumulative) {
        double exposure =
                patients.stream().mapToDouble(Patient::os).map(cumulative).sum();
        double[] ratios = patients.stream()
                .filter(Patient::osEvent)
                .mapToDouble(p -> hazard.applyAsDouble(p.os()) / POPULATION / exposure)
                .toArray();
        double low = 0;
        for (double width = ratios.length / 2.0; width > 1e-6; width /= 2) {
            double m = low + width;
            low = Arrays.stream(ratios).map(r -> r / (1 + m * r)).sum() > 1 ? m : low;
        }
        double best = low;
        return Arrays.stream(ratios).map(r -> Math.log1p(best * r)).sum() - best;
    }
}
