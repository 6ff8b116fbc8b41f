package org.idm.plugins;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;

/** Spearman's ρ: the correlation of the ranks of PFS and OS, with mid-ranks where the law has ties. */
public final class Spearman implements DependenceMeasure {
    @Override
    public String name() {
        return "spearman";
    }

    @Override
    public String description() {
        return "Spearman's rho; of mid-ranks where there are ties";
    }

    @Override
    public double value(JointDistribution law) {
        return Correlation.ofRanks(
                law.rankCovariance(),
                variance(law, law.pfs(), square -> law.productExpectation(square, t -> 1)),
                variance(law, law.os(), square -> law.productExpectation(t -> 1, square)));
    }

    /** It is (1 − Σ p³) / 12 over the point masses p, of which a continuous law has at most that at its horizon. */
    private static double variance(
            JointDistribution law, Marginal marginal, ToDoubleFunction<DoubleUnaryOperator> mean) {
        double ties = marginal.tieProbability();
        return ties == 0 || law.isContinuous()
                ? (1 - ties * Math.sqrt(ties)) / 12
                : mean.applyAsDouble(t -> Math.pow(0.5 - marginal.survival(t) - marginal.mass(t) / 2, 2));
    }
}
