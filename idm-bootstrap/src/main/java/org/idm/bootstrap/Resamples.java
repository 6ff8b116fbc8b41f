package org.idm.bootstrap;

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
        Cohort cohort = estimates.cohort();
        urn = IntStream.range(0, cohort.size())
                .flatMap(i -> IntStream.range(0, cohort.weight(i)).map(copy -> i))
                .toArray();
    }

    Cohort resample(int index) {
        SplittableRandom random = Streams.of(seed, estimates.group(), index);
        int[] counts = new int[estimates.cohort().size()];
        for (int draw = 0; draw < urn.length; draw++) {
            counts[urn[(int) Math.multiplyHigh(random.nextLong() >>> 1, 2L * urn.length)]]++;
        }
        return estimates.cohort().withWeights(counts);
    }

    @Override
    public double[] compute(int index) {
        return estimates.reestimate(resample(index));
    }
}
