package org.idm.parametric.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.LifeTable;
import org.idm.api.Patient;
import org.idm.api.Person;
import org.idm.api.Transition;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Fit;
import org.idm.core.numeric.Vectors;
import org.idm.parametric.Samples;
import org.idm.parametric.covariates.Regressors;
import org.idm.parametric.fit.ParametricFit;
import org.idm.parametric.fit.PreparedModel;
import org.idm.parametric.likelihood.CondensedLikelihood;
import org.idm.parametric.likelihood.GapNodes;
import org.idm.parametric.likelihood.JointLikelihood;
import org.idm.parametric.likelihood.Likelihood;
import org.idm.parametric.optimiser.Surface;
import org.idm.parametric.population.TargetPopulation;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A wrong short cut would mostly fall back to the long way, and cost only time. So each is held to its own result here. */
class ShortCutsTest {
    private static final double VISITS = 0.4;

    /** The reference is a central difference of the likelihood itself, away from its maximum. */
    @ParameterizedTest
    @CsvSource({
        "weibull,forward,scans",
        "weibull,reset,scans",
        "lognormal,forward/entry,scans late",
        "weibull,reset/entry/shared=shape,scans age",
        "piecewise,forward,scans late age table",
        "piecewise,reset,scans table",
        "gompertz,forward,table",
        "weibull,reset/entry,late age table",
        "loglogistic,forward,age"
    })
    void theLinearisedLikelihoodHasTheSlopeOfTheLikelihood(String family, String options, String features) {
        Cohort cohort = Samples.weighted(cohort(features), 1);
        PreparedModel model = prepared(family, options, features, cohort);
        List<Submodel> submodels = model.submodels(cohort);
        Coordinates coordinates = new Coordinates(submodels, model.form);
        Likelihood quick = CondensedLikelihood.of(model.likelihood, submodels, cohort)
                .map(Likelihood.class::cast)
                .orElse(model.likelihood);
        double[] x = coordinates.origin();
        Arrays.setAll(x, i -> x[i] + 0.2 * Math.cos(i) * coordinates.units()[i]);
        Surface.Slope slope =
                new Objective(quick, coordinates, submodels, cohort).slope(x).orElseThrow();
        Objective whole = new Objective(model.likelihood, coordinates, submodels, cohort);
        assertEquals(whole.height(x), slope.height, 1e-5);
        for (int i = 0; i < x.length; i++) {
            double[] unit = new double[x.length];
            unit[i] = coordinates.units()[i];
            assertEquals(
                    (whole.height(Vectors.plus(x, 1e-5, unit)) - whole.height(Vectors.plus(x, -1e-5, unit))) / 2e-5,
                    slope.gradient[i] * unit[i],
                    1e-5,
                    coordinates.name(i).toString());
        }
    }

    /** Weibull hazards on the reset clock make the integrand u^(a − 1)·(end − u)^(b − 1), whose integral is a beta function. */
    @ParameterizedTest
    @CsvSource({"0,3,1.3,0.8", "0,1,0.7,1.5", "1,3,1.3,0.8", "1,2,0.7,2", "2,2.1,2,0.5"})
    void theQuickRuleIntegratesPowersAtBothEnds(double from, double to, double a, double b) {
        GapNodes gap = new GapNodes(from, to, 3, true, true, new double[0], new double[0], GapNodes.QUICK);
        double sum = IntStream.range(0, gap.times.length)
                .mapToDouble(n -> gap.weights[n] * Math.pow(gap.times[n], a - 1) * Math.pow(gap.rests[n], b - 1))
                .sum();
        double exact = Math.pow(3, a + b - 1)
                * Math.exp(Beta.logBeta(a, b))
                * (Beta.regularizedBeta(to / 3, a, b) - Beta.regularizedBeta(from / 3, a, b));
        assertEquals(1, sum / exact, 1e-7);
    }

