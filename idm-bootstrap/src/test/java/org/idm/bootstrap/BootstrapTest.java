package org.idm.bootstrap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.Patient;
import org.idm.api.PluginException;
import org.idm.api.Progress;
import org.idm.api.Quantity;
import org.idm.api.Range;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BootstrapTest {
    private static final Analysis ANALYSIS =
            Analysis.of(Catalog.load()).withModels("exponential").withMeasures();
    /** Efron's example of a skewed mean, which the mean OS of a constant hazard is: the air-conditioning failures in R's boot package. */
    private static final Cohort FAILURES = Cohort.of(DoubleStream.of(3, 5, 7, 18, 43, 85, 91, 98, 100, 130, 230, 487)
            .mapToObj(t -> Patient.of(t, true, t, true))
            .toList());

    private static ResultRow meanOs(Analysis analysis) {
        return analysis.run(Trial.of(FAILURES))
                .row(Trial.ALL, "exponential", Quantity.of("mean_os"))
                .orElseThrow();
    }

    /** The limits are from boot.ci of R's boot package with 400,000 resamples; the tolerances are Monte Carlo errors. */
    @ParameterizedTest
    @CsvSource({"percentile,46.7,191.2", "basic,25.0,169.5", "bca,57.0,226.2"})
    void limitsMatchR(String method, double lower, double upper) {
        ResultRow row = meanOs(ANALYSIS.withIntervals(method).withResamples(40_000));
        assertEquals(lower, row.lower().orElseThrow(), 2);
        assertEquals(upper, row.upper().orElseThrow(), 4);
        // The bootstrap error of a mean is the plug-in standard deviation over √n.
        assertEquals(37.65, row.standardError().orElseThrow(), 0.6);
    }

    @Test
    void onlyTheSeedChangesTheResamples() {
        Analysis analysis = ANALYSIS.withIntervals("bca").withResamples(200);
        assertEquals(
                meanOs(analysis.withThreads(1)).toString(),
                meanOs(analysis.withThreads(5).withModels("weibull", "exponential"))
                        .toString());
        assertNotEquals(
                meanOs(analysis).toString(), meanOs(analysis.withSeed(2)).toString());
    }

    @Test
    void groupsAreResampledIndependently() {
        Results results = ANALYSIS.withMeasures("kendall")
                .withResamples(4000)
                .run(Trial.of(Map.of("a", mixed(20), "b", mixed(20))));
        Function<String, Double> error = group -> results.row(group, "exponential", Quantity.of("kendall"))
                .orElseThrow()
                .standardError()
                .orElseThrow();
        assertEquals(Math.hypot(error.apply("a"), error.apply("b")), error.apply("b - a"), 0.05 * error.apply("b - a"));
    }

    /** With one late death among 40 patients, about 1/e of the resamples lack it. */
    @Test
    void manyFailuresWithholdTheInterval() {
        Results results = ANALYSIS.withMeasures("kendall").withResamples(200).run(Trial.of(mixed(1)));
        ResultRow row =
                results.row(Trial.ALL, "exponential", Quantity.of("kendall")).orElseThrow();
        assertTrue(row.estimate().isPresent()
                && row.lower().isEmpty()
                && row.note().orElseThrow().contains("of 200 resamples"));
        assertTrue(results.notes().stream().anyMatch(note -> note.code().equals("resamples-failed")));
    }

    @Test
    void progressHearsOfEveryResample() {
        Progress progress = mock(Progress.class);
        meanOs(ANALYSIS.withResamples(5).withProgress(progress));
        IntStream.rangeClosed(1, 5).forEach(done -> verify(progress).update("all, exponential", done, 5));
    }

    private static Cohort mixed(int deaths) {
        return Cohort.of(IntStream.range(0, 40)
                .mapToObj(i -> Patient.of(1 + i % 7, true, 9 + i, i < deaths))
                .toList());
    }

    @Test
    void aMeasureThatCrashesOnSomeResamplesStopsTheRun() {
        DependenceMeasure brittle = new DependenceMeasure() {
            @Override
            public String name() {
                return "brittle";
            }

            @Override
            public Range range() {
                return Range.POSITIVE;
            }

            @Override
            public double value(JointDistribution law) {
                if (law.os().mean() > 190) {
                    throw new IllegalStateException("too long");
                }
                return law.os().mean();
            }
        };
        Analysis analysis = Analysis.of(Catalog.load().with(brittle))
                .withModels("exponential")
                .withMeasures("brittle");
        assertEquals(108.0833, meanOs(analysis.withResamples(0)).estimate().orElseThrow(), 1e-4);
        String message = assertThrows(PluginException.class, () -> meanOs(analysis.withResamples(400)))
                .getMessage();
        assertTrue(message.contains("brittle") && message.contains("too long"), message);
    }
}
