package org.idm.parametric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Results;
import org.idm.core.PathSampler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JointChoiceTest {
    /** No candidate may beat the choice, each of whose AICs is that of the named model. */
    @ParameterizedTest
    @CsvSource({"auto/forward, 0.3, 0, ''", "auto/frailty/forward, 0, 2, /frailty"})
    void theSearchEndsWhereNoOneChangeHelps(String auto, double spacing, double variance, String suffix) {
        PathSampler sampler = PathSampler.of(Samples.CATALOG.model(ModelSpec.of(
                        "weibull(rate=0.5,shape=2)", "exponential(rate=0.2)", "exponential(rate=0.8)", Clock.FORWARD)
                .withFrailty(variance)));
        SplittableRandom random = new SplittableRandom(1);
        List<Patient> patients = Stream.generate(() -> sampler.draw(random, 4))
                .limit(80)
                .map(patient -> spacing == 0 ? patient : patient.withAssessmentsEvery(spacing))
                .toList();
        String truth = "weibull,exponential,exponential" + suffix;
        Results results = Samples.run(Samples.POINTS.withModels(auto, truth).withMeasures(), patients);
        double aic = Samples.value(results, auto, "aic");
        assertTrue(aic < Samples.value(results, truth, "aic") + 1e-3);
        DoubleSummaryStatistics candidates = results.rows().stream()
                .filter(row -> row.quantity().name().contains(".aic["))
                .mapToDouble(row -> row.estimate().orElseThrow())
                .summaryStatistics();
        assertTrue(candidates.getCount() > 20);
        assertEquals(aic, candidates.getMin(), 2e-3);
        String chosen = Samples.note(results, "auto-ranking").replaceFirst(", the best of.*", "");
        assertEquals(
                aic,
                Samples.value(Samples.run(Samples.POINTS.withModels(chosen).withMeasures(), patients), chosen, "aic"),
                1e-6);
    }
}
