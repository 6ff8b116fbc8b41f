package org.idm.core.plugin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.idm.api.Cohort;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.spi.TrialEstimate;
import org.idm.api.spi.TrialEstimator;
import org.idm.api.spi.Unlinked;
import org.idm.api.spi.UnlinkedFit;
import org.idm.core.numeric.Lazy;

/**
 * Lets an estimator of one arm serve a trial. Each arm is fitted when it is first asked for, so the caller chooses the threads.
 *
 * @param commonChoice whether families are chosen once for all arms
 */
record EachArm(Estimator estimator, boolean commonChoice) implements TrialEstimator {
    private final class Fits implements TrialEstimate {
        private final Map<String, Lazy<Fit>> fits = new HashMap<>();

        Fits(Arms trial, BiFunction<String, Cohort, Fit> linked, BiFunction<String, Unlinked, Fit> unlinked) {
            trial.cohorts().forEach((arm, cohort) -> fits.put(arm, new Lazy<>(() -> linked.apply(arm, cohort))));
            trial.unlinked()
                    .forEach((arm, endpoints) -> fits.put(arm, new Lazy<>(() -> unlinked.apply(arm, endpoints))));
        }

        @Override
        public Optional<Fit> arm(String name) {
            return Optional.of(Objects.requireNonNull(fits.get(name), name).get());
        }

        @Override
        public TrialEstimate refit(Arms resample) {
            return refit(resample, Set.of());
        }

        @Override
        public TrialEstimate refit(Arms others, Set<String> changed) {
            return new Fits(
                    others,
                    (name, cohort) -> changed.contains(name)
                            ? arm(name).orElseThrow().fitAlike(cohort).orElseGet(() -> estimator.fit(cohort))
                            : arm(name).orElseThrow().refit(cohort),
                    (name, endpoints) -> ((UnlinkedFit) arm(name).orElseThrow()).refit(endpoints));
        }
    }

    @Override
    public TrialEstimate fit(Arms trial) {
        Lazy<Estimator> chosen = new Lazy<>(() -> commonChoice ? estimator.chosenFor(trial) : estimator);
        return new Fits(
                trial,
                (name, cohort) -> chosen.get().fit(cohort),
                (name, endpoints) -> chosen.get().fit(endpoints));
    }

    @Override
    public Arms behind(String arm, Arms trial) {
        return commonChoice ? trial : trial.only(arm);
    }

    @Override
    public Optional<TrialEstimator> adjusted(Adjustment adjustment) {
        return estimator.adjusted(adjustment).map(other -> new EachArm(other, commonChoice));
    }

    @Override
    public String description() {
        return estimator.description()
                + (commonChoice ? ", where the AIC is summed over the groups, so that all have the same families" : "");
    }

    @Override
    public boolean wanes() {
        return estimator.wanes();
    }

    @Override
    public boolean usesLikelihood() {
        return estimator.usesLikelihood();
    }

    @Override
    public boolean isParametric() {
        return estimator.isParametric();
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return estimator.estimands(grid);
    }

    @Override
    public boolean hasJointDistribution() {
        return estimator.hasJointDistribution();
    }

    @Override
    public boolean isMarginal() {
        return estimator.isMarginal();
    }

    @Override
    public boolean takesUnlinked() {
        return estimator.takesUnlinked();
    }

    @Override
    public Optional<SwitchMethod> switching() {
        return estimator.switching();
    }
}
