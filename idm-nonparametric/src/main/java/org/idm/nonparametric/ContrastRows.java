package org.idm.nonparametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Message;
import org.idm.api.Range;
import org.idm.api.ResultRow;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.api.spi.Bounds;
import org.idm.core.comparison.Cox;
import org.idm.core.comparison.CoxFit;
import org.idm.core.comparison.EventTable;
import org.idm.core.comparison.LogRank;
import org.idm.core.comparison.MaxCombo;
import org.idm.core.comparison.SurvivalData;
import org.idm.core.comparison.TieRule;
import org.idm.core.interval.Wald;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Normal;
import org.idm.core.riskset.Histories;

/** The ratios and tests of one arm against the reference, which comes first among the pooled arms. For one thread. */
final class ContrastRows {
    private final PooledArms pair;
    private final Scope contrast;
    private final String model;
    private final List<ResultRow> rows = new ArrayList<>();

    ContrastRows(PooledArms pair, Scope contrast, String model) {
        this.pair = pair;
        this.contrast = contrast;
        this.model = model;
    }

    static UndefinedException noEvents() {
        return new UndefinedException(
                "no event tells the groups apart: none has a weight, and comes while both are at risk and some live on");
    }

    static double chiSquareP(double value, int degrees) {
        return org.apache.commons.math3.special.Gamma.regularizedGammaQ(degrees / 2.0, Math.max(0, value) / 2);
    }

    List<ResultRow> of(GroupComparison.Method method, double critical) {
        for (Endpoint endpoint : Endpoint.values()) {
            SurvivalData plain = pair.data(endpoint);
            SurvivalData data = pair.stratified(plain);
            addTest(endpoint, method, EventTable.of(data, 2, pair::arm));
            if (method instanceof GroupComparison.Ratios ratios) {
                addModel(endpoint, plain, data, ratios.ties(), critical);
            }
        }
        if (method instanceof GroupComparison.Ratios ratios) {
            for (Transition transition : Transition.values()) {
                addRatio(Kind.TRANSITION_HAZARD_RATIO.of(transition), critical, () -> {
                    if (pair.have(DataFeature.VISITS::isIn)) {
                        throw new UndefinedException("it needs exact times of progression");
                    }
                    return new CoxFit(pair.stratified(pair.data(transition)), ratios.ties(), pair.covariates());
                });
            }
        }
        List<Kind> order = List.of(
                Kind.HAZARD_RATIO,
                Kind.TRANSITION_HAZARD_RATIO,
                Kind.LOG_RANK_P,
                Kind.LOG_RANK_Z,
                Kind.PROPORTIONALITY_P,
                Kind.INTERACTION_P);
        rows.sort(Comparator.comparingInt(
                row -> order.indexOf(RowKey.of(row).estimand().kind())));
        return rows;
    }

    private void addTest(Endpoint endpoint, GroupComparison.Method method, EventTable table) {
        Lazy<MaxCombo> test = new Lazy<>(() -> {
            if (method instanceof GroupComparison.Combination) {
                return MaxCombo.of(table).orElseThrow(ContrastRows::noEvents);
            }
            double z = (method instanceof GroupComparison.Weighted weights
                            ? LogRank.weighted(table, weights.rho(), weights.gamma())
                            : LogRank.of(table))
                    .z()
                    .orElseThrow(ContrastRows::noEvents);
            return new MaxCombo(z, Normal.pValue(z));
        });
        add(Kind.LOG_RANK_P.of(endpoint), key -> key.row(test.get().p()));
        add(Kind.LOG_RANK_Z.of(endpoint), key -> key.row(test.get().z()));
    }

    private void addModel(Endpoint endpoint, SurvivalData plain, SurvivalData data, TieRule ties, double critical) {
        Lazy<CoxFit> fit = new Lazy<>(() -> new CoxFit(data, ties, pair.covariates()));
        addRatio(Kind.HAZARD_RATIO.of(endpoint), critical, fit::get);
        add(Kind.PROPORTIONALITY_P.of(endpoint), key -> {
            CoxFit tested = ties.isApproximate() ? fit.get() : new CoxFit(data, TieRule.EFRON, pair.covariates());
            effect(tested);
            return key.row(Normal.pValue(tested.timeTrend(plain.failedBefore())
                    .orElseThrow(() -> new UndefinedException("the events are at too few times"))));
        });
        pair.factors
                .subgroups()
                .forEach(column -> add(
                        Kind.INTERACTION_P.of(endpoint, column),
                        key -> interaction(key, plain, ties, pair.levels(List.of(column)))));
    }