    /** A hazard that is steep after progression is the worst case of the quick rule. The reference has sixteen times the panels. */
    @Test
    void anEstimateIsTheMaximumOfAFineRule() {
        for (int seed = 0; seed < 8; seed++) {
            Cohort cohort = Cohort.of(Samples.draw(
                            "weibull(rate=0.5,shape=0.8)",
                            "weibull(rate=0.25,shape=0.9)",
                            "weibull(rate=0.7,shape=0.55)",
                            Clock.RESET,
                            100,
                            4,
                            seed)
                    .stream()
                    .map(ShortCutsTest::scanned)
                    .toList());
            PreparedModel model = prepared("weibull", "reset", "", cohort);
            List<Submodel> start = model.submodels(cohort);
            List<Submodel> found = LikelihoodMaximum.fromScratch(start, model.form, model.likelihood, cohort)
                    .verified()
                    .submodels;
            Likelihood fine = new JointLikelihood(model.form, model.regressors.patterns, cohort, start, 16);
            List<Submodel> exact =
                    Search.atMaximum(found, model.form, fine, cohort).end(found).orElseThrow();
            for (int k = 0; k < 3; k++) {
                assertArrayEquals(exact.get(k).values, found.get(k).values, 2e-8, "seed " + seed);
            }
        }
    }

    /** The reference is a fit of the same weights from rough starts. */
    @Test
    void aRefitMovesRatesOntoZeroAndOffIt() {
        Cohort cohort = cohort("table");
        PreparedModel model = prepared("piecewise(cuts=[0.4,0.8,1.2,1.6])", "forward", "table", cohort);
        TargetPopulation everyone = TargetPopulation.of(model.regressors, Covariates.none(), "the patient");
        Fit last = ParametricFit.of(model, everyone, cohort);
        Set<Integer> moves = new HashSet<>();
        for (int seed = 0; seed < 8; seed++) {
            Cohort resample = Samples.weighted(cohort, seed);
            Fit warm = last.refit(resample);
            Fit cold = ParametricFit.of(model, everyone, resample);
            assertEquals(
                    cold.logLikelihood().orElseThrow(), warm.logLikelihood().orElseThrow(), 1e-6);
            moves.add(Long.signum(zeros(warm) - zeros(last)));
            last = warm;
        }
        assertTrue(moves.containsAll(Set.of(-1, 1)), moves.toString());
    }

    /** Over a constant background b, the excess rate of D deaths in the time T is D/T − b. Here that is a hundredth of its standard error, and gains 5e-5. */
    @Test
    void aClimbFromZeroEndsAtAMaximumJustOffIt() {
        double excess = 0.01 * Math.sqrt(10) / 100;
        LikelihoodMaximum found = excessFrom(0, 0.1 - excess);
        assertTrue(found.flatParameter().isPresent());
        assertEquals(10 * Math.log(0.1 / (0.1 - excess)) - 100 * excess, found.logLikelihood(), 1e-6);
    }

    /** A climb of several rates may push one that low before the others have settled. The reference is D/T − b again. */
    @Test
    void aRateWhoseLogarithmShowsNoSlopeIsLifted() {
        assertEquals(0.1 - 0.01, excessFrom(1e-40, 0.01).submodels.get(0).values[0], 1e-8);
    }

    /** Fits the excess rate of 10 deaths in a time of 100. */
    private static LikelihoodMaximum excessFrom(double start, double background) {
        Cohort cohort = Cohort.of(IntStream.range(0, 100)
                .mapToObj(i -> Patient.of(1, i < 10, 1, i < 10).withPerson(Person.of(60, "")))
                .toList());
        LifeTable table = LifeTable.of(60, new double[] {background, background});
        PreparedModel model = new PreparedModel(
                ModelForm.parse(
                        "exponential", Collections.nCopies(3, Samples.CATALOG.family("exponential")), List.of()),
                cohort,
                new Regressors(cohort, Adjustment.DEFAULT.withLifeTable(table, Adjustment.DEFAULT.timeUnit())));
        Submodel first = model.submodels(cohort).get(1).with(new double[] {start}, new double[0]);
        return LikelihoodMaximum.fit(List.of(first), model.form, model.likelihood, cohort);
    }

