package org.idm.plugins;

import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.Range;
import org.idm.api.UndefinedException;

/** The share of the variance of OS that PFS explains: Var(E[OS | PFS]) / Var(OS), Pearson's correlation ratio. */
public final class Explained implements DependenceMeasure {
    @Override
    public String name() {
        return "explained";
    }

    @Override
    public String description() {
        return "the share of the variance of OS that PFS explains; for parametric models";
    }

    @Override
    public Range range() {
        return Range.PROBABILITY;
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public double value(JointDistribution law) {
        if (!law.isContinuous()) {
            throw new UndefinedException(
                    "a nonparametric law has about one patient at each PFS time, which would seem to explain OS by overfitting; use a parametric model");
        }
        double variance = law.os().variance();
        double mean = law.os().mean();
        if (variance == 0) {
            throw new UndefinedException("OS is the same for all patients, so there is nothing to explain");
        }
        return law.smoothPfsExpectation(pfs -> Math.pow(law.osGivenPfs(pfs).mean() - mean, 2) / variance);
    }
}
