package org.idm.api.spi;

import java.util.List;
import java.util.Optional;

/** Turns model specifications into estimators; a service. */
public interface EstimatorProvider {
    /** Returns the name of the provider, unique among providers. */
    String name();

    /** Returns the model names that it knows besides hazard families, for messages. */
    List<String> modelNames();

    /**
     * Returns the estimator for this specification, or nothing if it is not of this provider's kind.
     *
     * @throws org.idm.api.InvalidInputException if it is of this kind but wrong
     */
    Optional<Estimator> estimator(String spec, Plugins plugins);

    /** The same for a model that needs all arms at once. */
    default Optional<TrialEstimator> trialEstimator(String spec, Plugins plugins) {
        return Optional.empty();
    }
}
