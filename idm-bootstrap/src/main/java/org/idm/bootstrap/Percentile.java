package org.idm.bootstrap;

/** The interval between two quantiles of the replicates. */
public final class Percentile extends Bootstrap {
    @Override
    public String name() {
        return "percentile";
    }

    @Override
    double[] limits(Replicates replicates, double estimate) {
        return new double[] {replicates.quantile(replicates.tail()), replicates.quantile(1 - replicates.tail())};
    }
}
