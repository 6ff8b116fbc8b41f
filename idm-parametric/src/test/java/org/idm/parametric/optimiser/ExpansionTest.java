package org.idm.parametric.optimiser;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.idm.core.numeric.Vectors;
import org.junit.jupiter.api.Test;

/** Normal samples, whose maximum under any weights is the weighted mean and variance. */
class ExpansionTest {
    private static final double[] SAMPLE =
            new SplittableRandom(1).doubles(400, -1, 3).toArray();

    private static double[] maximum(IntToDoubleFunction weights) {
        double count = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < SAMPLE.length; i++) {
            double weight = weights.applyAsDouble(i);
            count += weight;
            sum += weight * SAMPLE[i];
            squares += weight * SAMPLE[i] * SAMPLE[i];
        }
        return new double[] {sum / count, Math.log(squares / count - Math.pow(sum / count, 2)) / 2};
    }

    private static final double[] ORIGIN = maximum(i -> 1);
    private static final double[] ERRORS = {Math.exp(ORIGIN[1]) / 20, 1 / Math.sqrt(800)};

    private static Optional<Expansion> expansion(double largestMean) {
        return Expansion.of(
                x -> Arrays.stream(SAMPLE)
                        .map(y ->
                                x[0] > largestMean ? Double.NaN : -x[1] - Math.pow((y - x[0]) / Math.exp(x[1]), 2) / 2)
                        .toArray(),
                ORIGIN,
                new double[][] {{ERRORS[0], 0}, {0, ERRORS[1]}},
                SAMPLE.length,
                i -> 1);
    }

    @Test
    void itsSummitIsNearTheMaximumOfAResample() {
        Expansion expansion = expansion(9).orElseThrow();
        SplittableRandom random = new SplittableRandom(2);
        for (int resample = 0; resample < 50; resample++) {
            int[] weights = new int[SAMPLE.length];
            random.ints(SAMPLE.length, 0, SAMPLE.length).forEach(i -> weights[i]++);
            assertEquals(
                    0,
                    Vectors.length(
                            Vectors.plus(
                                    expansion.summit(i -> weights[i]).orElseThrow().point,
                                    -1,
                                    maximum(i -> weights[i])),
                            ERRORS),
                    0.01);
        }
    }

    @Test
    void itGivesNothingFarAwayOrBesideAnEdge() {
        assertTrue(expansion(9).orElseThrow().summit(i -> SAMPLE[i] > 1 ? 2 : 0).isEmpty());
        assertTrue(expansion(ORIGIN[0]).isEmpty());
    }
}
