package org.idm.core.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.idm.api.UndefinedException;
import org.junit.jupiter.api.Test;

/** Expected values are elementary integrals. */
class IntegralsTest {
    /** Integrates f over all positive times, for an f whose rest is about t·f(t). */
    private static double toInfinity(DoubleUnaryOperator f, double... breakpoints) {
        LogTimeIntegral integral = new LogTimeIntegral(
                new LogTimeIntegral.Integrand() {
                    private double last = 1;
                    private double rest = 1;

                    @Override
                    public double attempt(double[] times, double width, double[][] values) {
                        Arrays.setAll(values[0], i -> times[i] * f.applyAsDouble(times[i]));
                        last = times[times.length - 1] < 1 ? 1 : values[0][times.length - 1];
                        return 0;
                    }

                    @Override
                    public void accept() {
                        rest = last;
                    }

                    @Override
                    public double remaining() {
                        return rest;
                    }
                },
                1,
                1,
                breakpoints,
                1);
        integral.run(1e-30, Double.POSITIVE_INFINITY, 1);
        return integral.total(0);
    }

    @Test
    void aPoleAtZeroAndAPowerTailAreIntegrated() {
        assertEquals(Math.sqrt(Math.PI), toInfinity(t -> Math.exp(-t) / Math.sqrt(t)), 1e-9);
        assertEquals(10, toInfinity(t -> Math.pow(1 + t, -1.1)), 1e-7);
    }

    @Test
    void aJumpIsFoundWhetherDeclaredOrNot() {
        DoubleUnaryOperator f = t -> (t < 0.7 ? 1 : 3) * Math.exp(-t);
        assertEquals(1 + 2 * Math.exp(-0.7), toInfinity(f, 0.7), 1e-12);
        assertEquals(1 + 2 * Math.exp(-0.7), toInfinity(f), 1e-8);
    }

    @Test
    void aDivergentIntegralIsNotComputed() {
        assertEquals(
                UndefinedException.Reason.NOT_COMPUTED,
                assertThrows(UndefinedException.class, () -> toInfinity(t -> 1 / (1 + t)))
                        .reason());
    }

    @Test
    void aNestedIntegralNeedsNoFurtherValues() {
        Quadrature both = new Quadrature(
                (x, values) -> {
                    values[0] = Math.cos(x);
                    values[1] = Math.abs(x - 1);
                },
                new double[2],
                new double[] {0, 3});
        assertEquals(2.5, both.integral(1), 1e-9);
        assertEquals(Math.pow(Math.sin(3), 2) / 2, both.nestedIntegral(0, 0), 1e-12);
    }

    @Test
    void anInterruptEndsAnIntegralFromWithin() {
        assertThrows(
                CancellationException.class,
                () -> toInfinity(t -> {
                    Thread.currentThread().interrupt();
                    return Math.exp(-t);
                }));
        assertTrue(Thread.interrupted());
    }

    @Test
    void aCompensatedSumKeepsSmallTerms() {
        CompensatedSum sum = new CompensatedSum(1);
        IntStream.range(0, 1000).forEach(i -> sum.add(1e-17));
        assertEquals(1 + 1e-14, sum.value(), 3e-16);
    }
}
