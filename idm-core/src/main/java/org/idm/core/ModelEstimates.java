package org.idm.core;

import java.util.Optional;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;

/**
 * One model's estimates with their intervals, for a group or for the contrast of two, found without a row's name. A method
 * gives nothing if the run has no such row, as for a time that was not asked for. A row may lack its estimate, and then says why. Immutable.
 */
public final class ModelEstimates {
    private final Results results;
    private final Scope scope;
    private final String model;

    private ModelEstimates(Results results, Scope scope, String model) {
        this.results = results;
        this.scope = scope;
        this.model = model;
        Refusal.UNKNOWN_NAME.unless(
                results.rows().stream()
                        .anyMatch(row ->
                                row.group().equals(scope.label()) && row.model().equals(Optional.of(model))),
                "the results have no row of the model '" + Text.shortened(model) + "' for '"
                        + Text.shortened(scope.label()) + "'");
    }

    /**
     * Returns the estimates of a group.
     *
     * @param results of an analysis, also saved ones
     * @param group its name, or {@link org.idm.api.Trial#ALL}
     * @param model as it was typed
     * @throws org.idm.api.InvalidInputException if there are none
     */
    public static ModelEstimates ofGroup(Results results, String group, String model) {
        return new ModelEstimates(results, new Scope.Arm(group), model);
    }

    /**
     * Returns the estimates of a group against the reference: the ratios and tests of {@code cox}, and under other models the differences.
     *
     * @param results of an analysis, also saved ones
     * @param group its name
     * @param reference that of the analysis
     * @param model as it was typed
     * @throws org.idm.api.InvalidInputException if there are none
     */
    public static ModelEstimates ofContrast(Results results, String group, String reference, String model) {
        return new ModelEstimates(results, new Scope.Contrast(group, reference), model);
    }

    private Optional<ResultRow> row(Estimand estimand) {
        return scope.key(model, estimand).in(results);
    }

    /** Returns a measure of dependence over all time, by its name as it was typed. */
    public Optional<ResultRow> measure(String name) {
        return row(Kind.MEASURE.of(name));
    }

    /**
     * Returns a restricted measure of dependence.
     *
     * @param name as it was typed
     * @param horizon that of the analysis
     */
    public Optional<ResultRow> measure(String name, double horizon) {
        return row(Kind.MEASURE.of(name).at(horizon));
    }

    /** Returns the estimates that concern progression-free survival. */
    public OfEndpoint pfs() {
        return new OfEndpoint(Endpoint.PFS);
    }

    /** Returns the estimates that concern overall survival. */
    public OfEndpoint os() {
        return new OfEndpoint(Endpoint.OS);
    }

    /** Returns the hazard ratio of one transition. */
    public Optional<ResultRow> hazardRatio(Transition transition) {
        return row(Kind.TRANSITION_HAZARD_RATIO.of(transition));
    }

    /** The estimates that concern one endpoint. */
    public final class OfEndpoint {
        private final Endpoint endpoint;

        private OfEndpoint(Endpoint endpoint) {
            this.endpoint = endpoint;
        }

        /** Returns the median. */
        public Optional<ResultRow> median() {
            return row(Kind.MEDIAN.of(endpoint));
        }

        /** Returns the mean over all time. */
        public Optional<ResultRow> mean() {
            return row(Kind.MEAN.of(endpoint));
        }

        /**
         * Returns the restricted mean.
         *
         * @param horizon that of the analysis
         */
        public Optional<ResultRow> mean(double horizon) {
            return row(Kind.MEAN.of(endpoint).at(horizon));
        }

        /**
         * Returns the chance of being without the event.
         *
         * @param time one of the times of the analysis
         */
        public Optional<ResultRow> survival(double time) {
            return row(Kind.SURVIVAL.of(endpoint).at(time));
        }

        /** Returns the hazard ratio. */
        public Optional<ResultRow> hazardRatio() {
            return row(Kind.HAZARD_RATIO.of(endpoint));
        }

        /** Returns the two-sided p-value of the log-rank test. */
        public Optional<ResultRow> logRankP() {
            return row(Kind.LOG_RANK_P.of(endpoint));
        }
    }
}
