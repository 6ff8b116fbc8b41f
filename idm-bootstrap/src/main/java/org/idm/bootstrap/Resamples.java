package org.idm.bootstrap;

import org.idm.api.spi.Estimates;
import org.idm.api.spi.Replicate;
import org.idm.core.replicate.Resampler;

/** The replicates of the patient bootstrap. */
record Resamples(Estimates estimates, Resampler resampler) implements Replicate {
    @Override
    public double[] compute(int index) {
        return estimates.reestimate(resampler.resample(index));
    }
}
