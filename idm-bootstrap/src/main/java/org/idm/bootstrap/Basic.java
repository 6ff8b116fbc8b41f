package org.idm.bootstrap;

/** The percentile interval reflected about the estimate, and cut off at the estimand's range. */
public final class Basic extends Bootstrap {
    @Override
    public String name() {
        return "basic";
    }

    @Override
    double[] limits(Replicates replicates, double estimate) {
        return new double[] {
            2 * estimate - replicates.quantile(1 - replicates.tail()),
            2 * estimate - replicates.quantile(replicates.tail())
        };
    }
}
