package org.idm.parametric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.FittedModel;
import org.idm.core.PathSampler;
import org.idm.core.TrialFit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrailtyFitTest {
    private static final String MODEL = "weibull,exponential,weibull/reset";
    private static final String FRAIL = MODEL + "/frailty";

    private static List<Patient> draw(double variance, int size, long seed) {
        PathSampler sampler = PathSampler.of(Samples.CATALOG.model(ModelSpec.of(
                        "weibull(rate=0.5,shape=1.4)",
                        "exponential(rate=0.1)",
                        "weibull(rate=0.8,shape=1.2)",
                        Clock.RESET)
                .withFrailty(variance)));
        SplittableRandom random = new SplittableRandom(seed);
        return Stream.generate(() -> sampler.draw(random, 8)).limit(size).toList();
    }

    private static FittedModel fit(String model, Cohort cohort) {
        return Samples.POINTS.withModels(model).fit(Trial.of(cohort)).model(Trial.ALL, model);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 4, 10})
    void theVarianceOfSimulatedPatientsIsFound(double variance) {
        Results results = Samples.run(
                Samples.POINTS.withModels(FRAIL).withMeasures().withIntervals("delta"), draw(variance, 1500, 1));
        ResultRow row = Samples.row(results, FRAIL, "frailty.variance");
        assertEquals(
                variance, row.estimate().orElseThrow(), 3 * row.standardError().orElseThrow());
        assertTrue(row.standardError().orElseThrow() < 0.25 * variance, row::toString);
        assertEquals(
                row.estimate().orElseThrow(),
                results.models().get(Trial.ALL).get(FRAIL).frailty());
    }

    /** Survival after progression grows shorter with its time here, which no frailty can give. */
    @Test
    void aVarianceOfZeroIsTheModelWithoutAFrailty() {
        PathSampler sampler = PathSampler.of(Samples.CATALOG.model(ModelSpec.of(
                        "weibull(rate=0.5,shape=1.4)",
                        "exponential(rate=0.1)",
                        "weibull(rate=0.8,shape=1.2)",
                        Clock.RESET)
                .withEntryEffect(0.3)));
        SplittableRandom random = new SplittableRandom(2);
        Results results = Samples.run(
                Samples.POINTS.withModels(MODEL, FRAIL).withIntervals("delta"),
                Stream.generate(() -> sampler.draw(random, 8)).limit(300).toList());
        assertEquals(0, Samples.value(results, FRAIL, "frailty.variance"));
        assertTrue(
                Samples.row(results, FRAIL, "frailty.variance").standardError().isEmpty());
        assertEquals(0.5, Samples.value(results, FRAIL, "frailty.p"));
        assertEquals(Samples.value(results, MODEL, "aic") + 2, Samples.value(results, FRAIL, "aic"), 1e-9);
        assertEquals(
                Samples.row(results, MODEL, "kendall").standardError(),
                Samples.row(results, FRAIL, "kendall").standardError());
    }

    /** Near 0, resamples fall on both sides of the edge. */
    @ParameterizedTest
    @CsvSource({"0, false", "0.1, true", "3, false", "3, true"})
    void aResampleEndsWhereAFreshFitDoes(double variance, boolean gaps) {
        Cohort cohort = Cohort.of(draw(variance, 120, 3).stream()
                .map(patient -> gaps ? patient.withAssessmentsEvery(0.3) : patient)
                .toList());
        FittedModel full = fit(FRAIL, cohort);
        for (int index = 0; index < 4; index++) {
            FittedModel resample = full.resample(index);
            FittedModel fresh = fit(FRAIL, resample.cohort());
            assertEquals(fresh.logLikelihood(), resample.logLikelihood(), 1e-6);
            assertEquals(fresh.hazards().frailty(), resample.hazards().frailty(), 1e-5);
        }
    }

    @Test
    void theVarianceIsAParameterWithDrawsAndACovariance() {
        Analysis analysis = Samples.POINTS
                .withModels(FRAIL)
                .withMeasures()
                .withIntervals("delta")
                .withResamples(2);
        TrialFit fit = analysis.fit(Trial.of(Cohort.of(draw(2, 200, 4))));
        FittedModel model = fit.model(Trial.ALL, FRAIL);
        assertTrue(model.parameters().get(5).isFrailtyVariance());
        assertEquals(6, model.covariance().length);
        assertEquals(
                model.resample(1).hazards().frailty(),
                Samples.value(fit.draws().get(1), FRAIL, "frailty.variance"),
                1e-4);
    }
}
