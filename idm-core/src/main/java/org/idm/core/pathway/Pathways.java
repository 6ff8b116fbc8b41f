package org.idm.core.pathway;

import java.util.List;
import java.util.Optional;
import org.idm.api.InvalidInputException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Statistic;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.spi.TrialEstimate;
import org.idm.api.spi.TrialEstimator;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;

/** Turns a model of each arm into one whose fit of an arm is the split of that arm's gain over the reference. */
public record Pathways(TrialEstimator model) implements TrialEstimator {
    private record Split(TrialEstimate fits, String reference) implements TrialEstimate {
        @Override
        public Optional<Fit> arm(String name) {
            return Optional.of(new PathwayFit(
                    fits.arm(name).orElseThrow(), fits.arm(reference).orElseThrow()));
        }

        @Override
        public TrialEstimate refit(Arms resample) {
            return new Split(fits.refit(resample), reference);
        }
    }

    public static InvalidInputException needsPatient() {
        return Refusal.MISSING_SETTING.of(
                Setting.PATHWAYS,
                " needs one patient, as with covariates or a life table the groups differ in more than their hazards",
                Advice.of("; choose one with ", Setting.PATIENT));
    }

    public static boolean isPart(Estimand estimand) {
        return Statistic.pathways().contains(estimand.statistic());
    }

    /** Returns the split of fits that are at hand. */
    public static TrialEstimate of(TrialEstimate fits, Arms trial) {
        return new Split(fits, trial.reference());
    }

    @Override
    public TrialEstimate fit(Arms trial) {
        return of(model.fit(trial), trial);
    }

    @Override
    public Arms behind(String arm, Arms trial) {
        return model.behindBoth(arm, trial);
    }

    @Override
    public Optional<TrialEstimator> adjusted(Adjustment adjustment) {
        return model.adjusted(adjustment).map(Pathways::new);
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return PathwayFit.estimands(grid, false);
    }

    @Override
    public String description() {
        return model.description();
    }

    @Override
    public boolean usesLikelihood() {
        return model.usesLikelihood();
    }

    @Override
    public boolean hasJointDistribution() {
        return false;
    }
}
