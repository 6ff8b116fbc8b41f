package org.idm.core.engine;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Fit;
import org.idm.api.spi.TrialEstimate;
import org.idm.api.spi.TrialEstimator;
import org.idm.api.spi.Unlinked;
import org.idm.api.spi.UnlinkedFit;
import org.idm.core.numeric.Cancellation;
import org.idm.core.numeric.Lazy;
import org.idm.core.replicate.RandomStreams;
import org.idm.core.replicate.TrialResampler;

/** One group's share of a model that was fitted to a trial: its fit, or the reason why that failed. Immutable. */
public final class ModelFit {
    public final String group;
    public final String model;
    public final Cohort cohort;
    final TrialEstimator estimator;
    final TrialEstimate estimate;

    /** Those on which this group's fit depends. */
    final Arms arms;

    private final Lazy<Optional<Fit>> fit;

    /** Data that the estimator cannot honour are refused with the names of the group and the model. */
    ModelFit(String group, String model, TrialEstimator estimator, Arms trial, TrialEstimate estimate) {
        this.group = group;
        this.model = model;
        this.estimator = estimator;
        this.estimate = estimate;
        cohort = trial.cohort(group);
        arms = estimator.behind(group, trial);
        fit = new Lazy<>(() -> {
            Cancellation.check();
            try {
                return estimate.arm(group);
            } catch (UndefinedException e) {
                throw e.reworded("the fit failed: ", e.content());
            }
        });
        try {
            fit.isDefined();
        } catch (InvalidInputException e) {
            throw named(e);
        }
    }

    /** Fits the arms on which this group's fit depends. */
    public ModelFit(String group, String model, TrialEstimator estimator, Arms trial) {
        this(group, model, estimator, trial, estimator.fit(trial));
    }

    /** Fits a trial that has this group alone. */
    public ModelFit(String group, String model, TrialEstimator estimator, Cohort cohort) {
        this(group, model, estimator, Arms.of(group, cohort));
    }

    InvalidInputException named(InvalidInputException e) {
        return e.reworded(group.equals(Trial.ALL) ? "" : "group " + group + ", ", "model " + model + ": ", e.content());
    }

    /** Returns nothing for a model that only compares, and throws {@link UndefinedException} if the fit failed. */
    public Optional<Fit> ofGroup() {
        return fit.get();
    }

    /** Returns a fit that is known to be there. */
    Fit get() {
        return ofGroup().orElseThrow();
    }

    Optional<Fit> ifFitted() {
        return fit.isDefined() ? fit.get() : Optional.empty();
    }

    public boolean isUnlinked() {
        return !arms.unlinked().isEmpty();
    }

    /** Returns what stands in for a resample if it {@link #isUnlinked}. An arm whose fit has failed stays as it is. */
    Arms simulated(long seed, int index) {
        Map<String, Unlinked> drawn = new LinkedHashMap<>(arms.unlinked());
        drawn.replaceAll((arm, seen) -> {
            Lazy<Fit> fitted = new Lazy<>(() -> estimate.arm(arm).orElseThrow().asFitted());
            return fitted.isDefined()
                    ? ((UnlinkedFit) fitted.get()).simulate(RandomStreams.of(seed, arm, index))
                    : seen;
        });
        return new Arms(arms.cohorts(), arms.reference(), drawn);
    }

    /** Returns the patients with the times to which the model was fitted. */
    public Cohort patients() {
        return estimate.patients(group).orElse(cohort);
    }

    /** Returns whether other patients than the group's own, as recorded, bear on its fit. */
    public boolean needsWholeResample() {
        return changesTimes() || isUnlinked() || arms.cohorts().size() > 1;
    }

    public boolean changesTimes() {
        return estimator.changesTimes();
    }

    /** Returns this group's share of the fit to a resample of all the arms on which it depends. */
    public ModelFit resampled(long seed, int index) {
        Arms resample = isUnlinked() ? simulated(seed, index) : new TrialResampler(arms, seed).resample(index);
        return new ModelFit(group, model, estimator, resample, estimate.refit(resample));
    }
}
