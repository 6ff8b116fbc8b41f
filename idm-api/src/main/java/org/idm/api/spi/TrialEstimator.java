package org.idm.api.spi;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Turns all arms of a trial into estimates. An {@link Estimator} becomes one through an adapter. Implementations are safe to share between threads. */
public interface TrialEstimator extends ModelTraits {
    /**
     * Fits the trial. The work on an arm may wait until that arm is asked for.
     *
     * @throws org.idm.api.InvalidInputException if the estimator cannot honour something in the data
     */
    TrialEstimate fit(Arms trial);

    /** Returns the estimator that uses covariates in this way, if it can. */
    Optional<TrialEstimator> adjusted(Adjustment adjustment);

    /** Returns whether all that it gives compares an arm with the reference. */
    default boolean onlyCompares() {
        return false;
    }

    /** Returns the arms on which one arm's fit depends. Only those are resampled for its intervals, and sent to a cluster. */
    default Arms behind(String arm, Arms trial) {
        return trial;
    }

    /** Returns the arms on which the fits of an arm and of the reference depend. */
    default Arms behindBoth(String arm, Arms trial) {
        Set<String> names = new HashSet<>(behind(arm, trial).cohorts().keySet());
        names.addAll(behind(trial.reference(), trial).cohorts().keySet());
        return trial.only(names);
    }

    /** Returns the estimator that stratifies and adjusts so, as far as it does either. */
    default TrialEstimator comparing(Factors factors) {
        return this;
    }

    /** Returns whether it gives hazard ratios, which can be adjusted. */
    default boolean givesRatios() {
        return false;
    }
}
