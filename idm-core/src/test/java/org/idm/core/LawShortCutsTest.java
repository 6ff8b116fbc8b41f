package org.idm.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.LifeTable;
import org.idm.api.ModelSpec;
import org.idm.api.Person;
import org.idm.core.law.Laws;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Accuracy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The short cuts of the laws, against closed forms and the integrals of an estimate. */
class LawShortCutsTest {
    private static final Catalog CATALOG = Catalog.load();
    private static final int KINDS = 60;

    private static double[] byKind(IntToDoubleFunction value) {
        return IntStream.range(0, KINDS).mapToDouble(value).toArray();
    }

    /** A number and a factor of two levels, as age and a risk group are. */
    private static PatientMix mix() {
        return new PatientMix(
                byKind(k -> 1.0 / KINDS),
                byKind(k -> Math.exp(0.02 * k + k % 2 - 1)),
                byKind(k -> Math.exp(0.04 * k - 1)),
                byKind(k -> Math.exp(0.5 * (k % 2) - 0.015 * k)));
    }

    private static double population(int kind) {
        return 0.01 * Math.exp(0.05 * kind);
    }

    private static PatientMix withConstantBackgrounds() {
        return mix().withBackgrounds(IntStream.range(0, KINDS)
                .mapToObj(k -> Hazard.of(t -> population(k), t -> population(k) * t))
                .toList());
    }

    private static IllnessDeathModel constant(Clock clock) {
        return CATALOG.model(
                ModelSpec.of("exponential(rate=1)", "exponential(rate=0.1)", "exponential(rate=1)", clock));
    }

    /** Each kind waits 1 / (λ01 + λ02) in state 0, and with the chance λ01 / (λ01 + λ02) another 1 / λ12. */
    @Test
    void aFewKindsGiveTheMeanOfAll() {
        PatientMix mix = withConstantBackgrounds();
        double mean = IntStream.range(0, KINDS)
                .mapToDouble(k -> (1 + mix.factor01[k] / (mix.factor12[k] + population(k)))
                        / (mix.factor01[k] + 0.1 * mix.factor02[k] + population(k)))
                .average()
                .orElseThrow();
        assertEquals(
                mean,
                Accuracy.RESAMPLE.apply(
                        () -> Laws.of(constant(Clock.RESET), mix).os().mean()),
                1e-6 * mean);
        assertEquals(
                mean,
                Accuracy.ROUGH.apply(
                        () -> Laws.of(constant(Clock.RESET), mix).os().mean()),
                1e-3 * mean);
    }

    /** An estimate sums over all kinds. */
    @ParameterizedTest
    @CsvSource({"0, true, 0", "0.7, true, 0", "0.7, false, 5", "6, false, 5", "6, true, 5"})
    void aResampleHasTheLawOfAllKinds(double frailty, boolean background, double horizon) {
        IllnessDeathModel model = CATALOG.model(ModelSpec.of(
                        "weibull(rate=0.5,shape=0.8)",
                        "exponential(rate=0.05)",
                        "loglogistic(shape=1.6,scale=1.2)",
                        Clock.RESET)
                .withFrailty(frailty));
        PatientMix mix = background ? withConstantBackgrounds() : mix();
        assertArrayEquals(
                summary(model, mix, horizon), Accuracy.RESAMPLE.apply(() -> summary(model, mix, horizon)), 3e-6);
    }

    private static double[] summary(IllnessDeathModel model, PatientMix mix, double horizon) {
        JointDistribution whole = Laws.of(model, mix);
        JointDistribution law = horizon > 0 ? whole.restrictedTo(horizon) : whole;
        return new double[] {
            Math.log(law.os().mean()),
            Math.log(law.os().variance()),
            CATALOG.measure("pearson").value(law),
            law.concordance(),
            law.os().survival(3),
            Math.log(law.survival(4, 4.9))
        };
    }

    /** After a progression at u, kind k has the weight f01(u) and the mean life 1 / λ12. */
    @Test
    void theMeanLifeAfterAProgressionWeighsTheKinds() {
        PatientMix mix = withConstantBackgrounds();
        double u = 1.5;
        double leaving = 0;
        double life = 0;
        for (int k = 0; k < KINDS; k++) {
            double rate = mix.factor01[k] + 0.1 * mix.factor02[k] + population(k);
            leaving += rate * Math.exp(-rate * u);
            life += mix.factor01[k] * Math.exp(-rate * u) / (mix.factor12[k] + population(k));
        }
        for (Clock clock : Clock.values()) {
            assertEquals(
                    u + life / leaving,
                    Laws.of(constant(clock), mix).osGivenPfs(u).mean(),
                    1e-9);
        }
    }

    /** The law of total expectation; the mean of OS comes from other integrals. */
    @ParameterizedTest
    @CsvSource({"FORWARD, 0, 0", "RESET, 0, 0", "RESET, 0.7, 0", "FORWARD, 0.7, 6"})
    void meanLivesAddUpOverBirthdays(Clock clock, double frailty, double horizon) {
        LifeTable table = LifeTable.of(
                60,
                IntStream.range(0, 40)
                        .mapToDouble(years -> 0.02 * Math.pow(1.12, years))
                        .toArray());
        BackgroundMortality people =
                BackgroundMortality.of(table, "years", Map.of(Person.of(71.4, ""), 1.0, Person.of(80, ""), 2.0));
        JointDistribution whole = ModelLaw.of(CATALOG.model(ModelSpec.of(
                                        "weibull(rate=0.3,shape=0.8)",
                                        "exponential(rate=0.02)",
                                        "weibull(rate=0.4,shape=0.6)",
                                        clock)
                                .withFrailty(frailty))
                        .withBackground(people))
                .jointDistribution();
        JointDistribution law = horizon > 0 ? whole.restrictedTo(horizon) : whole;
        assertEquals(
                1,
                law.smoothPfsExpectation(u -> law.osGivenPfs(u).mean())
                        / law.os().mean(),
                1e-8);
    }

    /** An estimate first tries one sweep over all times, and follows the progressions much further. */
    @ParameterizedTest
    @CsvSource({"FORWARD, -0.02", "RESET, -0.3", "FORWARD, -1.5"})
    void aResampleFindsTheConcordanceOfLateSurvivors(Clock clock, double entryEffect) {
        IllnessDeathModel model = CATALOG.model(ModelSpec.of(
                        "lognormal(meanlog=1,sdlog=1.5)",
                        "exponential(rate=0.01)",
                        "lognormal(meanlog=0,sdlog=1)",
                        clock)
                .withEntryEffect(entryEffect));
        double exact = Laws.of(model, PatientMix.UNIFORM).concordance();
        assertEquals(
                exact,
                Accuracy.RESAMPLE.apply(() -> Laws.of(model, PatientMix.UNIFORM).concordance()),
                2e-6);
        assertEquals(
                exact,
                Accuracy.ROUGH.apply(() -> Laws.of(model, PatientMix.UNIFORM).concordance()),
                3e-4);
    }
}
