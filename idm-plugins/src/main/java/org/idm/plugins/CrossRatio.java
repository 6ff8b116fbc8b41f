package org.idm.plugins;

import org.idm.api.CurveMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.Range;
import org.idm.api.UndefinedException;

/** Oakes' (1989) cross-ratio: the hazard of death at t after a progression at s, over that of those who were still progression-free at s. */
public final class CrossRatio implements CurveMeasure {
    @Override
    public String name() {
        return "cross-ratio";
    }

    @Override
    public String description() {
        return "a curve: the hazard of death at t after a progression at s, over that of those progression-free at s; for parametric models";
    }

    @Override
    public String label() {
        return "Cross-ratio";
    }

    @Override
    public Range range() {
        return Range.POSITIVE;
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public double value(JointDistribution law, double s, double t) {
        double others = law.osHazardGivenPfsAbove(s, t);
        if (others == 0) {
            throw new UndefinedException("none of those who were progression-free can die at that time");
        }
        Marginal after = law.osGivenPfs(s);
        if (after.survival(t) == 0) {
            throw new UndefinedException("nobody progresses at s and lives until t");
        }
        return after.hazard(t) / others;
    }
}
