package org.idm.core.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundariesTest {
    private static double[] numbers(String list) {
        return Arrays.stream(list.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** R's mvtnorm: uniroot on pmvnorm, by TVPACK and for four looks by Miwa. */
    @ParameterizedTest
    @CsvSource({
        "obrien-fleming,0,0.015,400,97 211 388,4.802475771 3.152053550 2.176791969",
        "obrien-fleming,0,0.025,400,398 399 400,1.966190925 2.022229356 2.042821048",
        "pocock,0,0.025,400,40 50 400,2.655110048 2.837036076 2.038237923",
        "hwang-shih-decani,-2,0.02,300,60 150 240 310,2.959721792 2.636037244 2.361212822 2.209495405"
    })
    void theyAgreeWithR(String spending, double gamma, double alpha, int planned, String counts, String expected) {
        double[] events = numbers(counts);
        Boundaries boundaries = new Boundaries(alpha, new AlphaSpending(spending, gamma), planned, events.length);
        for (int look = 0; look < events.length; look++) {
            double z = numbers(expected)[look];
            assertEquals(z, boundaries.at(events, look), 1e-7);
            assertTrue(boundaries.crossed(z + 1e-6, events, look));
            assertFalse(boundaries.crossed(z - 1e-6, events, look));
        }
    }

    /** Each leaves one test with all the alpha, whose boundary is the normal quantile. */
    @ParameterizedTest
    @CsvSource({"0 0 300,2", "300 300 300,2", "1 2 300,2", "400 500 600,0"})
    void looksThatSpendNothingCostNothing(String counts, int look) {
        double[] events = numbers(counts);
        Boundaries boundaries = new Boundaries(0.025, new AlphaSpending(AlphaSpending.OBRIEN_FLEMING, 0), 400, 3);
        assertEquals(1.959963984540054, boundaries.at(events, look), 1e-9);
        assertFalse(boundaries.crossed(Double.NaN, events, look));
        assertEquals(look == 0, Double.isInfinite(boundaries.at(events, 2)));
    }

    /** A Brownian motion stands in for the score. */
    @Property(seed = "1", tries = 12)
    void theyHoldTheLevelAtAnyEvents(@ForAll long seed) {
        Random random = new Random(seed);
        double[] events = random.ints(2 + random.nextInt(6), 1, 450)
                .sorted()
                .asDoubleStream()
                .toArray();
        Boundaries boundaries = new Boundaries(
                0.2,
                List.of(
                                new AlphaSpending(AlphaSpending.OBRIEN_FLEMING, 0),
                                new AlphaSpending(AlphaSpending.POCOCK, 0),
                                new AlphaSpending(AlphaSpending.HWANG_SHIH_DECANI, random.nextInt(20) - 10))
                        .get(random.nextInt(3)),
                400,
                events.length);
        double[] limits = IntStream.range(0, events.length)
                .mapToDouble(look -> boundaries.at(events, look) * Math.sqrt(events[look]))
                .toArray();
        int crossings = 0;
        for (int trial = 0; trial < 100_000; trial++) {
            double score = 0;
            for (int look = 0; look < events.length; look++) {
                score += random.nextGaussian() * Math.sqrt(events[look] - (look == 0 ? 0 : events[look - 1]));
                if (score > limits[look]) {
                    crossings++;
                    break;
                }
            }
        }
        assertEquals(0.2, crossings / 1e5, 0.005);
    }
}
