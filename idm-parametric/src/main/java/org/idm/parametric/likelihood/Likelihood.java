package org.idm.parametric.likelihood;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.idm.api.Cohort;
import org.idm.parametric.transition.Submodel;

/** The log-likelihood of submodels that are fitted together, under the weights of a cohort. */
@FunctionalInterface
public interface Likelihood {
    /** With every transition time seen, it is a sum over the transitions. */
    Likelihood EXACT = (submodels, cohort) -> {
        double sum = 0;
        for (Submodel submodel : submodels) {
            sum += submodel.logLikelihood(cohort);
        }
        return sum;
    };

    /** Returns −∞ where the likelihood is 0 or cannot be computed. */
    double of(List<Submodel> submodels, Cohort cohort);

    /** Returns it linearised, if that is cheaper than a difference for each parameter. */
    default Optional<LinearisedLikelihood> linearised(List<Submodel> submodels, Cohort cohort) {
        return Optional.empty();
    }

    /** Returns, by patient, the hazard at which a death that may be direct follows an unseen progression instead. */
    default IntToDoubleFunction unseenRates(List<Submodel> submodels) {
        return patient -> 0;
    }

    /** Returns, by patient, about the mean of the frailty given all that was seen. */
    default IntToDoubleFunction frailties(List<Submodel> submodels) {
        return patient -> 1;
    }

    /** Returns each patient's term, if the likelihood is their weighted sum and each is dear. */
    default Optional<double[]> byPatient(List<Submodel> submodels) {
        return Optional.empty();
    }

    /** Returns whether a resample has the quadrature nodes of the full fit. */
    default boolean keepsNodes() {
        return true;
    }

    /** Returns the same likelihood by a finer quadrature, if it involves one. */
    default Optional<Likelihood> finer() {
        return Optional.empty();
    }

    /** Returns whether it ties the transitions together patient by patient, which makes each height dear. */
    default boolean isJoint() {
        return false;
    }
}
