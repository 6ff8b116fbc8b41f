package com.example.plugin;

import org.idm.api.DependenceMeasure;
import org.idm.api.JointDistribution;

/** Blomqvist's β: P(PFS and OS are on the same side of their medians) − P(they are on opposite sides). */
public final class Blomqvist implements DependenceMeasure {
    @Override
    public String name() {
        return "blomqvist";
    }

    @Override
    public double value(JointDistribution law) {
        double pfs = law.pfs().quantile(0.5);
        double os = law.os().quantile(0.5);
        // A discrete law has mass on a median, which is on neither side; so average over "≤" and "<".
        double sum = 0;
        for (double s : new double[] {pfs, Math.nextDown(pfs)}) {
            for (double t : new double[] {os, Math.nextDown(os)}) {
                sum += 2 * (law.cdf(s, t) + law.survival(s, t)) - 1;
            }
        }
        return sum / 4;
    }
}
