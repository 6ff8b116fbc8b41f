package org.idm.bootstrap;

import org.idm.api.spi.Estimates;
import org.idm.api.spi.Replicate;
import org.idm.api.spi.Resampling;

/** The replicates of the patient bootstrap. The last number of each says whether its fit is on a plateau. */
record Resamples(Estimates estimates, Resampling resampler) implements Replicate {
    @Override
    public double[] compute(int index) {
        return estimates.reestimateWithPlateau(resampler.resample(index));
    }
}
