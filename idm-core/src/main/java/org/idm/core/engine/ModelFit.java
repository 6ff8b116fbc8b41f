package org.idm.core.engine;

import java.util.Optional;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.Fit;
import org.idm.core.numeric.Cancellation;
import org.idm.core.numeric.Lazy;

/** One model fitted to one group, or the reason why that failed. Immutable. */
public final class ModelFit {
    public final String group;
    public final String model;
    public final Cohort cohort;
    final Estimator estimator;
    private final Lazy<Fit> fit;

    /** Fits the cohort. Data that the estimator cannot honour are refused with the names of the group and the model. */
    public ModelFit(String group, String model, Estimator estimator, Cohort cohort) {
        this.group = group;
        this.model = model;
        this.estimator = estimator;
        this.cohort = cohort;
        fit = new Lazy<>(() -> {
            Cancellation.check();
            try {
                return estimator.fit(cohort);
            } catch (UndefinedException e) {
                throw new UndefinedException(e.reason(), "the fit failed: " + e.getMessage());
            }
        });
        try {
            fit.isDefined();
        } catch (InvalidInputException e) {
            throw named(e);
        }
    }

    InvalidInputException named(InvalidInputException e) {
        return new InvalidInputException(
                (group.equals(Trial.ALL) ? "" : "group " + group + ", ") + "model " + model + ": " + e.getMessage(), e);
    }

    /** Returns the fit, or throws {@link UndefinedException} if it failed. */
    public Fit get() {
        return fit.get();
    }

    Optional<Fit> ifFitted() {
        return fit.isDefined() ? Optional.of(fit.get()) : Optional.empty();
    }
}
