package org.idm.core.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Hazard;
import org.idm.api.ResultRow;
import org.idm.api.Trial;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.core.estimand.Measures;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.PopulationDeath;

/** What a report draws of a lifetime: each model's survival and hazard of death far past the data, and the mean life within them. */
final class LifetimeCurves {
    private static final int POINTS = 120;

    /** With a life table, the curves end where this share of the population has died. */
    private static final double NEARLY_ALL = 0.995;

    /** Without one or a later horizon, they end at this multiple of the follow-up. */
    private static final double FOLLOW_UPS = 3;

    private LifetimeCurves() {}

    static List<ResultRow> of(Fitted fitted) {
        Settings settings = fitted.plan().settings;
        List<ModelFit> fits = fitted.fits()
                .filter(fit -> fit.cohort.followUp() > 0
                        && fit.ifFitted().filter(Fit::extrapolates).isPresent())
                .toList();
        if (fits.isEmpty()
                || (Stream.of(settings.lifeTable(), settings.discount(), settings.utilities(), settings.waning())
                                .allMatch(Objects::isNull)
                        && fits.stream()
                                .noneMatch(fit ->
                                        fit.get().estimands(Grid.empty()).contains(Kind.CROSSING_TIME.only())))) {
            return List.of();
        }
        DoubleSummaryStatistics followUps =
                fits.stream().mapToDouble(fit -> fit.cohort.followUp()).summaryStatistics();
        OptionalDouble horizon = settings.grid().horizon();
        double end = fits.stream()
                .flatMap(fit -> fit.get().background().stream())
                .distinct()
                .mapToDouble(LifetimeCurves::endOfLife)
                .max()
                .orElse(
                        horizon.orElse(0) > followUps.getMax()
                                ? horizon.getAsDouble()
                                : FOLLOW_UPS * followUps.getMax());
        Estimand observed =
                Kind.MEAN.of(Endpoint.OS).at(Math.min(followUps.getMin(), horizon.orElse(Double.POSITIVE_INFINITY)));
        List<ResultRow> rows = new ArrayList<>();
        fits.stream()
                .collect(Collectors.groupingBy(fit -> fit.group, LinkedHashMap::new, Collectors.toList()))
                .forEach((group, models) -> {
                    Map<String, Fit> byName = new LinkedHashMap<>();
                    models.forEach(model -> byName.put(model.model, model.get()));
                    rows.addAll(upTo(end, group, byName));
                    byName.put(
                            "kaplan-meier",
                            new ModelFit(
                                            group,
                                            "kaplan-meier",
                                            fitted.plan().unadjusted("kaplan-meier"),
                                            GroupFit.plain(models.get(0).cohort))
                                    .get());
                    byName.forEach((model, fit) -> rows.add(Measures.NONE.row(group, model, fit, observed)));
                });
        return rows;
    }

    /** Given hazards have such curves only with a life table. */
    static List<ResultRow> of(GivenModel model) {
        return model.background()
                .map(mortality -> upTo(endOfLife(mortality), Trial.ALL, Map.of(model.label(), model)))
                .orElse(List.of());
    }

    private static double endOfLife(BackgroundMortality mortality) {
        return Hazards.inverse(PopulationDeath.of(mortality), -Math.log1p(-NEARLY_ALL), 1);
    }

    private static List<ResultRow> upTo(double end, String group, Map<String, Fit> fits) {
        Optional<Hazard> population = fits.values().stream()
                .flatMap(fit -> fit.background().stream())
                .findFirst()
                .map(PopulationDeath::of);
        List<ResultRow> rows = new ArrayList<>();
        // The times crowd toward the start, where the disease acts.
        for (double t : Arrays.stream(Grid.even(1, POINTS))
                .map(share -> end * share * share)
                .toArray()) {
            fits.forEach((model, fit) -> Stream.concat(
                            Kind.LIFETIME_SURVIVAL.all().stream(),
                            t > 0 ? Stream.of(Kind.DEATH_HAZARD.only()) : Stream.empty())
                    .forEach(curve -> rows.add(Measures.NONE.row(group, model, fit, curve.at(t)))));
            if (t > 0) {
                population.ifPresent(hazard -> rows.add(new Scope.Arm(group)
                        .key(null, Kind.POPULATION_HAZARD.only().at(t))
                        .row(hazard.hazard(t))));
            }
        }
        return rows;
    }
}
