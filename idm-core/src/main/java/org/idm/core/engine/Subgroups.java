package org.idm.core.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.Progress;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Factors;
import org.idm.core.riskset.Histories;

/** The counts, the Kaplan-Meier curves and the plain Cox models again, within each level of some columns. */
final class Subgroups {
    private static final String MARGINAL = "kaplan-meier";

    private final FittedTrial whole;
    private final List<String> curves;
    private final List<String> ratios;
    private final Results.Builder results;

    Subgroups(FittedTrial whole, Results.Builder results) {
        this.whole = whole;
        this.results = results;
        Settings settings = whole.plan.settings;
        curves = settings.models().contains(MARGINAL) || (!settings.modelsNamed() && whole.plan.hasNonparametric())
                ? List.of(MARGINAL)
                : List.of();
        ratios = settings.models().stream()
                .filter(model -> whole.plan.estimator(model).givesRatios()
                        && whole.plan.estimator(model).switching().isEmpty())
                .toList();
    }

    void add() {
        for (String column : whole.plan.settings.factors().subgroups()) {
            Map<String, Map<String, Cohort>> byLevel = new HashMap<>();
            whole.groups.forEach(group -> Histories.each(group.cohort())
                    .collect(Collectors.groupingBy(
                            patient -> Factors.level(patient, column),
                            Collectors.mapping(
                                    patient -> patient.withCovariates(Covariates.none()), Collectors.toList())))
                    .forEach((level, patients) -> byLevel.computeIfAbsent(level, key -> new HashMap<>())
                            .put(group.name(), Cohort.of(patients))));
            // Levels are in the order that groups have.
            Map<String, Cohort> any = new HashMap<>();
            byLevel.forEach(
                    (level, arms) -> any.put(level, arms.values().iterator().next()));
            Trial.of(any)
                    .groups()
                    .keySet()
                    .forEach(level -> add(
                            Objects.requireNonNull(byLevel.get(level)),
                            scope -> new Scope.Subgroup(scope, column, level)));
        }
    }

    private void add(Map<String, Cohort> arms, UnaryOperator<Scope> within) {
        boolean compared = arms.containsKey(whole.reference) && arms.size() > 1;
        Plan plan = whole.plan.with(Progress.none()).changed(draft -> {
            draft.models = Stream.concat(curves.stream(), compared ? ratios.stream() : Stream.empty())
                    .toList();
            draft.modelsNamed = true;
            draft.measures = List.of();
            draft.reference = compared ? whole.reference : null;
            draft.adjustment = Adjustment.DEFAULT;
            draft.lifeTable = null;
            draft.mortalityRatio = null;
            draft.waning = null;
            draft.factors = Factors.NONE;
            draft.pathways = false;
        });
        for (ResultRow row :
                TrialResults.unchecked(new FittedTrial(plan, Trial.of(arms))).rows()) {
            RowKey key = RowKey.of(row);
            if (compared || key.scope() instanceof Scope.Arm) {
                results.add(within.apply(key.scope())
                        .key(key.model(), key.estimand())
                        .taking(row));
            }
        }
        for (String arm : whole.groupNames()) {
            if (!arms.containsKey(arm)) {
                Stream.concat(Kind.PATIENTS.all().stream(), Kind.EVENT_TOTAL.all().stream())
                        .forEach(count -> results.add(within.apply(new Scope.Arm(arm))
                                .key(null, count)
                                .row(0)));
            }
            if (!arm.equals(whole.reference) && !(compared && arms.containsKey(arm))) {
                Scope contrast = within.apply(new Scope.Contrast(arm, whole.reference));
                ratios.forEach(model -> Kind.HAZARD_RATIO
                        .all()
                        .forEach(ratio -> results.add(contrast.key(model, ratio)
                                .undefined(new UndefinedException(
                                        "one of the two groups has no patient at this level")))));
            }
        }
    }
}
