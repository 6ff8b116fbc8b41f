package org.idm.bootstrap;

import org.idm.api.spi.Arms;
import org.idm.api.spi.Estimates;
import org.idm.api.spi.Replicate;
import org.idm.api.spi.Resampling;

/** The replicates of the patient bootstrap. The last number of each says whether its fit is on a plateau. */
record Resamples(Estimates estimates, Resampling resampler, boolean rough) implements Replicate {
    @Override
    public double[] compute(int index) {
        Arms resample = resampler.resample(index);
        return rough ? estimates.reestimateRoughly(resample) : estimates.reestimateWithPlateau(resample);
    }

    static boolean isOnPlateau(double[] replicate) {
        return replicate[replicate.length - 1] == 1;
    }
}
