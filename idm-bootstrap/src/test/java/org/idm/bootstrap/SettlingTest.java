package org.idm.bootstrap;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.idm.api.Range;
import org.idm.api.spi.Bounds;
import org.idm.core.numeric.Vectors;
import org.junit.jupiter.api.Test;

/** Rough replicates are close ones with noise, and the limits must be those of the close ones alone. */
class SettlingTest {
    private static final int COUNT = 1000;
    private static final double ESTIMATE = 0.1;
    private final SplittableRandom random = new SplittableRandom(1);
    private final BitSet asked = new BitSet();

    private double[] draw() {
        return DoubleStream.generate(random::nextGaussian).limit(COUNT).toArray();
    }

    private static Replicates replicates(Bootstrap method, double[] values, Settling.Rough rough) {
        return new Replicates(
                method, ESTIMATE, values, rough, Map.of("all", new double[] {-1, -2, 3}), Bounds.of(Range.REAL), 0.95);
    }

    private Replicates rough(Bootstrap method, double[] close, DoubleUnaryOperator blur) {
        double[] values = Arrays.stream(close).map(blur).toArray();
        return replicates(
                method,
                values,
                new Settling.Rough(
                        values,
                        asked::set,
                        i -> {
                            assertTrue(asked.get(i));
                            return close[i];
                        },
                        i -> false));
    }

    private double noisy(double x) {
        return x + random.nextDouble(-0.005, 0.005);
    }

    private static void assertSameLimits(Bootstrap method, double[] close, Replicates settled) {
        assertArrayEquals(method.limits(replicates(method, close, null), ESTIMATE), method.limits(settled, ESTIMATE));
    }

    @Test
    void aFewCloseValuesGiveTheExactLimits() {
        for (Bootstrap method : List.of(new Percentile(), new Basic(), new Bca())) {
            for (int trial = 0; trial < 20; trial++) {
                asked.clear();
                double[] close = draw();
                assertSameLimits(
                        method,
                        close,
                        Settling.of(List.of(rough(method, close, this::noisy))).get(0));
                assertTrue(asked.cardinality() < COUNT / 10);
            }
        }
    }

    @Test
    void aDifferenceIsSettledAtItsOwnLimits() {
        Bootstrap method = new Percentile();
        double[] own = draw();
        double[] reference = draw();
        List<Replicates> arms =
                Settling.of(List.of(rough(method, own, this::noisy), rough(method, reference, this::noisy)));
        assertSameLimits(method, Vectors.plus(own, -1, reference), (Replicates)
                arms.get(0).minus(arms.get(1)));
        assertSameLimits(method, Vectors.plus(own, -1, reference), (Replicates)
                arms.get(0).minus(replicates(method, reference, null)));
    }

    @Test
    void errorsThatWouldChangeTheStandardErrorAreRemoved() {
        Bootstrap method = new Percentile();
        double[] close = draw();
        for (double stretch : new double[] {1.006, 1.02, 0.7}) {
            assertEquals(
                    replicates(method, close, null).standardDeviation(),
                    Settling.of(List.of(rough(method, close, x -> stretch * x)))
                            .get(0)
                            .standardDeviation(),
                    3e-3 * replicates(method, close, null).standardDeviation());
            assertTrue(stretch != 1.006 || asked.cardinality() < COUNT / 3);
        }
    }

    @Test
    void failedAndInfiniteReplicatesKeepTheirPlaces() {
        Bootstrap method = new Percentile();
        double[] close = draw();
        Arrays.fill(close, 0, 30, Double.NaN);
        Arrays.fill(close, 30, 40, Double.POSITIVE_INFINITY);
        assertSameLimits(
                method,
                close,
                Settling.of(List.of(rough(method, close, this::noisy))).get(0));
    }

    @Test
    void roundingDoesNotDecideATieWithTheEstimate() {
        assertEquals(
                0.5,
                replicates(new Bca(), new double[] {-1, 0, ESTIMATE - 1e-12, ESTIMATE - 2e-12, 1, 2}, null)
                        .shareBelow(ESTIMATE));
    }

    @Test
    void anOutlierThatDecidesTheStandardErrorIsComputedClosely() {
        Bootstrap method = new Percentile();
        double[] close = draw();
        close[0] = 500;
        assertEquals(
                replicates(method, close, null).standardDeviation(),
                Settling.of(List.of(rough(method, close, x -> x > 100 ? 2 * x : x)))
                        .get(0)
                        .standardDeviation());
    }
}