    /** In this trial a warm start would stay by the full fit's zeros, 3.7 below the cold fit. */
    @Test
    void piecesWithinOneGapAreNamedAndRefittedFromTheStart() {
        Cohort cohort = Cohort.of(Samples.draw(
                        "weibull(rate=2,shape=0.8)",
                        "weibull(rate=1.5,shape=0.9)",
                        "weibull(rate=6,shape=0.9)",
                        Clock.RESET,
                        80,
                        4,
                        8)
                .stream()
                .map(ShortCutsTest::scanned)
                .toList());
        Fit full = fit("piecewise(cuts=[0.1,0.2])", cohort);
        assertEquals(
                fit("piecewise(cuts=[0.1,0.2])", Samples.weighted(cohort, 1))
                        .logLikelihood()
                        .orElseThrow(),
                full.refit(Samples.weighted(cohort, 1)).logLikelihood().orElseThrow(),
                1e-6);
        assertTrue(full.notes().stream().anyMatch(note -> note.code().equals("unseen-piece")));
        assertTrue(fit("piecewise(cuts=[0.4])", cohort).notes().stream()
                .noneMatch(note -> note.code().equals("unseen-piece")));
        assertTrue(fit("cure:piecewise(cuts=[0.1,0.2])", cohort).notes().stream()
                .anyMatch(note -> note.code().equals("unseen-piece")));
    }

    @Test
    void aPieceThatNoGapSpansIsNotCalledUnseen() {
        List<Patient> patients = new ArrayList<>(Samples.weibull(Clock.FORWARD, 80, 2));
        patients.add(Patient.of(1, true, 2, true).withLastClear(0.9));
        assertTrue(fit("piecewise(cuts=[1e-6])", Cohort.of(patients)).notes().stream()
                .noneMatch(note -> note.code().equals("unseen-piece")));
    }

    private static Fit fit(String family, Cohort cohort) {
        PreparedModel model = prepared(family, "forward", "", cohort);
        return ParametricFit.of(model, TargetPopulation.of(model.regressors, Covariates.none(), "the patient"), cohort);
    }

    private static long zeros(Fit fit) {
        return fit.parameters().stream()
                .filter(parameter -> fit.limit(parameter.estimand()) == 0)
                .count();
    }

    private static PreparedModel prepared(String family, String options, String features, Cohort cohort) {
        Adjustment adjustment = features.contains("table")
                ? Adjustment.DEFAULT.withLifeTable(
                        LifeTable.of(60, new double[] {0.1, 0.12, 0.15, 0.2, 0.25}), Adjustment.DEFAULT.timeUnit())
                : Adjustment.DEFAULT;
        return new PreparedModel(
                ModelForm.parse(
                        family,
                        Collections.nCopies(3, Samples.CATALOG.family(family)),
                        Arrays.asList(options.split("/", -1))),
                cohort,
                new Regressors(cohort, adjustment));
    }

    private static Cohort cohort(String features) {
        SplittableRandom random = new SplittableRandom(3);
        List<Patient> patients = new ArrayList<>();
        for (Patient truth : Samples.weibull(Clock.RESET, 150, 2)) {
            int age = 60 + random.nextInt(4);
            patients.add((features.contains("scans") ? scanned(truth) : truth)
                    .withEntry(features.contains("late") ? lastVisit(truth) * random.nextDouble() : 0)
                    .withPerson(Person.of(age, ""))
                    .withCovariates(features.contains("age") ? Covariates.none().with("age", age) : Covariates.none()));
        }
        return Cohort.of(patients);
    }

    private static double lastVisit(Patient truth) {
        return VISITS * Math.floor(truth.pfs() / VISITS);
    }

    private static Patient scanned(Patient truth) {
        double clear = lastVisit(truth);
        boolean seen = truth.made(Transition.PROGRESSION) && clear + VISITS < truth.os();
        return Patient.of(seen ? clear + VISITS : clear, seen, truth.os(), truth.osEvent())
                .withLastClear(clear);
    }
}
