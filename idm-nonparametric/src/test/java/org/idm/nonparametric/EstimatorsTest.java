package org.idm.nonparametric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.correlation.*;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.ModelLaw;
import org.idm.core.PathSampler;
import org.junit.jupiter.api.Test;

class EstimatorsTest {
    private static final Catalog CATALOG = Catalog.load();
    private static final Analysis POINTS = Analysis.of(CATALOG).withResamples(0);
    private static final String AJ = "aalen-johansen";

    private static IllnessDeathModel model(Clock clock, double lateShape) {
        return CATALOG.model(ModelSpec.of(
                "weibull(rate=0.6,shape=1.2)",
                "exponential(rate=0.2)",
                "weibull(rate=0.7,shape=" + lateShape + ")",
                clock));
    }

    /** Censoring is uniform up to a limit, which may be infinite. A positive step rounds times up to it, which makes ties. */
    private static List<Patient> draw(IllnessDeathModel model, int size, double limit, double step, long seed) {
        PathSampler sampler = PathSampler.of(model);
        SplittableRandom random = new SplittableRandom(seed);
        DoubleUnaryOperator round = t -> step == 0 ? t : step * Math.ceil(t / step);
        return Stream.generate(() -> sampler.draw(random, limit * (1 - random.nextDouble())))
                .limit(size)
                .map(p -> Patient.of(
                        round.applyAsDouble(p.pfs()), p.pfsEvent(), round.applyAsDouble(p.os()), p.osEvent()))
                .toList();
    }

    private static Results run(Analysis analysis, List<Patient> patients) {
        return analysis.run(Trial.of(Cohort.of(patients)));
    }

    private static ResultRow row(Results results, String model, Quantity quantity) {
        return results.row(Trial.ALL, model, quantity).orElseThrow();
    }

    private static double value(Results results, String model, Quantity quantity) {
        return row(results, model, quantity)
                .estimate()
                .orElseThrow(() -> new AssertionError(row(results, model, quantity)));
    }

    private static boolean hasNote(Results results, String code) {
        return results.notes().stream().anyMatch(note -> note.code().equals(code));
    }

    /** The sample measures are those of Commons Math. */
    @Property(seed = "1", tries = 30)
    void withoutCensoringTheEstimatesAreTheSamples(@ForAll long seed, @ForAll boolean ties) {
        List<Patient> patients = draw(model(Clock.RESET, 1), 80, Double.POSITIVE_INFINITY, ties ? 0.25 : 0, seed);
        Results results = run(
                POINTS.withModels("km-weighted", AJ)
                        .withMeasures("pearson", "kendall", "spearman")
                        .withHorizon(2)
                        .withTimes(1)
                        .withIntervals("delta"),
                patients);
        for (double horizon : new double[] {2, Double.POSITIVE_INFINITY}) {
            double[] x = patients.stream()
                    .mapToDouble(p -> Math.min(horizon, p.pfs()))
                    .toArray();
            double[] y = patients.stream()
                    .mapToDouble(p -> Math.min(horizon, p.os()))
                    .toArray();
            Function<String, Double> estimate =
                    name -> value(results, "km-weighted", horizon == 2 ? Quantity.of(name, 2) : Quantity.of(name));
            assertEquals(new PearsonsCorrelation().correlation(x, y), estimate.apply("pearson"), 1e-12);
            assertEquals(new KendallsCorrelation().correlation(x, y), estimate.apply("kendall"), 1e-12);
            assertEquals(new SpearmansCorrelation().correlation(x, y), estimate.apply("spearman"), 1e-12);
        }
        double share = patients.stream().filter(p -> p.pfs() <= 1 && p.os() > 1).count() / 80.0;
        assertEquals(share, value(results, AJ, Quantity.of("p_01", 0, 1)), 1e-12);
        assertEquals(
                Math.sqrt(share * (1 - share) / 80),
                row(results, AJ, Quantity.of("p_01", 0, 1)).standardError().orElseThrow(),
                1e-12);
        double[] cut = patients.stream().mapToDouble(p -> Math.min(2, p.os())).toArray();
        for (String model : List.of(AJ, "km-weighted")) {
            assertEquals(
                    Math.sqrt(org.apache.commons.math3.stat.StatUtils.populationVariance(cut) / 80),
                    row(results, model, Quantity.of("mean_os", 2))
                            .standardError()
                            .orElseThrow(),
                    1e-12);
        }
    }

