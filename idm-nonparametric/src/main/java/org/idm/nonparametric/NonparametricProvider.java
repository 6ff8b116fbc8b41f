package org.idm.nonparametric;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.idm.api.Cohort;
import org.idm.api.estimand.DataFeature;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.EstimatorProvider;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Plugins;
import org.idm.api.spi.TrialEstimator;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;

/** Knows the nonparametric estimators. */
public final class NonparametricProvider implements EstimatorProvider {
    private static final String WITH_TAIL = "aalen-johansen+";

    @Override
    public String name() {
        return "nonparametric";
    }

    @Override
    public List<String> modelNames() {
        return List.of("kaplan-meier", "aalen-johansen", "landmark", "km-weighted", "cox", WITH_TAIL + "MODEL");
    }

    @Override
    public Optional<Estimator> estimator(String spec, Plugins plugins) {
        if (spec.startsWith(WITH_TAIL)) {
            Estimator tail = plugins.estimator(spec.substring(WITH_TAIL.length()));
            return Optional.of(new Plain(
                    "Nelson-Aalen increments within follow-up and a parametric model after it: " + tail.description(),
                    true,
                    true,
                    (cohort, adjustment) -> new TailedFit(
                            new AalenJohansen(new Paths(cohort), cohort),
                            tail.adjusted(adjustment).orElse(tail).fit(cohort)),
                    Adjustment.DEFAULT));
        }
        return Optional.ofNullable(
                switch (spec) {
                    case "kaplan-meier" ->
                        new Plain("the Kaplan-Meier curves of PFS and OS", false, false, KaplanMeier::of);
                    case "aalen-johansen" ->
                        new Plain(
                                "the discrete Markov law of the Aalen-Johansen estimator",
                                false,
                                true,
                                cohort -> new AalenJohansen(new Paths(cohort), cohort));
                    case "landmark" ->
                        new Plain(
                                "the Aalen-Johansen estimator among those in a given state at a given time",
                                false,
                                false,
                                cohort -> new Landmark(new Paths(cohort), cohort));
                    case "km-weighted" ->
                        new Plain(
                                "the Kaplan-Meier jumps of OS, put on the observed pairs", false, true, KmWeighted::of);

                    default -> null;
                });
    }

    @Override
    public Optional<TrialEstimator> trialEstimator(String spec, Plugins plugins) {
        return spec.equals("cox") ? Optional.of(new GroupComparison()) : Optional.empty();
    }

    /** An estimator for patients with exact times and no covariates. */
    private record Plain(
            String description,
            boolean usesLikelihood,
            boolean hasJointDistribution,
            BiFunction<Cohort, Adjustment, Fit> fitter,
            Adjustment adjustment)
            implements Estimator {
        Plain(String description, boolean usesLikelihood, boolean hasJointDistribution, Function<Cohort, Fit> fitter) {
            this(
                    description,
                    usesLikelihood,
                    hasJointDistribution,
                    (cohort, unused) -> fitter.apply(cohort),
                    Adjustment.DEFAULT);
        }

        /** The curves hold deaths of all causes as they are, so only a tail uses a life table. */
        @Override
        public Optional<Estimator> adjusted(Adjustment other) {
            return other.isOfWholeGroup()
                    ? Optional.of(new Plain(description, usesLikelihood, hasJointDistribution, fitter, other))
                    : Optional.empty();
        }

        @Override
        public Fit fit(Cohort cohort) {
            if (DataFeature.COVARIATES.isIn(cohort)) {
                throw Refusal.UNSUPPORTED.of(
                        "it cannot honour ",
                        Setting.COVARIATES,
                        Advice.of("; use a parametric model, or ", Setting.GROUP));
            }
            if (DataFeature.VISITS.isIn(cohort)) {
                throw Refusal.UNSUPPORTED.of(
                        "it cannot honour ",
                        Setting.LAST_CLEAR,
                        " or ",
                        Setting.AFTER_PFS_CENSORING.is("unknown"),
                        "; use a parametric model");
            }
            return fitter.apply(cohort, adjustment);
        }
    }
}
