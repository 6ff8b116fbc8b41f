package org.idm.nonparametric;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Factors;
import org.idm.api.spi.TrialEstimate;
import org.idm.api.spi.TrialEstimator;
import org.idm.api.text.Text;
import org.idm.core.comparison.EventTable;
import org.idm.core.comparison.LogRank;
import org.idm.core.comparison.TieRule;
import org.idm.core.interval.Wald;
import org.idm.core.numeric.Lazy;
import org.idm.core.spec.Exponents;

/** The models that compare each arm with the reference: {@code cox}, {@code logrank} and {@code maxcombo}. */
record GroupComparison(Method method, Factors factors) implements TrialEstimator {
    /** The table of all arms grows with their number times their events. */
    private static final int MOST_ARMS = 30;

    sealed interface Method {}

    record Ratios(TieRule ties) implements Method {}

    record Weighted(double rho, double gamma) implements Method {}

    record Combination() implements Method {}

    static Optional<TrialEstimator> named(String spec) {
        String name = spec.split("\\(", -1)[0];
        Method method = switch (name) {
            case "cox" -> new Ratios(ties(spec));
            case "logrank" -> weights(spec);
            default -> spec.equals("maxcombo") ? new Combination() : null;
        };
        return Optional.ofNullable(method).map(found -> new GroupComparison(found, Factors.NONE));
    }

    private static TieRule ties(String spec) {
        return spec.equals("cox")
                ? TieRule.EFRON
                : Arrays.stream(TieRule.values())
                        .filter(rule -> spec.matches("cox\\(\\s*ties\\s*=\\s*" + rule.label() + "\\s*\\)"))
                        .findFirst()
                        .orElseThrow(() -> Refusal.INVALID_VALUE.of("cannot read the model '" + spec
                                + "'; write cox(ties=efron), or breslow, exact or discrete"));
    }

    private static Weighted weights(String spec) {
        Exponents given = Exponents.parse("model", spec);
        return new Weighted(given.rho(), given.gamma());
    }

    @Override
    public TrialEstimate fit(Arms trial) {
        return new Comparisons(this, trial);
    }

    @Override
    public TrialEstimator comparing(Factors other) {
        return new GroupComparison(method, other);
    }

    @Override
    public String description() {
        String strata = factors.strata().isEmpty() ? "" : ", stratified by " + Text.and(factors.strata());
        if (method instanceof Ratios ratios) {
            return "hazard ratios of each group against the reference by Cox's model"
                    + (factors.covariates().isEmpty() ? "" : " adjusted for " + Text.and(factors.covariates()))
                    + ", with " + ratios.ties().words + " and Wald intervals, and two-sided log-rank tests"
                    + (strata.isEmpty() ? "" : ", both" + strata.substring(1));
        }
        return (method instanceof Weighted weights
                        ? "two-sided log-rank tests against the reference"
                                + (weights.rho() + weights.gamma() == 0
                                        ? ""
                                        : ", with Fleming and Harrington's weights")
                        : "the most extreme of the log-rank tests with the weights (0,0), (0,1), (1,0) and (1,1), with a two-sided p from their joint normal law")
                + strata;
    }

    @Override
    public boolean usesLikelihood() {
        return false;
    }

    @Override
    public boolean hasJointDistribution() {
        return false;
    }

    @Override
    public boolean onlyCompares() {
        return true;
    }

    @Override
    public boolean isMarginal() {
        return true;
    }

    @Override
    public boolean givesRatios() {
        return method instanceof Ratios;
    }

    /** The covariates of the transitions do not enter it, as its rows say. */
    @Override
    public Optional<TrialEstimator> adjusted(Adjustment adjustment) {
        return Optional.of(this);
    }

    private record Comparisons(GroupComparison asked, Arms trial) implements TrialEstimate {
        @Override
        public TrialEstimate refit(Arms resample) {
            return new Comparisons(asked, resample);
        }

        @Override
        public List<ResultRow> rows(Scope.Contrast contrast, String model, double level) {
            return new ContrastRows(
                            new PooledArms(
                                    List.of(trial.cohort(contrast.reference()), trial.cohort(contrast.arm())),
                                    asked.factors),
                            contrast,
                            model)
                    .of(asked.method, Wald.critical(level));
        }

        @Override
        public List<ResultRow> rows(String model) {
            int arms = trial.cohorts().size();
            if (arms < 3 || !asked.givesRatios()) {
                return List.of();
            }
            Lazy<PooledArms> all = new Lazy<>(() -> {
                if (arms > MOST_ARMS) {
                    throw UndefinedException.notComputed("the test of all groups takes up to " + MOST_ARMS);
                }
                return new PooledArms(List.copyOf(trial.cohorts().values()), asked.factors);
            });
            return Kind.LOG_RANK_P.all().stream()
                    .map(test -> new Scope.WholeTrial().key(model, test).computed(() -> {
                        LogRank.ChiSquare found = LogRank.of(EventTable.of(
                                        all.get().stratified(all.get().data(test.endpoint())), arms, all.get()::arm))
                                .chiSquare()
                                .orElseThrow(ContrastRows::noEvents);
                        return ContrastRows.chiSquareP(found.value(), found.degreesOfFreedom());
                    }))
                    .toList();
        }
    }
}