    @Property(seed = "2", tries = 30)
    void underCensoringTheEstimatorsAgreeWhereTheyMust(@ForAll long seed) {
        Results results = run(
                POINTS.withModels("kaplan-meier", AJ, "km-weighted", "landmark")
                        .withTimes(1.5)
                        .withFrom(0)
                        .withHorizon(2)
                        .withIntervals("delta"),
                draw(model(Clock.FORWARD, 1), 120, 6, 0.25, seed));
        BiConsumer<ResultRow, ResultRow> same = (a, b) -> {
            assertEquals(a.estimate().orElseThrow(), b.estimate().orElseThrow(), 1e-12);
            assertEquals(a.standardError().orElseThrow(), b.standardError().orElseThrow(), 1e-12);
            assertTrue(b.lower().orElseThrow() >= 0);
        };
        same.accept(
                row(results, "kaplan-meier", Quantity.of("surv_pfs", 1.5)),
                row(results, AJ, Quantity.of("p_00", 0, 1.5)));
        same.accept(
                row(results, "kaplan-meier", Quantity.of("surv_os", 1.5)),
                row(results, "km-weighted", Quantity.of("joint_surv", 0, 1.5)));
        same.accept(
                row(results, "kaplan-meier", Quantity.of("mean_os", 2)),
                row(results, "km-weighted", Quantity.of("mean_os", 2)));
        same.accept(
                row(results, AJ, Quantity.of("p_01", 0, 1.5)), row(results, "landmark", Quantity.of("p_01", 0, 1.5)));
    }

    /** The Markov law's measures come from one sweep; here they come from the table of all its pairs. */
    @Property(seed = "3", tries = 20)
    void theAalenJohansenLawIsItsTableOfPairs(@ForAll long seed) {
        Cohort cohort = Cohort.of(draw(model(Clock.FORWARD, 1), 60, 6, 0.25, seed));
        JointDistribution law =
                new AalenJohansen(new Paths(cohort), cohort).jointDistribution().restrictedTo(2);
        List<double[]> pairs = new ArrayList<>();
        for (double s = 0.25; s <= 2; s += 0.25) {
            for (double t = s; t <= 2; t += 0.25) {
                pairs.add(new double[] {
                    s, t, law.cdf(s, t) - law.cdf(s - 0.25, t) - law.cdf(s, t - 0.25) + law.cdf(s - 0.25, t - 0.25)
                });
            }
        }
        IntFunction<double[]> column =
                k -> pairs.stream().mapToDouble(pair -> pair[k]).toArray();
        for (String name : List.of("pearson", "kendall", "spearman")) {
            assertEquals(
                    CATALOG.measure(name).value(new DiscreteLaw(column.apply(0), column.apply(1), column.apply(2))),
                    CATALOG.measure(name).value(law),
                    1e-10);
        }
    }

    @Test
    void landmarkIsRightWhereAalenJohansenIsBiased() {
        IllnessDeathModel model = model(Clock.RESET, 0.4);
        Results results =
                run(POINTS.withModels("landmark", AJ).withFrom(1).withTimes(2), draw(model, 40_000, 12, 0, 4));
        double truth = ModelLaw.of(model).transitionProbability(1, 2, 1, 2);
        assertEquals(truth, value(results, "landmark", Quantity.of("p_12", 1, 2)), 0.015);
        assertTrue(value(results, AJ, Quantity.of("p_12", 1, 2)) - truth > 0.05);
        assertTrue(value(results, AJ, Quantity.of("markov_p")) < 1e-6
                && value(results, AJ, Quantity.of("semi_markov_p")) > 0.01);
        assertTrue(results.notes().stream().anyMatch(note -> note.message().contains("favour the reset clock")));
    }

    /** Distinct times, in the heap of 1 GB that these tests have. */
    @Test
    void aHundredThousandPatientsGiveTheTrueMeasures() {
        IllnessDeathModel model = model(Clock.FORWARD, 1.3);
        Results results = run(
                POINTS.withModels(AJ, "km-weighted", AJ + "+weibull").withHorizon(2), draw(model, 100_000, 3, 0, 5));
        JointDistribution truth = ModelLaw.of(model).jointDistribution();
        for (String name : List.of("pearson", "kendall")) {
            assertEquals(CATALOG.measure(name).value(truth), value(results, AJ + "+weibull", Quantity.of(name)), 0.015);
            assertEquals(
                    CATALOG.measure(name).value(truth.restrictedTo(2)), value(results, AJ, Quantity.of(name, 2)), 0.01);
            assertEquals(
                    CATALOG.measure(name).value(truth.restrictedTo(2)),
                    value(results, "km-weighted", Quantity.of(name, 2)),
                    0.01);
            assertTrue(row(results, AJ, Quantity.of(name)).note().orElseThrow().contains("withHorizon"));
        }
    }

