package org.idm.parametric.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.idm.api.Cohort;
import org.idm.core.numeric.Accuracy;
import org.idm.parametric.transition.AtRisk;
import org.idm.parametric.transition.Sample;
import org.idm.parametric.transition.Submodel;

/** The likelihood of exact times on a few nodes, for one set of weights. It serves a search, whose end must be checked on the times themselves. */
public final class CondensedLikelihood implements Likelihood {
    /** It is the same near the maximum if it misses the log-likelihood there by less. */
    private static final double SAME = 1e-6;

    private static final double ROUGHLY_SAME = 1e-4;

    /** How many nodes of one kind of patient cost as much as one stay. */
    private static final int NODES_PER_STAY = 30;

    private final List<CondensedTransition> parts;

    private CondensedLikelihood(List<CondensedTransition> parts) {
        this.parts = parts;
    }

    /** Returns nothing where that would save no work, or the likelihood is no sum over times. */
    public static Optional<CondensedLikelihood> of(Likelihood likelihood, List<Submodel> submodels, Cohort cohort) {
        List<CondensedTransition> parts = new ArrayList<>();
        for (Submodel submodel : submodels) {
            AtRisk atRisk = submodel.atRisk;
            if (!likelihood.equals(EXACT)
                    || atRisk.hasDoubtfulStays()
                    || (submodel.betas.length > 0
                            && (long) atRisk.kinds.get().values.length * atRisk.nodes.get().times.length
                                    > (long) NODES_PER_STAY * atRisk.stays.size())) {
                return Optional.empty();
            }
            parts.add(new CondensedTransition(submodel, cohort));
        }
        return Optional.of(new CondensedLikelihood(parts));
    }

    @Override
    public double of(List<Submodel> submodels, Cohort cohort) {
        double sum = 0;
        for (int i = 0; i < parts.size(); i++) {
            sum += parts.get(i).logLikelihood(submodels.get(i));
        }
        return sum;
    }

    /** Without regressors or a life table, linearising it gains nothing. */
    @Override
    public Optional<LinearisedLikelihood> linearised(List<Submodel> submodels, Cohort cohort) {
        if (submodels.stream()
                .allMatch(submodel -> submodel.betas.length == 0 && submodel.atRisk.background.isEmpty())) {
            return Optional.empty();
        }
        List<Sample> samples = new ArrayList<>();
        List<double[]> slopes = new ArrayList<>();
        double sum = 0;
        for (int i = 0; i < parts.size(); i++) {
            CondensedTransition.Linear part = parts.get(i).linear(submodels.get(i));
            sum += part.value;
            samples.add(part.sample);
            slopes.add(part.slopes);
        }
        return Optional.of(new LinearisedLikelihood(sum, samples, slopes, 0));
    }

    public boolean holdsAt(List<Submodel> submodels, Cohort cohort) {
        return Math.abs(of(submodels, cohort) - EXACT.of(submodels, cohort))
                < (Accuracy.isRough() ? ROUGHLY_SAME : SAME);
    }
}
