package org.idm.bootstrap;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.spi.Estimates;
import org.idm.api.spi.Replicate;
import org.idm.core.replicate.RandomStreams;
import org.idm.core.replicate.Resampler;

/** Leaves out one patient at a time; in a large cohort, one of a thousand random blocks, whose skewness adds up to the same. */
final class Jackknife implements Replicate {
    private static final long serialVersionUID = 1L;
    private static final int MOST_BLOCKS = 1000;

    private final Estimates estimates;
    private final String group;
    private final int[] order;

    Jackknife(Estimates estimates, String group, long seed) {
        this.estimates = estimates;
        this.group = group;
        order = Resampler.urn(estimates.arms().cohort(group));
        SplittableRandom random = RandomStreams.of(seed, group, -1);
        for (int i = order.length - 1; i > 0; i--) {
            int other = RandomStreams.below(random, i + 1);
            int kept = order[i];
            order[i] = order[other];
            order[other] = kept;
        }
    }

    int size() {
        return Math.min(order.length, MOST_BLOCKS);
    }

    @Override
    public double[] compute(int index) {
        Cohort cohort = estimates.arms().cohort(group);
        int[] counts = IntStream.range(0, cohort.size()).map(cohort::weight).toArray();
        for (int i = index; i < order.length; i += size()) {
            counts[order[i]]--;
        }
        return estimates.reestimate(
                estimates.arms().map((arm, patients) -> arm.equals(group) ? cohort.withWeights(counts) : patients));
    }
}
