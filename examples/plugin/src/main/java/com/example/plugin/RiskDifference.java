package com.example.plugin;

import org.idm.api.CurveMeasure;
import org.idm.api.JointDistribution;
import org.idm.api.UndefinedException;

/** Among those alive at s: the risk of death by t after a progression, less that without one. */
public final class RiskDifference implements CurveMeasure {
    /** A smaller share of the patients is rounding. */
    private static final double NOBODY = 1e-9;

    @Override
    public String name() {
        return "risk-difference";
    }

    @Override
    public String label() {
        return "Risk difference";
    }

    @Override
    public double value(JointDistribution law, double s, double t) {
        double free = law.pfs().survival(s);
        double progressed = law.os().survival(s) - free;
        if (Math.min(free, progressed) < NOBODY) {
            throw new UndefinedException("the living are all in one state at the first time");
        }
        double freeAndLiving = law.survival(s, t);
        return freeAndLiving / free - (law.os().survival(t) - freeAndLiving) / progressed;
    }
}
