package org.idm.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.idm.api.Clock;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.ModelSpec;
import org.idm.api.UndefinedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ConditionalLawTest {
    private static final Catalog CATALOG = Catalog.load();

    private static JointDistribution law(String h01, String h02, String h12, Clock clock, double beta) {
        return ModelLaw.of(CATALOG.model(ModelSpec.of(h01, h02, h12, clock).withEntryEffect(beta)))
                .jointDistribution();
    }

    private static JointDistribution constant(Clock clock) {
        return law("exponential(rate=0.6)", "exponential(rate=0.2)", "exponential(rate=0.5)", clock, 0);
    }

    /** With constant hazards OS − PFS is 0 for a quarter, and else exponential; Pearson² is λ12² / (λ01² + 2·λ01·λ02 + λ12²). */
    @ParameterizedTest
    @EnumSource
    void constantHazardsGiveTheClosedForms(Clock clock) {
        Marginal os = constant(clock).osGivenPfs(3);
        assertArrayEquals(
                new double[] {1, 0.25, 0.75 * Math.exp(-1), 3, 3 + 2 * Math.log(1.5), 4.5, 3.75, 0.0625},
                new double[] {
                    os.survival(2.9),
                    os.mass(3),
                    os.survival(5),
                    os.quantile(0.2),
                    os.quantile(0.5),
                    os.mean(),
                    os.variance(),
                    os.tieProbability()
                },
                1e-8);
        assertEquals(0.25 / 0.85, CATALOG.measure("explained").value(constant(clock)), 1e-8);
        JointDistribution cut = constant(clock).restrictedTo(5);
        assertArrayEquals(
                new double[] {0.75 * Math.exp(-1), 3 - 1.5 * Math.expm1(-1), 5},
                new double[] {
                    cut.osGivenPfs(3).mass(5),
                    cut.osGivenPfs(3).mean(),
                    cut.osGivenPfs(5).mean()
                },
                1e-8);
        assertThrows(UndefinedException.class, () -> cut.osGivenPfs(6));
    }

    /** The laws of total expectation and variance; the marginal of OS comes from other integrals. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "weibull(rate=0.57,shape=1.5)|weibull(rate=1.1,shape=0.85)|FORWARD|0",
                "weibull(rate=1e-4,shape=0.7)|weibull(rate=1e-12,shape=3)|FORWARD|0",
                "piecewise(cuts=[1,2],rates=[0,2,0.5])|piecewise(cuts=[1.5],rates=[0.1,2])|FORWARD|0.3",
                "lognormal(meanlog=0,sdlog=1)|loglogistic(shape=3.5,scale=2)|RESET|0",
                "lognormal(meanlog=2,sdlog=1)|gompertz(rate=0.1,shape=0.1)|FORWARD|0",
                "lognormal(meanlog=2,sdlog=1)|weibull(rate=0.1,shape=0.8)|RESET|0.1",
                "loglogistic(shape=2.5,scale=2)|exponential(rate=0.2)|FORWARD|0",
                "gamma(shape=2,rate=1)|gompertz(rate=0.3,shape=0.2)|RESET|-0.1"
            })
    void conditionalMomentsAddUpToThoseOfOs(String h01, String h12, Clock clock, double beta) {
        JointDistribution whole = law(h01, h01.replace(")", ",hr=0.2)"), h12, clock, beta);
        for (JointDistribution law :
                List.of(whole, whole.restrictedTo(whole.os().quantile(0.7)))) {
            assertEquals(
                    1,
                    law.pfsExpectation(u -> law.osGivenPfs(u).mean()) / law.os().mean(),
                    1e-7);
            assertEquals(
                    1,
                    CATALOG.measure("explained").value(law)
                            + law.pfsExpectation(u -> law.osGivenPfs(u).variance())
                                    / law.os().variance(),
                    1e-7);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aDeclaredCellIsResolvedHoweverNarrow(Clock clock) {
        JointDistribution law = constant(clock);
        double[] pfs = {1.001, 1};
        double[] os = {2, 2.001};
        double cell = law.cdf(1.001, 2.001) - law.cdf(1, 2.001) - law.cdf(1.001, 2) + law.cdf(1, 2);
        assertEquals(
                1, law.expectation((x, y) -> x > 1 && x <= 1.001 && y > 2 && y <= 2.001 ? 1 / cell : 0, pfs, os), 1e-5);
    }

    @Test
    void aMissingMomentIsBlamedOnItsTransition() {
        assertTrue(assertThrows(
                        UndefinedException.class,
                        law("exponential(rate=1)", "none", "loglogistic(shape=1.2,scale=2)", Clock.RESET, 0)
                                .osGivenPfs(2)::variance)
                .getMessage()
                .contains("of 1->2 ends at 1.2"));
    }

    /** OS − PFS is independent of PFS, so Pearson² is Var PFS / (Var PFS + 25), with the log-logistic's own moments. */
    @Test
    void aPowerTailOfPfsIsFollowedOnTheForwardClock() {
        double b = Math.PI / 2.5;
        double variance = 4 * (2 * b / Math.sin(2 * b) - Math.pow(b / Math.sin(b), 2));
        JointDistribution law =
                law("loglogistic(shape=2.5,scale=2)", "none", "exponential(rate=0.2)", Clock.FORWARD, 0);
        assertEquals(
                variance / (variance + 25), Math.pow(CATALOG.measure("pearson").value(law), 2), 1e-7);
        assertEquals(variance / (variance + 25), CATALOG.measure("explained").value(law), 1e-7);
    }

    /** A Weibull of shape 1/2 has ∫ exp(−√t) dt = −2·(1 + √t)·exp(−√t). The times lie on powers of 4, beside them and between them. */
    @ParameterizedTest
    @EnumSource
    void theMeanLifeIsThatOfTheClosedForm(Clock clock) {
        JointDistribution whole = law("exponential(rate=0.1)", "none", "weibull(rate=1,shape=0.5)", clock, 0);
        for (double horizon : new double[] {17, 1e6}) {
            JointDistribution law = horizon < 1e6 ? whole.restrictedTo(horizon) : whole;
            for (double u : new double[] {1e-9, 0.2, 0.25, 1, 3.999, 4, 13, 16, 16.9999}) {
                double from = clock == Clock.RESET ? 0 : Math.sqrt(u);
                double to = Math.sqrt(clock == Clock.RESET ? horizon - u : horizon);
                assertEquals(
                        1,
                        (law.osGivenPfs(u).mean() - u) / (2 * (1 + from - (1 + to) * Math.exp(from - to))),
                        1e-8,
                        "at " + u);
            }
        }
    }
}
