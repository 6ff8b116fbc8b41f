package org.idm.simulation.model;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.numeric.LogTimeIntegral;
import org.idm.core.numeric.Roots;
import org.idm.core.plugin.PluginSet;

/** Finds the factor on 1→2 that gives an arm its average hazard ratio of OS, once 0→1 and 0→2 have its ratio of PFS. */
public final class EffectSearch {
    /** The logarithms of the factors that are tried in turn, to either side of 1. The last stands for no death after progression, or one at once. */
    private static final double[] STEPS = {0, 0.7, 2, 5, 12};

    private final PluginSet plugins;
    private final Design design;
    private final int arm;
    private final ArmModel.Effects effects;

    private EffectSearch(PluginSet plugins, Design design, int arm, ArmModel.Effects effects) {
        this.plugins = plugins;
        this.design = design;
        this.arm = arm;
        this.effects = effects;
    }

    /** Returns the design in which each arm with effects has the ratios that follow from them. */
    public static Design solved(PluginSet plugins, Design design) {
        Design solved = design;
        for (int arm = 1; arm < design.arms.length; arm++) {
            ArmModel.Effects effects = design.arms[arm].treatment().effects();
            if (effects != null) {
                EffectSearch search = new EffectSearch(plugins, solved, arm, effects);
                solved = search.with(search.logFactor());
            }
        }
        return solved;
    }

    private Design with(double logFactor) {
        ArmModel[] arms = design.arms.clone();
        arms[arm] = arms[arm].with(arms[arm]
                .treatment()
                .withRatios(Map.of(
                        Transition.PROGRESSION,
                        effects.pfs(),
                        Transition.DIRECT_DEATH,
                        effects.pfs(),
                        Transition.DEATH_AFTER_PROGRESSION,
                        Math.exp(logFactor))));
        return design.withArms(arms);
    }

    private double ratio(double logFactor) {
        Design tried = with(logFactor);
        try {
            return new ImpliedRatio(
                            Endpoint.OS,
                            new ArmHazards(plugins, tried, 0).plain(),
                            new ArmHazards(plugins, tried, arm).plain())
                    .average(effects.until());
        } catch (UndefinedException e) {
            throw Refusal.OUT_OF_REACH.of(key() + " cannot be solved for: ", e.content());
        }
    }

    private String key() {
        return "arms[" + (arm + 1) + "].effects.os";
    }

    private double logFactor() {
        DoubleUnaryOperator miss = x -> Math.log(ratio(x) / effects.os());
        double atOne = miss.applyAsDouble(0);
        if (Math.abs(atOne) < LogTimeIntegral.NOISE) {
            return 0;
        }
        for (int i = 1; i < STEPS.length; i++) {
            double near = Math.copySign(STEPS[i - 1], -atOne);
            double far = Math.copySign(STEPS[i], -atOne);
            if (miss.applyAsDouble(far) * atOne <= 0) {
                return Roots.between(miss, Math.min(near, far), Math.max(near, far));
            }
        }
        double widest = STEPS[STEPS.length - 1];
        throw Refusal.OUT_OF_REACH.of(key() + " is " + Text.exact(effects.os())
                + ", which no hazard after progression gives. With a ratio of " + Text.exact(effects.pfs())
                + " for PFS, "
                + (Double.isNaN(atOne)
                        ? "the first arm has no deaths by then"
                        : "that of OS up to " + Text.exact(effects.until()) + " lies between "
                                + Text.number(ratio(-widest), 3) + " and " + Text.number(ratio(widest), 3)));
    }
}
