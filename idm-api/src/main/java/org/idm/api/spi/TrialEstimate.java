package org.idm.api.spi;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.idm.api.Cohort;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Scope;

/** What a {@link TrialEstimator} learnt from a trial. Implementations are safe to share between threads. */
public interface TrialEstimate {
    /**
     * Returns the fit of an arm, or nothing if the estimator only compares. The engine finds its rows, intervals and differences.
     *
     * @throws org.idm.api.UndefinedException if that fit fails
     */
    default Optional<Fit> arm(String name) {
        return Optional.empty();
    }

    /** Returns the rows that take both arms' patients, with intervals of their own at this level. */
    default List<ResultRow> rows(Scope.Contrast contrast, String model, double level) {
        return List.of();
    }

    /** Returns the rows of all arms together. */
    default List<ResultRow> rows(String model) {
        return List.of();
    }

    /** Fits a resample of the trial, or of the arms {@link TrialEstimator#behind} one, starting from this fit. */
    TrialEstimate refit(Arms resample);

    /** Fits a trial in which some arms have other patients, and keeps the choices of this fit. The other arms are resamples. */
    default TrialEstimate refit(Arms others, Set<String> changed) {
        return refit(others);
    }

    /** Returns the patients to whom an arm was fitted, if they are not the recorded ones. */
    default Optional<Cohort> patients(String arm) {
        return Optional.empty();
    }
}
