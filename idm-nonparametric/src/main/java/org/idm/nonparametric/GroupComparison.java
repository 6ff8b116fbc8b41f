package org.idm.nonparametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Message;
import org.idm.api.Patient;
import org.idm.api.Range;
import org.idm.api.ResultRow;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.TrialEstimate;
import org.idm.api.spi.TrialEstimator;
import org.idm.core.comparison.Cox;
import org.idm.core.comparison.EventTable;
import org.idm.core.comparison.LogRank;
import org.idm.core.comparison.SurvivalData;
import org.idm.core.interval.Wald;
import org.idm.core.numeric.Normal;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.Stays;
import org.idm.core.riskset.Timeline;

/** The model {@code cox}: hazard ratios of a group against the reference, with Wald limits, and log-rank tests. */
final class GroupComparison implements TrialEstimator {
    @Override
    public TrialEstimate fit(Arms trial) {
        return new Comparisons(trial);
    }

    @Override
    public String description() {
        return "hazard ratios of each group against the reference by Cox's model, with Efron's ties and Wald intervals, and two-sided log-rank tests";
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

    /** The comparison is that of the groups as they are, as its rows say. */
    @Override
    public Optional<TrialEstimator> adjusted(Adjustment adjustment) {
        return Optional.of(this);
    }

    private record Comparisons(Arms trial) implements TrialEstimate {
        @Override
        public TrialEstimate refit(Arms resample) {
            return new Comparisons(resample);
        }

        @Override
        public List<ResultRow> rows(Scope.Contrast contrast, String model, double level) {
            Pair pair = new Pair(
                    trial.cohort(contrast.reference()),
                    trial.cohort(contrast.arm()),
                    contrast,
                    model,
                    Wald.critical(level));
            Map<Endpoint, SurvivalData> endpoints = new EnumMap<>(Map.of(
                    Endpoint.PFS,
                    pair.data(Patient::entry, Patient::pfs, Patient::pfsEvent),
                    Endpoint.OS,
                    pair.data(Patient::entry, Patient::os, Patient::osEvent)));
            List<ResultRow> rows = new ArrayList<>();
            endpoints.forEach((endpoint, data) -> rows.add(pair.ratio(Kind.HAZARD_RATIO.of(endpoint), data)));
            for (Transition transition : Transition.values()) {
                rows.add(pair.ratio(transition));
            }
            endpoints.forEach((endpoint, data) -> rows.add(pair.test(Kind.LOG_RANK_P.of(endpoint), data)));
            return rows;
        }
    }

    /** The patients of the reference, and after them those of the other group. */
    private record Pair(Cohort first, Cohort second, Scope contrast, String model, double critical) {
        private Patient patient(int i) {
            return i < first.size() ? first.patient(i) : second.patient(i - first.size());
        }

        private boolean has(DataFeature feature) {
            return feature.isIn(first) || feature.isIn(second);
        }

        SurvivalData data(ToDoubleFunction<Patient> from, ToDoubleFunction<Patient> to, Predicate<Patient> event) {
            int size = first.size() + second.size();
            double[] starts = IntStream.range(0, size)
                    .mapToObj(this::patient)
                    .mapToDouble(from)
                    .toArray();
            double[] ends = IntStream.range(0, size)
                    .mapToObj(this::patient)
                    .mapToDouble(to)
                    .toArray();
            // Each group's times were merged alone, and may still differ from the other's by rounding.
            Timeline timeline = Timeline.of(DoubleStream.concat(Arrays.stream(starts), Arrays.stream(ends))
                    .toArray());
            return SurvivalData.of(
                    Stays.of(
                            Arrays.stream(starts).map(timeline::merged).toArray(),
                            Arrays.stream(ends).map(timeline::merged).toArray()),
                    i -> i < first.size() ? first.weight(i) : second.weight(i - first.size()),
                    i -> event.test(patient(i)));
        }

        private int arm(int i) {
            return i < first.size() ? 0 : 1;
        }

        ResultRow ratio(Transition transition) {
            Estimand estimand = Kind.TRANSITION_HAZARD_RATIO.of(transition);
            Predicate<Patient> made = patient -> patient.made(transition);
            if (has(DataFeature.VISITS)) {
                return undefined(estimand, "it needs exact times of progression");
            }
            return ratio(
                    estimand,
                    transition == Transition.DEATH_AFTER_PROGRESSION
                            ? data(Patient::pfs, Histories::end, made)
                            : data(Patient::entry, Patient::pfs, made));
        }

        ResultRow ratio(Estimand estimand, SurvivalData data) {
            return Cox.fit(data, this::arm)
                    .map(coefficients -> coefficients.get(0))
                    .map(beta -> {
                        double ratio = Math.exp(beta.value());
                        return withCaveats(
                                estimand,
                                new Wald(ratio * beta.error(), critical, Bounds.of(Range.POSITIVE), Message.of())
                                        .describe(contrast.key(model, estimand).row(ratio)));
                    })
                    .orElseGet(
                            () -> undefined(
                                    estimand,
                                    "a group has no such event while the other is at risk, so the ratio is 0, infinite or unknown"));
        }

        ResultRow test(Estimand estimand, SurvivalData data) {
            OptionalDouble z = LogRank.of(EventTable.of(data, 2, this::arm)).z();
            return z.isEmpty()
                    ? undefined(estimand, "no event happens while both groups are at risk")
                    : withCaveats(estimand, contrast.key(model, estimand).row(Normal.pValue(z.getAsDouble())));
        }

        private ResultRow undefined(Estimand estimand, String reason) {
            return contrast.key(model, estimand).undefined(new UndefinedException(reason));
        }

        private ResultRow withCaveats(Estimand estimand, ResultRow given) {
            ResultRow row = given;
            if (estimand.isOf(Transition.DEATH_AFTER_PROGRESSION)) {
                row = row.withNote("no randomised comparison: it holds only those who progressed");
            }
            if (estimand.isOf(Endpoint.PFS) && has(DataFeature.VISITS)) {
                row = row.withNote("PFS ends at the visit that showed the progression");
            }
            if (estimand.isOf(Endpoint.OS) && has(DataFeature.DELAYED_ENTRY)) {
                row = row.withNote("late entrants are all progression-free, which may bias OS");
            }
            return has(DataFeature.COVARIATES) ? row.withNote("not adjusted for the covariates") : row;
        }
    }
}
