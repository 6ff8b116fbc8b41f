package org.idm.parametric.optimiser;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.idm.core.numeric.Accuracy;
import org.junit.jupiter.api.Test;

class NewtonTest {
    private static Newton climb(Surface f) {
        return new Newton(f, new double[2], new double[] {1, 1}, null);
    }

    /** A normal log density with the means 3 and −2, the deviations 1 and 0.01, and the correlation 0.99. */
    @Test
    void aQuadraticGivesItsMaximumAndCovariance() {
        Newton newton = climb(p -> {
            double x = p[0] - 3;
            double y = (p[1] + 2) / 0.01;
            return -(x * x - 1.98 * x * y + y * y) / (2 * (1 - 0.99 * 0.99));
        });
        assertEquals(Newton.Outcome.MAXIMUM, newton.outcome());
        assertArrayEquals(new double[] {3, -2}, newton.point(), 1e-6);
        assertEquals(
                0.0099,
                Arrays.stream(newton.axes())
                        .mapToDouble(axis -> axis[0] * axis[1])
                        .sum(),
                1e-7);
    }

    @Test
    void aCurvedRidgeIsFollowed() {
        assertArrayEquals(
                new double[] {1, 1},
                climb(p -> -Math.pow(1 - p[0], 2) - 100 * Math.pow(p[1] - p[0] * p[0], 2))
                        .point(),
                1e-5);
    }

    @Test
    void aPlateauAndAnEndlessRiseNameTheirVariable() {
        Newton flat = climb(p -> -p[0] * p[0] - Math.exp(-p[1]));
        assertEquals(Newton.Outcome.FLAT, flat.outcome());
        assertEquals(List.of(1), flat.suspects());
        Newton rising = climb(p -> p[0] - p[1] * p[1]);
        assertEquals(Newton.Outcome.FAILED, rising.outcome());
        assertEquals(List.of(0), rising.suspects());
    }

    @Test
    void aResampleGivesUpAnImproperRiseEarly() {
        Function<Boolean, Double> end = improper -> {
            Newton climb = Accuracy.RESAMPLE.apply(() -> new Newton(
                    new Surface() {
                        @Override
                        public double height(double[] x) {
                            return x[0] / 100 - x[1] * x[1];
                        }

                        @Override
                        public boolean isImproper(double[] x) {
                            return improper;
                        }
                    },
                    new double[2],
                    new double[] {1, 1},
                    null));
            assertEquals(Newton.Outcome.FAILED, climb.outcome());
            return climb.point()[0];
        };
        assertTrue(end.apply(true) < 400 && end.apply(false) > 4000);
    }

    /** A narrow form of Rosenbrock's ridge has its top at (1, 1), and gains under 5e-4 a step on the way. */
    @Test
    void aResampleLeavesABentRidgeOnlyWhereHeightsAreCostly() {
        Function<Boolean, Newton> climb = costly -> Accuracy.RESAMPLE.apply(() -> new Newton(
                new Surface() {
                    @Override
                    public double height(double[] x) {
                        return -1e-2 * Math.pow(1 - x[0], 2) - 1e3 * Math.pow(x[1] - x[0] * x[0], 2);
                    }

                    @Override
                    public boolean isCostly() {
                        return costly;
                    }
                },
                new double[2],
                new double[] {1, 1},
                null));
        assertEquals(Newton.Outcome.FLAT, climb.apply(true).outcome());
        assertTrue(climb.apply(true).point()[0] < climb.apply(false).point()[0]);
    }
}
