package org.idm.plugins;

import java.util.HashMap;
import java.util.Map;
import org.idm.api.CurveMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.Range;
import org.idm.api.UndefinedException;

/**
 * The cumulative AUC (Heagerty and Zheng, 2005) of min(PFS, s) among those alive at s: the chance that one who dies by t had the shorter PFS than one who
 * does not. A tie, as of two who are both progression-free at s, counts half.
 */
public final class Auc implements CurveMeasure {
    /** A law that is cut off this much after t still tells who outlives it. */
    private static final double JUST_AFTER = 1 + 1e-6;

    /** A smaller share of the patients is the integrals' noise. */
    private static final double NOBODY = 1e-9;

    @Override
    public String name() {
        return "auc";
    }

    @Override
    public String description() {
        return "a curve: how well min(PFS, s) tells, among those alive at s, who will have died by t";
    }

    @Override
    public String label() {
        return "AUC";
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
    public double value(JointDistribution law, double s, double t) {
        double living = law.os().survival(t);
        double dying = law.os().survival(s) - living;
        if (!(Math.min(living, dying) > NOBODY)) {
            throw new UndefinedException("of those alive at the first time, " + (living > NOBODY ? "none" : "all")
                    + " have died by the second");
        }
        return Range.PROBABILITY.clamp(
                (law.isContinuous() ? ofContinuous(law, s, t) : ofSteps(law.restrictedTo(t * JUST_AFTER), s, t))
                        / (living * dying));
    }

    private static double ofContinuous(JointDistribution law, double s, double t) {
        double free = law.survival(s, t);
        return (law.pfs().survival(s) - free) * free / 2
                + law.restrictedTo(s).pfsExpectation(u -> {
                    if (u >= s) {
                        return 0;
                    }
                    Marginal os = law.osGivenPfs(u);
                    return (os.survival(s) - os.survival(t)) * law.survival(u, t);
                });
    }

    private static double ofSteps(JointDistribution law, double s, double t) {
        Map<Double, Double> outranked = new HashMap<>();
        return law.productExpectation(
                pfs -> outranked.computeIfAbsent(
                        Math.min(pfs, s),
                        u -> (law.survival(Math.nextDown(u), t) + (u < s ? law.survival(u, t) : 0)) / 2),
                os -> os > s && os <= t ? 1 : 0);
    }
}
