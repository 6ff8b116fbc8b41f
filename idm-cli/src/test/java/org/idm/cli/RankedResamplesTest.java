package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.ModelSpec;
import org.idm.api.Person;
import org.idm.api.Quantity;
import org.idm.api.Range;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.core.Analysis;
import org.idm.core.PathSampler;
import org.idm.core.TrialFit;
import org.idm.core.numeric.Accuracy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From 200 resamples on, most are only ranked roughly. Their intervals are held here against those of refits at the accuracy of an estimate. */
class RankedResamplesTest {
    /** The limits are then the fifth from each end. */
    private static final int RESAMPLES = 249;

    private static final double LEVEL = 0.96;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "weibull/reset|false|false|false",
                "lognormal,exponential,gompertz|false|false|false",
                "weibull/frailty|false|false|false",
                "weibull|false|false|true",
                "weibull|true|false|false",
                "weibull,none,weibull|false|true|false"
            })
    void theIntervalsAreThoseOfFullRefits(String model, boolean scans, boolean lifeTable, boolean mixed) {
        Analysis analysis = Analysis.of(RandomAnalysis.CATALOG)
                .withModels(model)
                .withHorizon(3)
                .withMeasures("pearson")
                .withLevel(LEVEL)
                .withResamples(RESAMPLES);
        TrialFit fit = (lifeTable ? analysis.withLifeTable(RandomAnalysis.TABLE).withTimeUnit("years") : analysis)
                .fit(Trial.of(
                        Map.of("a", cohort(1, scans, lifeTable, mixed), "b", cohort(2, scans, lifeTable, mixed))));
        Results results = fit.results();
        String name = fit.models().get(0);
        Function<String, double[]> refits = group -> IntStream.range(0, RESAMPLES)
                .parallel()
                .mapToDouble(i -> RandomAnalysis.CATALOG
                        .measure("pearson")
                        .value(fit.model(group, name)
                                .resample(i)
                                .jointDistribution()
                                .restrictedTo(3)))
                .toArray();
        double[] a = refits.apply("a");
        double[] b = refits.apply("b");
        double sign = results.rows().stream().anyMatch(row -> row.group().equals("b - a")) ? 1 : -1;
        Map.of(
                        "a",
                        a,
                        "b",
                        b,
                        sign > 0 ? "b - a" : "a - b",
                        IntStream.range(0, RESAMPLES)
                                .mapToDouble(i -> sign * (b[i] - a[i]))
                                .toArray())
                .forEach((group, values) -> {
                    ResultRow row = results.rows().stream()
                            .filter(each -> each.group().equals(group)
                                    && each.quantity().name().equals("pearson")
                                    && each.quantity().t().isPresent())
                            .findFirst()
                            .orElseThrow();
                    double[] sorted = Arrays.stream(values).sorted().toArray();
                    double mean = Arrays.stream(values).average().orElseThrow();
                    double error = Math.sqrt(Arrays.stream(values)
                                    .map(x -> (x - mean) * (x - mean))
                                    .sum()
                            / (RESAMPLES - 1));
                    assertEquals(sorted[4], row.lower().orElseThrow(), 1e-5, group);
                    assertEquals(sorted[RESAMPLES - 5], row.upper().orElseThrow(), 1e-5, group);
                    assertEquals(error, row.standardError().orElseThrow(), 2e-3 * error, group);
                });
    }

    private static Cohort cohort(long seed, boolean scans, boolean lifeTable, boolean mixed) {
        PathSampler sampler = PathSampler.of(RandomAnalysis.CATALOG.model(ModelSpec.of(
                "weibull(rate=0.5,shape=1.3)",
                lifeTable ? "exponential(rate=0.04)" : "exponential(rate=0.3)",
                "weibull(rate=0.8,shape=0.9)",
                Clock.RESET)));
        SplittableRandom random = new SplittableRandom(seed);
        return Cohort.of(Stream.generate(() -> sampler.draw(random, 4))
                .limit(200)
                .map(patient -> (scans ? RandomAnalysis.scanned(patient, 0) : patient)
                        .withPerson(Person.of(55 + random.nextInt(5), ""))
                        .withCovariates(
                                mixed ? Covariates.none().with("weight", random.nextInt(20)) : Covariates.none()))
                .toList());
    }

    /** A rough correlation near 1 may pass it, which is no fault of the measure. */
    @Test
    void aMeasureThatLeavesItsRangeRoughlyIsComputedAgain() {
        DependenceMeasure touchy = new DependenceMeasure() {
            @Override
            public String name() {
                return "touchy";
            }

            @Override
            public Range range() {
                return Range.CORRELATION;
            }

            @Override
            public double value(JointDistribution law) {
                return Accuracy.isRough() ? 2 : law.concordance();
            }
        };
        Results results = Analysis.of(RandomAnalysis.CATALOG.with(touchy))
                .withModels("exponential")
                .withMeasures("touchy", "kendall")
                .withResamples(RESAMPLES)
                .run(Trial.of(cohort(1, false, false, false)));
        assertEquals(
                results.row(Trial.ALL, "exponential", Quantity.of("kendall"))
                        .orElseThrow()
                        .upper()
                        .orElseThrow(),
                results.row(Trial.ALL, "exponential", Quantity.of("touchy"))
                        .orElseThrow()
                        .upper()
                        .orElseThrow(),
                1e-6);
    }

    /** The reference is the same measure without the refusal. */
    @Test
    void onlyWhatLooseIntegralsMissIsComputedAgain() {
        AtomicInteger closest = new AtomicInteger();
        Results results = Analysis.of(RandomAnalysis.CATALOG
                        .with(concordance("hard", () -> {
                            if (Accuracy.isResample()) {
                                throw UndefinedException.notComputed("too loose");
                            }
                        }))
                        .with(concordance("easy", () -> closest.addAndGet(Accuracy.isResample() ? 0 : 1))))
                .withModels("exponential")
                .withMeasures("easy", "hard")
                .withResamples(RESAMPLES)
                .run(Trial.of(cohort(1, false, false, false)));
        Function<String, Double> lower = name -> results.rows().stream()
                .filter(row -> row.quantity().name().equals(name))
                .findFirst()
                .orElseThrow()
                .lower()
                .orElseThrow();
        assertEquals(lower.apply("easy"), lower.apply("hard"), 1e-6);
        assertTrue(closest.get() < 10);
    }

    private static DependenceMeasure concordance(String name, Runnable first) {
        return new DependenceMeasure() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Range range() {
                return Range.CORRELATION;
            }

            @Override
            public double value(JointDistribution law) {
                first.run();
                return law.concordance();
            }
        };
    }
}
