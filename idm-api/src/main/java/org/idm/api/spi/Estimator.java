package org.idm.api.spi;

import java.util.Optional;
import org.idm.api.Cohort;

/** Turns one arm's patients into a fit, without a look at the other arms. Implementations are safe to share between threads. */
public interface Estimator extends ModelTraits {
    /**
     * Fits a cohort.
     *
     * @throws org.idm.api.UndefinedException if there is no estimate, such as for an unbounded likelihood
     * @throws org.idm.api.InvalidInputException if the estimator cannot honour something in the data
     */
    Fit fit(Cohort cohort);

    /** Returns the estimator that uses covariates in this way, if it adjusts for them. */
    default Optional<Estimator> adjusted(Adjustment adjustment) {
        return Optional.empty();
    }

    /** Returns whether it chooses families from the data. */
    default boolean chooses() {
        return false;
    }

    /** Returns the estimator with the families that suit all these arms best, if it {@link #chooses}. It throws as {@link #fit(Cohort)} does. */
    default Estimator chosenFor(Arms trial) {
        return this;
    }

    /** Fits endpoints that no patient links, if it {@link #takesUnlinked}. It throws as {@link #fit(Cohort)} does. */
    default UnlinkedFit fit(Unlinked arm) {
        throw new UnsupportedOperationException(description());
    }
}
