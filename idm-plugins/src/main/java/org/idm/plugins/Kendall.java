package org.idm.plugins;

import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;

/** Kendall's τ: P(concordant) − P(discordant) for two independent patients; τ-b where the law has ties. */
public final class Kendall implements DependenceMeasure {
    @Override
    public String name() {
        return "kendall";
    }

    @Override
    public String description() {
        return "Kendall's tau; tau-b where there are ties";
    }

    @Override
    public double value(JointDistribution law) {
        return Correlation.ofRanks(
                law.concordance(), 1 - law.pfs().tieProbability(), 1 - law.os().tieProbability());
    }
}
