package org.idm.plugins;

import java.util.function.DoubleUnaryOperator;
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
        DoubleUnaryOperator pfs = centredRank(law.pfs());
        DoubleUnaryOperator os = centredRank(law.os());
        return Correlation.ofRanks(
                law.productExpectation(pfs, os),
                law.pfs().tieProbability() == 0
                        ? 1.0 / 12
                        : law.productExpectation(t -> Math.pow(pfs.applyAsDouble(t), 2), t -> 1),
                law.os().tieProbability() == 0
                        ? 1.0 / 12
                        : law.productExpectation(t -> 1, t -> Math.pow(os.applyAsDouble(t), 2)));
    }

    private static DoubleUnaryOperator centredRank(Marginal marginal) {
        return t -> 0.5 - marginal.survival(t) - marginal.mass(t) / 2;
    }
}
