package org.idm.core.replicate;

import java.util.HashMap;
import java.util.Objects;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Resampling;

/** Draws resamples of a whole trial, within each arm. An arm gets the weights that it would get alone, so all models share them. */
public final class TrialResampler implements Resampling {
    private static final long serialVersionUID = 1L;

    private final Arms trial;
    private final HashMap<String, Resampler> byArm = new HashMap<>();

    public TrialResampler(Arms trial, long seed) {
        this.trial = trial;
        trial.cohorts().forEach((arm, cohort) -> byArm.put(arm, new Resampler(cohort, arm, seed)));
    }

    @Override
    public Arms resample(int index) {
        return trial.map((arm, cohort) -> Objects.requireNonNull(byArm.get(arm)).resample(index));
    }
}
