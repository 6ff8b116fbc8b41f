package org.idm.api.spi;

import java.util.List;
import java.util.Optional;
import org.idm.api.Cohort;
import org.idm.api.estimand.Estimand;

/** Turns patients into a fit. Implementations are safe to share between threads. */
public interface Estimator {
    /**
     * Fits a cohort.
     *
     * @throws org.idm.api.UndefinedException if there is no estimate, such as for an unbounded likelihood
     * @throws org.idm.api.InvalidInputException if the estimator cannot honour something in the data
     */
    Fit fit(Cohort cohort);

    /** Says what it is, as a report's account of the methods puts it after the model's name. */
    String description();

    /** Returns whether it fits any hazard by maximum likelihood. */
    boolean usesLikelihood();

    /** Returns whether its fits have three parametric hazards. */
    default boolean isParametric() {
        return false;
    }

    /** Returns the estimands that are reported as undefined when the fit fails, besides the measures. */
    default List<Estimand> estimands(Grid grid) {
        return List.of();
    }

    /** Returns whether its fits have a joint law, and so measures. */
    default boolean hasJointDistribution() {
        return true;
    }

    /** Returns the estimator that uses covariates in this way, if it adjusts for them. */
    default Optional<Estimator> adjusted(Adjustment adjustment) {
        return Optional.empty();
    }

    /** Returns whether all that it gives compares a group with the reference. */
    default boolean needsGroups() {
        return false;
    }
}
