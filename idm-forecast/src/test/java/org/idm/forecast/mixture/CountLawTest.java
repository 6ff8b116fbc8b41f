package org.idm.forecast.mixture;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.idm.core.numeric.Normal;
import org.junit.jupiter.api.Test;

class CountLawTest {
    @Test
    void equalChancesGiveTheBinomialLaw() {
        double[] chances = new double[203];
        Arrays.fill(chances, 0.3);
        double[] law = CountLaw.of(chances);
        BinomialDistribution binomial = new BinomialDistribution(null, 203, 0.3);
        IntStream.rangeClosed(0, 203).forEach(k -> assertEquals(binomial.probability(k), law[k], 1e-12));
        assertEquals(binomial.inverseCumulativeProbability(0.025), CountLaw.quantile(law, 0.025));
    }

    @Test
    void unequalChancesAgreeWithEnumeration() {
        assertArrayEquals(
                new double[] {0, 0.9 * 0.5, 0.1 * 0.5 + 0.9 * 0.5, 0.1 * 0.5, 0},
                CountLaw.of(new double[] {0.1, 1, 0.5, 0}),
                1e-15);
    }

    /** Small chances make the most skewed count, and these have just the variance from which the expansion is used. */
    @Test
    void theExpansionForResamplesIsNearTheExactLaw() {
        for (double[] chances : List.of(
                new Random(1).doubles(1700, 0, 0.02).toArray(),
                new Random(1).doubles(100).toArray())) {
            double worst = IntStream.range(1, 100)
                    .mapToDouble(needed -> Math.abs(Normal.cdf(TargetTimeLaw.quantile(chances, needed, true))
                            - Normal.cdf(TargetTimeLaw.quantile(chances, needed, false))))
                    .max()
                    .orElseThrow();
            assertTrue(worst > 0 && worst < 4e-4, "off by " + worst);
        }
    }
}
