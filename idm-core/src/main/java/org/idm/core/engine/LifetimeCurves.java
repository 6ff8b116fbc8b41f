package org.idm.core.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.Hazard;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.core.estimand.Measures;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.PopulationDeath;

/** What a report draws of the models with a life table: survival to the end of life, and the hazard of death beside the population's. */
final class LifetimeCurves {
    private static final int POINTS = 120;
    /** The curves end where this share of the population has died. */
    private static final double NEARLY_ALL = 0.995;

    private LifetimeCurves() {}

    static List<ResultRow> of(String group, Map<String, Fit> fits) {
        Optional<Hazard> population = fits.values().stream()
                .flatMap(fit -> fit.background().stream())
                .findFirst()
                .map(PopulationDeath::of);
        if (population.isEmpty()) {
            return List.of();
        }
        List<ResultRow> rows = new ArrayList<>();
        double end = Hazards.inverse(population.get(), -Math.log1p(-NEARLY_ALL), 1);
        // The times crowd toward the start, where the disease acts.
        for (double t : Arrays.stream(Grid.even(1, POINTS))
                .map(share -> end * share * share)
                .toArray()) {
            fits.forEach((model, fit) -> Stream.concat(
                            Kind.LIFETIME_SURVIVAL.all().stream(),
                            t > 0 ? Stream.of(Kind.DEATH_HAZARD.only()) : Stream.empty())
                    .forEach(curve -> rows.add(Measures.NONE.row(group, model, fit, curve.at(t)))));
            if (t > 0) {
                rows.add(new Scope.Arm(group)
                        .key(null, Kind.POPULATION_HAZARD.only().at(t))
                        .row(population.get().hazard(t)));
            }
        }
        return rows;
    }
}
