package org.idm.core.replicate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.idm.api.Cohort;

/** Draws the patient bootstrap of a group. Resample i depends on the seed, the group and i, so all models share it. */
public final class Resampler implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Cohort cohort;
    private final String group;
    private final long seed;
    private final int[] urn;

    public Resampler(Cohort cohort, String group, long seed) {
        this.cohort = cohort;
        this.group = group;
        this.seed = seed;
        urn = urn(cohort);
    }

    /** Returns each patient's index, as often as the patient counts. */
    public static int[] urn(Cohort cohort) {
        int[] urn =
                new int[IntStream.range(0, cohort.size()).map(cohort::weight).sum()];
        for (int i = 0, filled = 0; i < cohort.size(); filled += cohort.weight(i++)) {
            Arrays.fill(urn, filled, filled + cohort.weight(i), i);
        }
        return urn;
    }

    public Cohort resample(int index) {
        SplittableRandom random = RandomStreams.of(seed, group, index);
        int[] counts = new int[cohort.size()];
        for (int draw = 0; draw < urn.length; draw++) {
            counts[urn[RandomStreams.below(random, urn.length)]]++;
        }
        return cohort.withWeights(counts);
    }
}
