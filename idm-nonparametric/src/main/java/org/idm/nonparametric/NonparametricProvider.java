package org.idm.nonparametric;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.EstimatorProvider;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Plugins;

/** Knows the five nonparametric estimators. */
public final class NonparametricProvider implements EstimatorProvider {
    private static final String WITH_TAIL = "aalen-johansen+";

    @Override
    public String name() {
        return "nonparametric";
    }

    @Override
    public List<String> modelNames() {
        return List.of("kaplan-meier", "aalen-johansen", "landmark", "km-weighted", WITH_TAIL + "MODEL");
    }

    @Override
    public Optional<Estimator> estimator(String spec, Plugins plugins) {
        if (spec.startsWith(WITH_TAIL)) {
            Estimator tail = plugins.estimator(spec.substring(WITH_TAIL.length()));
            return Optional.of(new Plain(
                    true, cohort -> new TailedFit(new AalenJohansen(new Paths(cohort), cohort), tail.fit(cohort))));
        }
        return Optional.ofNullable(
                switch (spec) {
                    case "kaplan-meier" -> new Plain(false, KaplanMeier::of);
                    case "aalen-johansen" -> new Plain(true, cohort -> new AalenJohansen(new Paths(cohort), cohort));
                    case "landmark" -> new Plain(false, cohort -> new Landmark(new Paths(cohort), cohort));
                    case "km-weighted" -> new Plain(true, KmWeighted::of);
                    default -> null;
                });
    }

    /** An estimator for patients with exact times and no covariates. */
    private record Plain(boolean hasJointDistribution, Function<Cohort, Fit> fitter) implements Estimator {
        @Override
        public Fit fit(Cohort cohort) {
            if (Stays.any(cohort, patient -> !patient.covariates().names().isEmpty())) {
                throw new InvalidInputException("it cannot honour --covariates; use a parametric model, or --by");
            }
            if (Stays.hasGaps(cohort)) {
                throw new InvalidInputException(
                        "it cannot honour --last-clear or --after-pfs-censoring unknown; use a parametric model");
            }
            return fitter.apply(cohort);
        }
    }
}