    private Cox.Coefficient effect(CoxFit fit) {
        return fit.coefficient(0)
                .orElseThrow(() -> new UndefinedException("a group has no such event while the other is at risk"
                        + (pair.factors.strata().isEmpty() ? "" : " in the same stratum")
                        + (pair.factors.covariates().isEmpty() ? "" : ", or the covariates tell the groups apart")
                        + ", so the ratio is 0, infinite or unknown"));
    }

    private void addRatio(Estimand estimand, double critical, Supplier<CoxFit> fit) {
        add(estimand, key -> {
            Cox.Coefficient beta = effect(fit.get());
            double ratio = Math.exp(beta.value());
            return new Wald(ratio * beta.error(), critical, Bounds.of(Range.POSITIVE), Message.of())
                    .describe(key.row(ratio));
        });
    }

    /** The likelihood ratio test of a ratio for each level against one for all. */
    private ResultRow interaction(RowKey key, SurvivalData data, TieRule ties, int[] levels) {
        int[] shared = IntStream.range(0, levels.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> levels[i], TreeMap::new, Collectors.mapping(pair::arm, Collectors.toSet())))
                .entrySet()
                .stream()
                .filter(level -> level.getValue().size() == 2)
                .mapToInt(Map.Entry::getKey)
                .toArray();
        Set<Integer> eventful = IntStream.range(0, levels.length)
                .filter(data.event())
                .mapToObj(i -> levels[i])
                .collect(Collectors.toSet());
        long informative = Arrays.stream(shared).filter(eventful::contains).count();
        if (informative < 2) {
            throw new UndefinedException("fewer than two levels have both groups and an event");
        }
        List<IntToDoubleFunction> additive = Stream.concat(Stream.of(pair::arm), PooledArms.indicators(levels))
                .toList();
        Stream<IntToDoubleFunction> products =
                Arrays.stream(shared).skip(1).mapToObj(level -> i -> levels[i] == level ? pair.arm(i) : 0);
        ResultRow row = key.row(chiSquareP(
                2
                        * (new CoxFit(
                                                data,
                                                ties,
                                                Stream.concat(additive.stream(), products)
                                                        .toArray(IntToDoubleFunction[]::new))
                                        .logLikelihood()
                                - new CoxFit(data, ties, additive.toArray(IntToDoubleFunction[]::new)).logLikelihood()),
                shared.length - 1));
        return informative == shared.length
                ? row
                : row.withNote(
                        "levels without an event add degrees of freedom, so this p is too large; merge them with others");
    }

    private void add(Estimand estimand, Function<RowKey, ResultRow> row) {
        RowKey key = contrast.key(model, estimand);
        try {
            rows.add(withCaveats(estimand, row.apply(key)));
        } catch (UndefinedException e) {
            rows.add(key.undefined(e));
        }
    }

    private ResultRow withCaveats(Estimand estimand, ResultRow given) {
        ResultRow row = given;
        if (estimand.isOf(Transition.DEATH_AFTER_PROGRESSION)) {
            row = row.withNote("no randomised comparison: it holds only those who progressed");
        }
        if (estimand.isOf(Endpoint.PFS) && pair.have(DataFeature.VISITS::isIn)) {
            row = row.withNote("PFS ends at the visit that showed the progression");
        }
        if (estimand.isOf(Endpoint.OS) && pair.have(Histories::entrySelectsByPfs)) {
            row = row.withNote("late entrants are all progression-free, which may bias OS");
        }
        return pair.have(DataFeature.COVARIATES::isIn)
                        && pair.factors.covariates().isEmpty()
                ? row.withNote("not adjusted for the covariates")
                : row;
    }
}
