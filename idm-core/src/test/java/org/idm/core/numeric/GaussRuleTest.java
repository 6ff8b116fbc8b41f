package org.idm.core.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GaussRuleTest {
    private static double[] at(GaussRule rule, DoubleUnaryOperator f) {
        return IntStream.range(0, GaussRule.SIZE).mapToDouble(rule::node).map(f).toArray();
    }

    /** With n nodes, Radau's rule is exact to degree 2n − 2 and Lobatto's to 2n − 3. */
    @Test
    void polynomialsAreExactUpToTheOrder() {
        assertEquals(1.0 / 31, GaussRule.RADAU.integral(at(GaussRule.RADAU, x -> Math.pow(x, 30))), 1e-14);
        assertEquals(1.0 / 30, GaussRule.LOBATTO.integral(at(GaussRule.LOBATTO, x -> Math.pow(x, 29))), 1e-14);
    }

    @Test
    void theInterpolantGivesValuesAndRunningIntegrals() {
        for (GaussRule rule : List.of(GaussRule.RADAU, GaussRule.LOBATTO)) {
            double[] values = at(rule, Math::exp);
            assertEquals(Math.exp(0.3), rule.interpolate(values, 0.3), 1e-13);
            assertEquals(1, rule.atZero(values), 1e-12);
            assertEquals(Math.expm1(rule.node(6)), rule.integralTo(6, values), 1e-14);
            assertTrue(rule.error(values) < 1e-13 && rule.error(at(rule, x -> x < 0.4 ? 0 : 1)) > 0.01);
        }
    }

    @Test
    void aSystemThatNeedsPivotingIsSolved() {
        Lu system = new Lu(2);
        system.row(0)[1] = 2;
        system.row(1)[0] = 3;
        system.row(1)[1] = 1;
        system.factor();
        double[] b = {4, 5};
        system.solve(b);
        assertArrayEquals(new double[] {1, 2}, b, 1e-15);
    }
}
