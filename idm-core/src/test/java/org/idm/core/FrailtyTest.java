package org.idm.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Gamma;
import org.idm.api.Clock;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.core.law.hazard.Hazards;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The closed forms of a frailty, against a rule over Z of laws without one, and against simulation. */
class FrailtyTest {
    private static final Catalog CATALOG = Catalog.load();

    private static IllnessDeathModel weibull(Clock clock, double beta) {
        return CATALOG.model(ModelSpec.of(
                        "weibull(rate=0.5,shape=1.4)",
                        "weibull(rate=0.1,shape=0.8)",
                        "weibull(rate=0.7,shape=1.2)",
                        clock)
                .withEntryEffect(beta));
    }

    private static JointDistribution law(String h01, String h02, String h12, double variance) {
        return ModelLaw.of(
                        CATALOG.model(ModelSpec.of(h01, h02, h12, Clock.RESET).withFrailty(variance)))
                .jointDistribution();
    }

    /** The trapezoid rule in log Z. Below its first node, patients are as good as that one. */
    private static double overZ(IllnessDeathModel model, double variance, ToDoubleFunction<JointDistribution> value) {
        double step = Math.min(0.4, 0.7 * Math.sqrt(variance));
        GammaDistribution gamma = new GammaDistribution(null, 1 / variance, variance);
        double first = Math.max(-22, Math.log(Math.max(1e-300, gamma.inverseCumulativeProbability(1e-14))) - 4 * step);
        double sum = 0;
        double mass = 0;
        double lowest = Double.NaN;
        for (double x = first; x < 0 || mass == 0 || gamma.density(Math.exp(x)) > 1e-15; x += step) {
            IllnessDeathModel given = model;
            for (Transition transition : Transition.values()) {
                given = given.withHazard(transition, Hazards.scaled(model.hazard(transition), Math.exp(x)));
            }
            double at = value.applyAsDouble(ModelLaw.of(given).jointDistribution());
            double weight = step * Math.exp(x + gamma.logDensity(Math.exp(x)));
            lowest = Double.isNaN(lowest) ? at : lowest;
            sum += weight * at;
            mass += weight;
        }
        return sum + (1 - mass) * lowest;
    }

    @ParameterizedTest
    @CsvSource({"0.0001, RESET, 0", "0.0001, FORWARD, 0", "0.7, RESET, -0.3", "10, RESET, 0", "10, FORWARD, 0.2"})
    void theLawIsTheMixOverZ(double variance, Clock clock, double beta) {
        IllnessDeathModel model = weibull(clock, beta);
        JointDistribution frail = ModelLaw.of(model.withFrailty(variance)).jointDistribution();
        for (ToDoubleFunction<JointDistribution> value : List.<ToDoubleFunction<JointDistribution>>of(
                law -> law.os().survival(2), law -> law.cdf(0.7, 1.5), law -> law.survival(0.7, 1.5))) {
            assertEquals(overZ(model, variance, value), value.applyAsDouble(frail), 1e-7);
        }
    }

