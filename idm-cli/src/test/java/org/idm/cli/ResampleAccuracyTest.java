package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.JointDistribution;
import org.idm.api.ModelSpec;
import org.idm.api.Person;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.core.Analysis;
import org.idm.core.FittedModel;
import org.idm.core.PathSampler;
import org.idm.core.TrialFit;
import org.idm.io.LifeTableReader;
import org.idm.io.TrialReader;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A resample takes short cuts. Each is held here against a refit at the accuracy of an estimate, which the reference tests hold against R. */
class ResampleAccuracyTest {
    private static final int RESAMPLES = 3;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "weibull/forward|",
                "weibull/reset|",
                "gengamma,exponential,lognormal/reset|",
                "spline,exponential,spline/reset|",
                "piecewise,exponential,piecewise/reset|",
                "cure:loglogistic,exponential,gompertz|",
                "weibull|age",
                "loglogistic|age",
                "lognormal,exponential,loglogistic|node4",
                "weibull,exponential,weibull/reset|age",
                "weibull,exponential,weibull/entry|node4"
            })
    void theLimitsOfColonAreThoseOfFullRefits(String model, String covariate) {
        Trial colon = TrialReader.withDefaults()
                .withGroup("arm")
                .withCovariates(covariate == null ? new String[0] : new String[] {covariate})
                .read(Path.of("../examples/colon.csv"));
        assertLimits(
                Analysis.of(RandomAnalysis.CATALOG)
                        .withModels(model)
                        .withHorizon(1825)
                        .withMeasures("pearson", "kendall", "spearman"),
                colon.groups().get("Obs"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"weibull/forward|", "weibull/reset/shared=shape|", "weibull,none,weibull|age,node4"})
    void soAreThoseUnderALifeTable(String model, String covariates) {
        Trial colon = TrialReader.withDefaults()
                .withGroup("arm")
                .withAge("age")
                .withSex("sex")
                .withCovariates(covariates == null ? new String[0] : covariates.split(",", -1))
                .read(Path.of("../examples/colon.csv"));
        assertLimits(
                Analysis.of(RandomAnalysis.CATALOG)
                        .withModels(model)
                        .withTimeUnit("days")
                        .withLifeTable(LifeTableReader.withDefaults().read(Path.of("../examples/life-table.csv")))
                        .withMeasures("pearson", "kendall"),
                colon.groups().get("Obs"));
    }

    @TestFactory
    Stream<DynamicTest> soAreThoseOfAnyCombination() {
        return PropertiesTest.forEachSeed(
                drawn -> drawn.estimator.isEmpty() && drawn.patients.size() > 30,
                drawn -> assertLimits(drawn.analysis(1), Cohort.of(drawn.patients)));
    }

    /** With so few resamples, the limits are the least and the largest of them. */
    private static void assertLimits(Analysis analysis, Cohort cohort) {
        TrialFit fit =
                analysis.withIntervals("percentile").withResamples(RESAMPLES).fit(Trial.of(cohort));
        List<ResultRow> rows = fit.results().rows().stream()
                .filter(row -> List.of("pearson", "kendall", "spearman", "explained")
                                .contains(row.quantity().name())
                        && row.lower().isPresent())
                .toList();
        assumeTrue(!rows.isEmpty());
        List<FittedModel> refits = IntStream.range(0, RESAMPLES)
                .mapToObj(fit.model(Trial.ALL, fit.models().get(0))::resample)
                .toList();
        // On a plateau, two searches stop at different points.
        assumeTrue(refits.stream()
                .flatMap(refit -> refit.notes().stream())
                .noneMatch(note -> note.code().equals("flat-likelihood")));
        for (ResultRow row : rows) {
            DoubleSummaryStatistics full = refits.stream()
                    .map(FittedModel::jointDistribution)
                    .map(law -> row.quantity().t().isPresent()
                            ? law.restrictedTo(row.quantity().t().getAsDouble())
                            : law)
                    .mapToDouble(law -> reference(row.quantity().name(), law))
                    .summaryStatistics();
            assertEquals(full.getMin(), row.lower().orElseThrow(), 1e-5, row.toString());
            assertEquals(full.getMax(), row.upper().orElseThrow(), 1e-5, row.toString());
        }
    }

    @Test
    void thePlainSummaryIsThatOfTheWholeTable(@TempDir Path folder) {
        for (String models : List.of(
                "",
                " --model kaplan-meier --model cure:weibull,exponential,weibull",
                " --model weibull/entry --covariates node4",
                " --life-table ../examples/life-table.csv --age age --sex sex --time-unit days")) {
            String command = "analyze ../examples/colon.csv --by arm --bootstrap 4" + models;
            assertEquals(
                    Run.of(command + " --figures " + folder).output(),
                    Run.of(command).output());
        }
    }

    /** So large a trial is fitted on nodes that stand in for its times. A spline without inner knots is the Weibull, which has its own exact fit. */
    @Test
    void aLargeFitEndsAtTheExactMaximum() {
        PathSampler sampler = PathSampler.of(RandomAnalysis.CATALOG.model(ModelSpec.of(
                "weibull(rate=0.57,shape=1.5)",
                "weibull(rate=0.3,shape=0.5)",
                "weibull(rate=1.1,shape=0.85)",
                Clock.FORWARD)));
        SplittableRandom random = new SplittableRandom(1);
        Results results = Analysis.of(RandomAnalysis.CATALOG)
                .withModels("weibull", "spline(knots=0)")
                .withResamples(0)
                .run(Trial.of(Cohort.of(Stream.generate(() -> sampler.draw(random, 5))
                        .limit(5000)
                        .toList())));
        for (String name : List.of("pearson", "kendall", "log_lik")) {
            assertEquals(
                    results.row(Trial.ALL, "weibull", Quantity.of(name))
                            .orElseThrow()
                            .estimate()
                            .orElseThrow(),
                    results.row(Trial.ALL, "spline(knots=0)", Quantity.of(name))
                            .orElseThrow()
                            .estimate()
                            .orElseThrow(),
                    1e-7);
        }
    }

    @Test
    void aLifeOfMinutesAfterProgressionIsResolved() {
        PathSampler sampler = PathSampler.of(RandomAnalysis.CATALOG.model(ModelSpec.of(
                "weibull(rate=0.06,shape=1.2)",
                "exponential(rate=0.02)",
                "weibull(rate=125000,shape=3)",
                Clock.RESET)));
        SplittableRandom random = new SplittableRandom(2);
        assertLimits(
                Analysis.of(RandomAnalysis.CATALOG)
                        .withModels("weibull/reset/entry")
                        .withMeasures("spearman", "kendall"),
                Cohort.of(Stream.generate(() -> sampler.draw(random, 30))
                        .limit(200)
                        .toList()));
    }

    @ParameterizedTest
    @CsvSource({"weibull,false", "weibull/reset,false", "piecewise,false", "weibull,true", "weibull/reset/entry,true"})
    void soAreThoseWithScans(String model, boolean lifeTable) {
        PathSampler sampler = PathSampler.of(RandomAnalysis.CATALOG.model(ModelSpec.of(
                "weibull(rate=0.5,shape=1.3)", "exponential(rate=0.3)", "weibull(rate=0.8,shape=0.9)", Clock.RESET)));
        SplittableRandom random = new SplittableRandom(3);
        Analysis analysis = Analysis.of(RandomAnalysis.CATALOG)
                .withModels(model)
                .withHorizon(3)
                .withMeasures("pearson", "kendall", "explained");
        assertLimits(
                lifeTable ? analysis.withLifeTable(RandomAnalysis.TABLE).withTimeUnit("years") : analysis,
                Cohort.of(Stream.generate(() -> RandomAnalysis.scanned(sampler.draw(random, 4), 0)
                                .withPerson(Person.of(55 + random.nextInt(5), "")))
                        .limit(200)
                        .toList()));
    }

    /** A wild refit may be beyond the accuracy of an estimate, and yet within that of a resample. */
    private static double reference(String measure, JointDistribution law) {
        try {
            return RandomAnalysis.CATALOG.measure(measure).value(law);
        } catch (UndefinedException e) {
            assumeTrue(e.reason() != UndefinedException.Reason.NOT_COMPUTED);
            throw e;
        }
    }

    /** A spline has no value at an infinite time, where the law without a horizon must not ask for one. */
    @Test
    void aSplineIsResampledUnderALifeTable() {
        assertTrue(Run.of(
                        "analyze ../examples/colon.csv --where arm=Obs --model spline,none,weibull --life-table ../examples/life-table.csv --age age --sex sex --time-unit days --bootstrap 3 --format csv")
                .output()
                .lines()
                .anyMatch(line -> line.matches(".*,pearson,,,0\\.\\d+,0\\.\\d+,0\\..*")));
    }
}
