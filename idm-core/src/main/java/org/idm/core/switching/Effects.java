package org.idm.core.switching;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.JointDistribution;
import org.idm.api.Message;
import org.idm.api.Range;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.spi.TrialEstimate;
import org.idm.api.spi.TrialEstimator;
import org.idm.core.numeric.Lazy;

/** Turns a model that is adjusted for switching into one whose fit has its hazard ratios and each arm's ψ, so that resamples can give their limits. */
public record Effects(TrialEstimator model) implements TrialEstimator {
    /** Any level will do, as only estimates are read. */
    private static final double LEVEL = 0.95;

    private record Estimate(AdjustedTrial trial) implements TrialEstimate {
        @Override
        public Optional<Fit> arm(String name) {
            return Optional.of(new Values(trial));
        }

        @Override
        public TrialEstimate refit(Arms resample) {
            return new Estimate(trial.refit(resample));
        }
    }

    private static final class Values implements Fit {
        private final AdjustedTrial trial;
        private final Lazy<List<ResultRow>> ratios;

        Values(AdjustedTrial trial) {
            this.trial = trial;
            ratios = new Lazy<>(() -> contrast(trial.recorded)
                    .map(contrast -> trial.estimate().rows(contrast, "", LEVEL))
                    .orElse(List.of()));
        }

        @Override
        public List<Estimand> estimands(Grid grid) {
            return Stream.concat(
                            trial.counterfactual().logFactors().keySet().stream()
                                    .map(Kind.SWITCH_EFFECT::of),
                            ratios.get().stream().map(row -> RowKey.of(row).estimand()))
                    .filter(Effects::isEffect)
                    .toList();
        }

        private ResultRow row(Estimand estimand) {
            return ratios.get().stream()
                    .filter(row -> RowKey.of(row).estimand().equals(estimand))
                    .findFirst()
                    .orElseThrow();
        }

        @Override
        public double estimate(Estimand estimand) {
            if (estimand.is(Kind.SWITCH_EFFECT)) {
                return Optional.ofNullable(trial.counterfactual().logFactors().get(estimand.label()))
                        .orElseThrow(() -> new UndefinedException("nobody switches"));
            }
            ResultRow row = row(estimand);
            return row.estimate()
                    .orElseThrow(() -> new UndefinedException(row.reason().orElseThrow(), "")
                            .reworded(row.noteContent().orElseThrow()));
        }

        @Override
        public Optional<Message> caveat(Estimand estimand) {
            return estimand.is(Kind.SWITCH_EFFECT)
                    ? Optional.empty()
                    : row(estimand).noteContent();
        }

        @Override
        public Optional<Bounds> bounds(Estimand estimand) {
            return Optional.of(Bounds.of(estimand.is(Kind.SWITCH_EFFECT) ? Range.REAL : Range.POSITIVE));
        }

        @Override
        public JointDistribution jointDistribution() {
            throw new UndefinedException("a comparison of groups has no joint law");
        }

        @Override
        public Fit refit(Cohort resample) {
            throw new UndefinedException("it is refitted on both groups");
        }
    }

    public static boolean isEffect(Estimand estimand) {
        return estimand.is(Kind.SWITCH_EFFECT)
                || estimand.is(Kind.HAZARD_RATIO)
                || estimand.is(Kind.TRANSITION_HAZARD_RATIO);
    }

    /** Returns the other arm against the reference, if there is another. */
    public static Optional<Scope.Contrast> contrast(Arms trial) {
        return trial.cohorts().keySet().stream()
                .filter(arm -> !arm.equals(trial.reference()))
                .findFirst()
                .map(arm -> new Scope.Contrast(arm, trial.reference()));
    }

    public static TrialEstimate of(AdjustedTrial trial) {
        return new Estimate(trial);
    }

    @Override
    public TrialEstimate fit(Arms trial) {
        return of((AdjustedTrial) model.fit(trial));
    }

    @Override
    public Optional<TrialEstimator> adjusted(Adjustment adjustment) {
        return model.adjusted(adjustment).map(Effects::new);
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return model.givesRatios() ? Kind.HAZARD_RATIO.all() : List.of();
    }

    @Override
    public Optional<SwitchMethod> switching() {
        return model.switching();
    }

    @Override
    public String description() {
        return model.description();
    }

    @Override
    public boolean usesLikelihood() {
        return false;
    }

    @Override
    public boolean hasJointDistribution() {
        return false;
    }
}
