package org.idm.bootstrap;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Estimates;
import org.idm.api.spi.IntervalContext;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.core.numeric.Lazy;

/** Efron's bias-corrected and accelerated interval, with the acceleration from the jackknife. */
public final class Bca extends Bootstrap {
    private static final org.apache.commons.math3.distribution.NormalDistribution NORMAL =
            new org.apache.commons.math3.distribution.NormalDistribution(null, 0, 1);

    @Override
    public String name() {
        return "bca";
    }

    @Override
    Map<String, double[][]> influence(Estimates estimates, IntervalContext context) {
        Map<String, double[][]> byArm = new LinkedHashMap<>();
        estimates.arms().cohorts().keySet().forEach(arm -> byArm.put(arm, influence(estimates, arm, context)));
        return byArm;
    }

    private static double[][] influence(Estimates estimates, String arm, IntervalContext context) {
        Jackknife jackknife = new Jackknife(estimates, arm, context.seed());
        double[][] values = context.run(jackknife, jackknife.size());
        double[][] influence = new double[estimates.estimands().size()][];
        for (int k = 0; k < influence.length; k++) {
            int column = k;
            double[] defined = Arrays.stream(values)
                    .mapToDouble(row -> row[column])
                    .filter(Double::isFinite)
                    .toArray();
            double mean = Arrays.stream(defined).average().orElse(0);
            influence[k] = defined.length < 0.9 * values.length
                    ? Arrays.stream(values).mapToDouble(row -> Double.NaN).toArray()
                    : Arrays.stream(values)
                            .mapToDouble(row -> Double.isFinite(row[column])
                                    ? (mean - row[column]) * (defined.length - 1) / defined.length
                                    : 0)
                            .toArray();
        }
        return influence;
    }

    @Override
    double[] limits(Replicates replicates, double estimate) {
        if (replicates.isConstant()) {
            return new double[] {replicates.quantile(0), replicates.quantile(1)};
        }
        return shares(replicates, estimate).map(replicates::quantile).toArray();
    }

    /** The bias is read where the replicates pass the estimate. */
    @Override
    double[] places(Replicates replicates, double estimate) {
        Lazy<double[]> ofLimits = new Lazy<>(() -> shares(replicates, estimate).toArray());
        return DoubleStream.concat(
                        DoubleStream.of(replicates.shareBelow(estimate)),
                        ofLimits.isDefined() ? Arrays.stream(ofLimits.get()) : DoubleStream.empty())
                .toArray();
    }

    private static DoubleStream shares(Replicates replicates, double estimate) {
        double below = replicates.shareBelow(estimate);
        if (below == 0 || below == 1) {
            throw UndefinedException.doesNotExist(
                    "all resamples lie on one side of the estimate", Advice.use(Setting.INTERVALS.is("percentile")));
        }
        double bias = NORMAL.inverseCumulativeProbability(below);
        double acceleration = acceleration(replicates.influence());
        return DoubleStream.of(replicates.tail(), 1 - replicates.tail()).map(p -> {
            double z = bias + NORMAL.inverseCumulativeProbability(p);
            if (!(acceleration * z < 1)) {
                throw UndefinedException.doesNotExist(
                        "the jackknife gives no usable acceleration", Advice.use(Setting.INTERVALS.is("percentile")));
            }
            return NORMAL.cumulativeProbability(bias + z / (1 - acceleration * z));
        });
    }

    private static double acceleration(double[] influence) {
        double size = Arrays.stream(influence).map(Math::abs).max().orElse(0);
        return size == 0
                ? 0
                : Arrays.stream(influence).map(u -> Math.pow(u / size, 3)).sum()
                        / (6
                                * Math.pow(
                                        Arrays.stream(influence)
                                                .map(u -> Math.pow(u / size, 2))
                                                .sum(),
                                        1.5));
    }
}
