package org.idm.simulation.power;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.api.spi.Grid;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.comparison.Subset;
import org.idm.core.numeric.Vectors;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.model.ImpliedRatio;
import org.idm.simulation.model.StratumModel;

/** The rows of the hazard ratio of an endpoint, of one arm over the first, that the hazards of a design imply. Nothing here is simulated. */
final class HazardRatio {
    private static final int CURVE_POINTS = 40;

    private final Generator generator;
    private final int arm;
    private final Grid grid;
    private final Endpoint endpoint;
    private final Scope scope;
    private final ImpliedRatio ratio;
    final double longest;
    private final boolean someUncut;

    /** Takes the longest follow-up at its last test, or NaN if that is unknown, and whether any trial missed that cut. */
    HazardRatio(Generator generator, Endpoint endpoint, int arm, double longest, boolean someUncut) {
        this.someUncut = someUncut;
        this.longest = longest;
        this.endpoint = endpoint;
        grid = generator.plan.settings.grid();
        List<String> arms = generator.design.armNames();
        scope = arms.size() == 2 ? new Scope.WholeTrial() : new Scope.Contrast(arms.get(arm), arms.get(0));
        ratio = new ImpliedRatio(
                endpoint, generator.hazards(0).whole(), generator.hazards(arm).whole());
        this.generator = generator;
        this.arm = arm;
    }

    /** Without times of the analysis, it takes round ones up to the span, which both endpoints share. */
    void addTo(Results.Builder results, double span) {
        double[] times = grid.times().length > 0 || Double.isNaN(span)
                ? grid.times()
                : DoubleStream.of(0.05, 0.1, 0.25, 0.5, 0.75, 1)
                        .map(share -> Double.parseDouble(Text.number(share * span, 2)))
                        .distinct()
                        .toArray();
        for (double t : times) {
            results.add(at(t));
        }
        results.add(average(scope.key(null, Kind.AVERAGE_HAZARD_RATIO.of(endpoint)), () -> ratio.average(longest)));
        grid.horizon()
                .ifPresent(horizon -> results.add(row(
                        scope.key(null, Kind.AVERAGE_HAZARD_RATIO.of(endpoint).at(horizon)),
                        () -> ratio.average(horizon))));
    }

    void addCurve(Results.Builder results) {
        if (longest > 0) {
            Arrays.stream(Grid.even(longest, CURVE_POINTS)).skip(1).forEach(t -> results.add(at(t)));
        }
    }

    private ResultRow at(double t) {
        return row(scope.key(null, Kind.HAZARD_RATIO.of(endpoint).at(t)), () -> ratio.at(t));
    }

    /** A stratified test compares within strata, so each adds its share of both integrals. Their mixture would show a weaker ratio. */
    ResultRow averageWithin(RowKey key, Subset among) {
        return average(key, () -> {
            List<StratumModel> strata = generator.design.cells();
            double[] sums = new double[2];
            for (int k = 0; k < strata.size(); k++) {
                if (among.hasStratum(k)) {
                    Subset one = new Subset(-1, 1L << k);
                    sums = Vectors.plus(
                            sums,
                            strata.get(k).share(),
                            new ImpliedRatio(
                                            endpoint,
                                            generator.hazards(0).in(one, true),
                                            generator.hazards(arm).in(one, true))
                                    .weightedHazards(longest));
                }
            }
            return sums[1] / sums[0];
        });
    }

    private ResultRow average(RowKey key, DoubleSupplier value) {
        return Double.isNaN(longest)
                ? key.undefined(UndefinedException.doesNotExist(
                        "no trial reached the " + endpoint + " cut", Advice.use(Setting.HORIZON)))
                : row(key, value)
                        .withNote("weighted by sqrt(S1*S2) up to " + Text.number(longest)
                                + ", the longest follow-up at the mean time of the last test"
                                + (someUncut ? " in the trials that reached it" : ""));
    }

    static ResultRow row(RowKey key, DoubleSupplier value) {
        return key.computed(() -> {
            double found = value.getAsDouble();
            if (!Double.isFinite(found)) {
                throw UndefinedException.doesNotExist("there the first arm's hazard is 0, or nobody is at risk");
            }
            return found;
        });
    }
}
