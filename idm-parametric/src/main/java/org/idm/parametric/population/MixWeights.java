package org.idm.parametric.population;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.UndefinedException;
import org.idm.core.law.hazard.Frailty;
import org.idm.parametric.covariates.Regressors;
import org.idm.parametric.transition.Submodel;

/**
 * How much each patient counts in the mix of a group's covariates and ages. Late entry favours low risks, so a patient
 * stands for one over their chance of being progression-free at entry (Horvitz and Thompson 1952).
 */
public final class MixWeights {
    /** Larger weights are scaled down together, which changes no share. */
    private static final double LARGEST_LOG = 200;

    public final Cohort cohort;

    /** For one copy of each patient; empty if all are 1. */
    private final double[] factors;

    private MixWeights(Cohort cohort, double[] factors) {
        this.cohort = cohort;
        this.factors = factors;
    }

    public static MixWeights of(Regressors regressors, boolean delayedEntry, List<Submodel> submodels, Cohort cohort) {

        if (!delayedEntry || (regressors.isEmpty() && regressors.background.isEmpty())) {
            return new MixWeights(cohort, new double[0]);
        }
        int[] late = IntStream.range(0, cohort.size())
                .filter(i -> cohort.weight(i) > 0 && cohort.patient(i).entry() > 0)
                .toArray();
        double[] logs = new double[cohort.size()];
        for (Submodel exit : submodels.subList(0, 2)) {
            Hazard baseline = exit.hazard();
            for (int i : exit.isZero() ? new int[0] : late) {
                logs[i] += Math.exp(exit.atRisk.predictor.logFactor(regressors.patterns.of(i), exit.betas))
                        * baseline.cumulativeHazard(cohort.patient(i).entry());
            }
        }
        Frailty frailty = Submodel.frailty(submodels);
        Arrays.setAll(logs, i -> frailty.cumulative(logs[i]));
        regressors.background.ifPresent(table -> Arrays.stream(late)
                .forEach(i -> logs[i] += table.cumulativeHazard(
                        table.person(i), cohort.patient(i).entry())));
        double excess = Math.max(0, Arrays.stream(logs).max().orElseThrow() - LARGEST_LOG);
        if (!Double.isFinite(excess)) {
            throw new UndefinedException("under the model, a patient could not be progression-free at entry");
        }
        return new MixWeights(
                cohort, Arrays.stream(logs).map(log -> Math.exp(log - excess)).toArray());
    }

    /** Returns the weight of all copies of a patient. */
    double of(int patient) {
        return cohort.weight(patient) * factor(patient);
    }

    /** Returns the sum of the squared weights of all copies of a patient. */
    double squared(int patient) {
        return of(patient) * factor(patient);
    }

    private double factor(int patient) {
        return factors.length == 0 ? 1 : factors[patient];
    }

    MixWeights times(IntToDoubleFunction multiplier) {
        return new MixWeights(
                cohort,
                IntStream.range(0, cohort.size())
                        .mapToDouble(i -> factor(i) * multiplier.applyAsDouble(i))
                        .toArray());
    }

    /** Returns how many patients of equal weight would tell the mix as well (Kish 1965). */
    public double effectiveSize() {
        double total = IntStream.range(0, cohort.size()).mapToDouble(this::of).sum();
        return total
                * total
                / IntStream.range(0, cohort.size()).mapToDouble(this::squared).sum();
    }
}
