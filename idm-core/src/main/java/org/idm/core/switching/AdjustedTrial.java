package org.idm.core.switching;

import java.util.Optional;
import java.util.Set;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Fit;
import org.idm.api.spi.TrialEstimate;
import org.idm.core.numeric.Lazy;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.TidyCohort;
import org.jspecify.annotations.Nullable;

/** A trial without its switches, and a model's estimate from that. All is found when it is first asked for. */
public final class AdjustedTrial implements TrialEstimate {
    private final Switched asked;
    public final Arms recorded;

    /** Of no use to the two-stage method. */
    public final Rpsft search;

    private final Lazy<Double> root;
    private final Lazy<Counterfactual> counterfactual;
    private final Lazy<Arms> arms;
    private final Lazy<TrialEstimate> estimate;

    /** A resample has the fit to all the data, whose choices it keeps. */
    private final @Nullable AdjustedTrial whole;

    AdjustedTrial(Switched asked, Arms recorded, @Nullable AdjustedTrial whole) {
        this.asked = asked;
        this.recorded = recorded;
        this.whole = whole;
        search = new Rpsft(recorded, asked.factors());
        root = new Lazy<>(search::root);
        counterfactual = new Lazy<>(this::findCounterfactual);
        arms = new Lazy<>(this::findArms);
        estimate = new Lazy<>(this::findEstimate);
    }

    private Counterfactual findCounterfactual() {
        return asked.method() == SwitchMethod.RPSFT
                ? search.counterfactual(root.get())
                : TwoStage.of(recorded, asked.factors().ofSwitching());
    }

    private Arms findArms() {
        return counterfactual().arms(asked.factors().recensoring());
    }

    private TrialEstimate findEstimate() {
        if (whole == null) {
            return asked.model().fit(arms());
        }
        Set<String> changed = whole.counterfactual().logFactors().keySet();
        // A resample without a switcher still has other patients than the adjusted ones of the whole trial.
        return whole.estimate()
                .refit(
                        arms().map((arm, cohort) -> changed.contains(arm) && !Histories.anySwitch(recorded.cohort(arm))
                                ? TidyCohort.of(arm, cohort).cohort()
                                : cohort),
                        changed);
    }

    /** This and the three below throw {@link UndefinedException} if the adjustment fails. */
    public Counterfactual counterfactual() {
        return counterfactual.get();
    }

    public Arms arms() {
        return arms.get();
    }

    public TrialEstimate estimate() {
        return estimate.get();
    }

    /** Returns the ψ of the structural model. */
    public double root() {
        return root.get();
    }

    public boolean isAdjusted() {
        return counterfactual.isDefined();
    }

    @Override
    public Optional<Fit> arm(String name) {
        try {
            return estimate().arm(name);
        } catch (InvalidInputException e) {
            // Covariates may be collinear in a resample alone.
            throw whole == null ? e : UndefinedException.doesNotExist(e.content());
        }
    }

    @Override
    public Optional<Cohort> patients(String arm) {
        return isAdjusted() ? Optional.of(arms().cohort(arm)) : Optional.empty();
    }

    @Override
    public AdjustedTrial refit(Arms resample) {
        return new AdjustedTrial(asked, resample, this);
    }
}