    /** Over 300 trials a coverage of 0.95 has the standard error 0.013. */
    @Test
    void wildIntervalsAndBandsCover() {
        IllnessDeathModel model = model(Clock.FORWARD, 1);
        ModelLaw law = ModelLaw.of(model);
        double[] times =
                IntStream.rangeClosed(0, 30).mapToDouble(i -> 0.5 + 0.05 * i).toArray();
        Map<Double, Double> progressed = Arrays.stream(times)
                .boxed()
                .collect(Collectors.toMap(t -> t, t -> law.transitionProbability(0, 1, 0, t)));
        Map<String, Integer> covered = new TreeMap<>();
        for (int trial = 0; trial < 300; trial++) {
            Results results = run(
                    Analysis.of(CATALOG)
                            .withModels(AJ)
                            .withMeasures()
                            .withIntervals("wild")
                            .withResamples(199)
                            .withSeed(trial)
                            .withTimes(times),
                    draw(model, 150, 6, 0, trial));
            BiPredicate<Quantity, Double> covers =
                    (quantity, truth) -> row(results, AJ, quantity).lower().orElseThrow() <= truth
                            && truth <= row(results, AJ, quantity).upper().orElseThrow();
            covered.merge(
                    "point",
                    covers.test(Quantity.of("p_01", 0, 1), law.transitionProbability(0, 1, 0, 1)) ? 1 : 0,
                    Integer::sum);
            covered.merge(
                    "p_01",
                    Arrays.stream(times).allMatch(t -> covers.test(Quantity.of("p_01.band", 0, t), progressed.get(t)))
                            ? 1
                            : 0,
                    Integer::sum);
            covered.merge(
                    "cumhaz_01",
                    Arrays.stream(times)
                                    .allMatch(
                                            t -> covers.test(Quantity.of("cumhaz_01.band", t), 0.6 * Math.pow(t, 1.2)))
                            ? 1
                            : 0,
                    Integer::sum);
        }
        covered.forEach((name, count) -> assertEquals(0.95, count / 300.0, 0.04, name));
    }

    @Test
    void aTrueModelIsRarelyCalledPoorAndAWrongOneIs() {
        assertTrue(IntStream.range(0, 100)
                        .filter(seed -> hasNote(
                                run(POINTS.withModels("weibull"), draw(model(Clock.FORWARD, 1), 300, 6, 0, seed)),
                                "poor-fit"))
                        .count()
                <= 8);
        IllnessDeathModel steep =
                CATALOG.model(ModelSpec.of("weibull(rate=1,shape=3)", "none", "exponential(rate=1)", Clock.FORWARD));
        assertTrue(hasNote(run(POINTS.withModels("exponential"), draw(steep, 300, 6, 0, 1)), "poor-fit"));
    }

    /** Without censoring it is the Kolmogorov-Smirnov statistic. */
    @Test
    void theLargestDistanceIsFoundExactly() {
        List<Patient> patients = draw(model(Clock.FORWARD, 1), 500, Double.POSITIVE_INFINITY, 0, 6);
        double[] pfs = patients.stream().mapToDouble(Patient::pfs).toArray();
        assertEquals(
                new org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest()
                        .kolmogorovSmirnovStatistic(
                                new org.apache.commons.math3.distribution.ExponentialDistribution(
                                        Arrays.stream(pfs).average().orElseThrow()),
                                pfs),
                value(run(POINTS.withModels("exponential"), patients), "exponential", Quantity.of("max_distance_pfs")),
                1e-10);
    }

    @Test
    void aLoneEarlyDeathIsWarnedOf() {
        List<Patient> patients = new ArrayList<>(IntStream.range(0, 30)
                .mapToObj(i -> Patient.of(5, true, 6 + i, true))
                .toList());
        assertFalse(hasNote(run(POINTS.withModels(AJ), patients), "small-risk-set"));
        patients.add(Patient.of(1, true, 2, true));
        assertTrue(hasNote(run(POINTS.withModels(AJ), patients), "small-risk-set"));
    }

    @Test
    void entrantsJoinTheRiskSetAfterTheirEntry() {
        List<Patient> patients = List.of(
                Patient.of(2, true, 9, false),
                Patient.of(9, false, 9, false),
                Patient.of(3, true, 9, false).withEntry(2));
        assertEquals(
                1 / 2.0 + 1 / 2.0,
                value(run(POINTS.withModels(AJ).withTimes(4), patients), AJ, Quantity.of("cumhaz_01", 4)));
    }

    @Test
    void theMedianOfAnEvenSampleIsAMidpoint() {
        assertEquals(
                2.5,
                value(
                        run(
                                POINTS.withModels("kaplan-meier"),
                                IntStream.rangeClosed(1, 4)
                                        .mapToObj(t -> Patient.of(t, true, t, true))
                                        .toList()),
                        "kaplan-meier",
                        Quantity.of("median_os")));
    }

    @Test
    void whatCannotBeHonouredIsRefusedByName() {
        Patient plain = Patient.of(2, true, 3, true);
        BiFunction<Analysis, Patient, String> refusal =
                (analysis, patient) -> assertThrows(InvalidInputException.class, () -> run(analysis, List.of(patient)))
                        .getMessage();
        assertTrue(refusal.apply(POINTS.withModels(AJ), plain.withLastClear(1)).contains("withLastClear"));
        assertTrue(refusal.apply(
                        POINTS.withModels("landmark"),
                        plain.withCovariates(Covariates.none().with("x", 1)))
                .contains("withCovariates"));
        assertTrue(refusal.apply(POINTS.withModels("km-weighted"), plain.withEntry(1))
                .contains("withEntry"));
        assertTrue(refusal.apply(POINTS.withModels(AJ + "+exponential/reset"), plain)
                .contains("/forward"));
        assertTrue(refusal.apply(
                        POINTS.withModels("exponential").withIntervals("wild").withResamples(99), plain)
                .contains("'exponential'"));
    }
}
