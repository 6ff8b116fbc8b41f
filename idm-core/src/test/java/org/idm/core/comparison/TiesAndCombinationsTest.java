package org.idm.core.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.idm.core.numeric.Normal;
import org.idm.core.riskset.Stays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiesAndCombinationsTest {
    /** Five patients, of whom the first two fail together at time 1, and the third at time 2. */
    private static final double[] X = {1, 0, 1, 0, 0.5};

    private static final SurvivalData DATA =
            SurvivalData.of(Stays.of(new double[5], new double[] {1, 1, 2, 3, 3}), i -> 1, i -> i < 3);

    private static double byEnumeration(TieRule rule, double beta) {
        double[] r = Arrays.stream(X).map(x -> Math.exp(beta * x)).toArray();
        double all = Arrays.stream(r).sum();
        double pairs = (all * all - Arrays.stream(r).map(risk -> risk * risk).sum()) / 2;
        return Math.log(r[2]
                / (r[2] + r[3] + r[4])
                * r[0]
                * r[1]
                * switch (rule) {
                    case BRESLOW -> 1 / (all * all);
                    case EFRON -> 1 / (all * (all - (r[0] + r[1]) / 2));
                    case EXACT -> 1 / (all * (all - r[0])) + 1 / (all * (all - r[1]));
                    case DISCRETE -> 1 / pairs;
                });
    }

    @ParameterizedTest
    @EnumSource(TieRule.class)
    void eachRuleIsItsDefinition(TieRule rule) {
        CoxFit fit = new CoxFit(DATA, rule, i -> X[i]);
        double beta = fit.coefficient(0).orElseThrow().value();
        double step = 1e-3;
        assertEquals(byEnumeration(rule, beta), fit.logLikelihood(), 1e-12);
        assertEquals(byEnumeration(rule, beta - 1e-5), byEnumeration(rule, beta + 1e-5), 1e-13);
        assertEquals(
                step
                        / Math.sqrt(2 * byEnumeration(rule, beta)
                                - byEnumeration(rule, beta - step)
                                - byEnumeration(rule, beta + step)),
                fit.coefficient(0).orElseThrow().error(),
                1e-6);
    }

    /** A level without events drops out of every risk set in the limit. */
    @Test
    void aRunawayCovariateLeavesTheOthersTheirLimit() {
        SurvivalData more =
                SurvivalData.of(Stays.of(new double[6], new double[] {1, 1, 2, 3, 3, 4}), i -> 1, i -> i < 3);
        CoxFit fit = new CoxFit(more, TieRule.EFRON, i -> i < 5 ? X[i] : 1, i -> i < 5 ? 0 : 1);
        assertEquals(
                new CoxFit(DATA, TieRule.EFRON, i -> X[i])
                        .coefficient(0)
                        .orElseThrow()
                        .value(),
                fit.coefficient(0).orElseThrow().value(),
                1e-7);
        assertTrue(fit.coefficient(1).isEmpty());
        assertTrue(new CoxFit(DATA, TieRule.EFRON, i -> X[i], i -> 2 * X[i])
                .coefficient(0)
                .isEmpty());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 2, 7})
    void independentStatisticsHaveSidaksChance(double level) {
        double one = Normal.pValue(level);
        assertEquals(
                1,
                MaxCombo.beyond(level, new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}})
                        / -Math.expm1(3 * Math.log1p(-one)),
                1e-6);
        assertEquals(1, MaxCombo.beyond(level, new double[][] {{1}}) / one, 1e-12);
    }
}