    /** Under constant hazards both times are those without a frailty over Z, and E[1/Z²] = 1 / ((1 − θ)(1 − 2θ)). */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.2, 0.49})
    void constantHazardsHaveMomentsInClosedForm(double variance) {
        JointDistribution law = law("exponential(rate=1)", "none", "exponential(rate=2)", variance);
        double first = 1 / (1 - variance);
        double second = first / (1 - 2 * variance);
        double pfs = 2 * second - first * first;
        double os = 3.5 * second - 2.25 * first * first;
        assertEquals(1.5 * first, law.os().mean(), 1e-7);
        assertEquals(1, law.pfs().variance() / pfs, 1e-7);
        assertEquals(1, law.os().variance() / os, 1e-7);
        assertEquals(1, law.covariance() / (2.5 * second - 1.5 * first * first), 1e-7);
    }

    /** PFS has Burr's law, whose second moment is θ^(−2/k)·Γ(1 + 2/k)·Γ(1/θ − 2/k) / Γ(1/θ). H overflows long before that integral is spent. */
    @Test
    void aSteepHazardKeepsItsWholeTail() {
        double variance = 2.95;
        Marginal pfs = law("weibull(rate=1,shape=6)", "none", "weibull(rate=1,shape=8)", variance)
                .pfs();
        double second = Math.pow(variance, -1.0 / 3)
                * Gamma.gamma(4.0 / 3)
                * Gamma.gamma(1 / variance - 1.0 / 3)
                / Gamma.gamma(1 / variance);
        assertEquals(1, (pfs.variance() + pfs.mean() * pfs.mean()) / second, 1e-7);
    }

    @Test
    void theTailsDecideWhatExists() {
        String steep = "weibull(rate=1,shape=3)";
        assertTrue(law(steep, "none", "weibull(rate=1,shape=1.1)", 1).os().mean() > 0);
        assertDoesNotExist(
                () -> law(steep, "none", "weibull(rate=1,shape=1.1)", 1).os().variance());
        assertDoesNotExist(
                () -> law(steep, "none", "weibull(rate=1,shape=0.9)", 1).os().mean());
        assertDoesNotExist(
                () -> law("exponential(rate=1)", "none", steep, 0.5).pfs().variance());
        assertDoesNotExist(() ->
                law("lognormal(meanlog=0,sdlog=1)", "none", steep, 0.001).pfs().mean());
        assertDoesNotExist(() ->
                law("cure:exponential(cured=0.3,rate=1)", "none", steep, 1).concordance());
        // Those who progress do so early and are frail, so the index is 0.9·(1/θ + 1).
        assertTrue(law("cure:exponential(cured=0.3,rate=1)", steep, "weibull(rate=1,shape=0.9)", 1)
                        .os()
                        .mean()
                > 0);
        String gompertz = "gompertz(rate=0.2,shape=0.5)";
        assertTrue(law(gompertz, gompertz, gompertz, 4).covariance() > 0);
    }

    private static void assertDoesNotExist(Executable value) {
        assertEquals(
                UndefinedException.Reason.DOES_NOT_EXIST,
                assertThrows(UndefinedException.class, value).reason());
    }

    /** The sampler draws no Z, and the law takes no draw. */
    @ParameterizedTest
    @EnumSource(Clock.class)
    void drawnPatientsFollowTheLaw(Clock clock) {
        IllnessDeathModel model = weibull(clock, 0).withFrailty(3);
        PathSampler sampler = PathSampler.of(model);
        SplittableRandom random = new SplittableRandom(1);
        int pairs = 40_000;
        double concordance = 0;
        double both = 0;
        for (int i = 0; i < pairs; i++) {
            Patient a = sampler.draw(random, Double.POSITIVE_INFINITY);
            Patient b = sampler.draw(random, Double.POSITIVE_INFINITY);
            concordance += Math.signum(a.pfs() - b.pfs()) * Math.signum(a.os() - b.os()) / pairs;
            both += a.pfs() <= 1 && a.os() <= 3 ? 1.0 / pairs : 0;
        }
        JointDistribution law = ModelLaw.of(model).jointDistribution();
        assertEquals(concordance, law.concordance(), 0.01);
        assertEquals(both, law.cdf(1, 3), 0.008);
    }

    /** After a progression at u, Z is gamma with the shape 1/θ + 1 and the rate 1/θ + H0(u). */
    @Test
    void aProgressionTellsOfTheFrailty() {
        ModelLaw law = ModelLaw.of(
                CATALOG.model(ModelSpec.of("exponential(rate=1)", "none", "exponential(rate=2)", Clock.RESET)
                        .withFrailty(0.5)));
        assertEquals(Math.pow(5.0 / 9, 3), law.survivalAfterProgression(3, 5), 1e-12);
        assertEquals(3 + 5.0 / 4, law.jointDistribution().osGivenPfs(3).mean(), 1e-7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.1, 31, Double.NaN})
    void anImpossibleVarianceIsRefused(double variance) {
        assertThrows(InvalidInputException.class, () -> weibull(Clock.RESET, 0).withFrailty(variance));
    }

    /** Of those who progress at u, the hazard of 0→1 is the fourth root of all leaving, so the index is 1 + 1 − 1/4. The mean is from SciPy's quad. */
    @Test
    void twoGompertzHazardsLeaveTheTailOfTheirRatio() {
        assertEquals(
                2.66167,
                law("gompertz(rate=1,shape=0.5)", "gompertz(rate=0.1,shape=2)", "exponential(rate=1)", 1)
                        .os()
                        .mean(),
                1e-5);
    }
}
