package org.idm.core;

import java.util.List;
import org.idm.api.Cohort;
import org.idm.api.JointDistribution;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;

/** What {@link TrialFit#model} gives for a model that only compares groups, so that a program can ask for every model of every group. */
enum NoFit implements Fit {
    INSTANCE;

    @Override
    public List<Estimand> estimands(Grid grid) {
        return List.of();
    }

    @Override
    public double estimate(Estimand estimand) {
        throw new UndefinedException("one group alone does not give " + estimand);
    }

    @Override
    public JointDistribution jointDistribution() {
        throw new UndefinedException("this estimator gives no joint law");
    }

    @Override
    public Fit refit(Cohort resample) {
        return this;
    }
}
