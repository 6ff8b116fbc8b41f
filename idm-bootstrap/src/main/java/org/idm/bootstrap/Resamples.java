package org.idm.bootstrap;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.spi.Estimates;
import org.idm.api.spi.Replicate;
import org.idm.core.support.Streams;

/** The replicates of the patient bootstrap. Replicate i depends on the seed, the group and i, so all models share it. */
final class Resamples implements Replicate {
    private static final long serialVersionUID = 1L;

    private final Estimates estimates;
    private final long seed;
    /** Each patient's index, as often as the patient counts. */
    private final int[] urn;

    Resamples(Estimates estimates, long seed) {
        this.estimates = estimates;
        this.seed = seed;
        urn = urn(estimates.cohort());
    }

    static int[] urn(Cohort cohort) {
        int[] urn =
                new int[IntStream.range(0, cohort.size()).map(cohort::weight).sum()];
        for (int i = 0, filled = 0; i < cohort.size(); filled += cohort.weight(i++)) {
            Arrays.fill(urn, filled, filled + cohort.weight(i), i);
        }
        return urn;
    }

    Cohort resample(int index) {
        SplittableRandom random = Streams.of(seed, estimates.group(), index);
        int[] counts = new int[estimates.cohort().size()];
        for (int draw = 0; draw < urn.length; draw++) {
            counts[urn[Streams.below(random, urn.length)]]++;
        }
        return estimates.cohort().withWeights(counts);
    }

    @Override
    public double[] compute(int index) {
        return estimates.reestimate(resample(index));
    }
}
