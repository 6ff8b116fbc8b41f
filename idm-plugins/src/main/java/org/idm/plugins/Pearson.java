package org.idm.plugins;

import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;

/** Pearson's correlation: Cov(PFS, OS) / (SD(PFS)·SD(OS)). It needs finite, positive variances. */
public final class Pearson implements DependenceMeasure {
    @Override
    public String name() {
        return "pearson";
    }

    @Override
    public String description() {
        return "Pearson's correlation";
    }

    @Override
    public double value(JointDistribution law) {
        return Correlation.of(law.covariance(), law.pfs().variance(), law.os().variance());
    }
}
