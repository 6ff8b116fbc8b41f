package org.idm.simulation.power;

import org.idm.core.comparison.Cox;
import org.idm.core.comparison.EventTable;
import org.idm.core.comparison.LogRank;
import org.idm.core.comparison.MaxCombo;
import org.idm.simulation.model.Claim;
import org.jspecify.annotations.Nullable;

/** What one test has seen of one trial so far. For one thread. */
final class Evidence {
    /** A variance that grows by less than this share of the plan has gained nothing, and would cost a very fine integration. */
    private static final double LEAST_GAIN = 1e-4;

    private final PlannedTest test;

    /** By its own looks; a statistic is positive for a benefit. */
    private final double[] statistics;

    private final double[] information;
    private MaxCombo.@Nullable Components combination;
    private int done;

    /** The alpha at which its looks so far have been found not to cross, and how many they were. */
    private double triedAlpha;

    private int tried;

    Evidence(PlannedTest test) {
        this.test = test;
        statistics = new double[test.looks.length];
        information = new double[statistics.length];
    }

    /** Does its next look, and returns the z of that: negative for a benefit, and NaN if no event tells the arms apart. */
    double add(EventTable table, double events, boolean twoSided) {
        double z;
        information[done] = events;
        if (test.claim.method() instanceof Claim.Weights weights) {
            LogRank found = LogRank.weighted(table, weights.rho(), weights.gamma());
            z = found.z().orElse(Double.NaN);
            information[done] = test.claim.isWeighted() ? found.variance() : events;
        } else if (test.claim.method() instanceof Claim.Combination) {
            combination = new MaxCombo.Components(table);
            z = -combination.benefit();
        } else {
            Cox.Coefficient ratio = Cox.ofSecondArm(table);
            z = Double.isFinite(ratio.value())
                    ? (ratio.value() - Math.log(test.claim.margin())) / ratio.error()
                    : Double.NaN;
        }
        statistics[done] = twoSided ? Math.abs(z) : -z;
        if (test.claim.isWeighted() && withoutLoss(information, done, test.planned)) {
            statistics[done] = statistics[done - 1];
        }
        done++;
        return z;
    }

    /** Lets a look without a gain in variance repeat the one before it, and returns whether it does. */
    static boolean withoutLoss(double[] variances, int look, double planned) {
        boolean repeats = look > 0 && variances[look] < variances[look - 1] + LEAST_GAIN * planned;
        variances[look] = repeats ? variances[look - 1] : variances[look];
        return repeats;
    }

    /** Returns that of its latest look. */
    double information() {
        return information[done - 1];
    }

    /** A look with all the planned information has spent all alpha. */
    boolean isSpent() {
        return done > 0 && information() >= test.planned;
    }

    /** Returns whether any look so far crosses its boundary at this alpha. */
    boolean crosses(double alpha) {
        int first = alpha == triedAlpha ? tried : 0;
        triedAlpha = alpha;
        tried = done;
        for (int i = first; i < done && alpha > 0; i++) {
            if (combination != null
                    ? combination.showsBenefit(alpha)
                    : test.at(alpha).crossed(statistics[i], information, i)) {
                return true;
            }
        }
        return false;
    }
}
