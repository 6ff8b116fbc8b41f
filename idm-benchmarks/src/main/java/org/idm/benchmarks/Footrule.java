package org.idm.benchmarks;

import org.idm.api.Clock;
import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.ModelSpec;
import org.idm.core.Catalog;
import org.idm.core.ModelLaw;

/** Spearman's footrule, a plugin measure with a kink along a curve. As a program it computes one value on the reset clock. */
public final class Footrule implements DependenceMeasure {
    @Override
    public String name() {
        return "footrule";
    }

    @Override
    public double value(JointDistribution law) {
        return 1
                - 3
                        * law.expectation((pfs, os) ->
                                Math.abs(law.pfs().survival(pfs) - law.os().survival(os)));
    }

    public static void main(String[] arguments) {
        System.out.println(new Footrule()
                .value(ModelLaw.of(Catalog.load()
                                .model(ModelSpec.of(
                                        "weibull(rate=0.57,shape=1.5)",
                                        "weibull(rate=0.065,shape=0.5)",
                                        "weibull(rate=1.1,shape=0.85)",
                                        Clock.RESET)))
                        .jointDistribution()));
    }
}
