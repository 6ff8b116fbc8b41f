package org.idm.plugins;

import java.util.OptionalDouble;
import org.idm.api.Hazard;

/** The hazard of T with log T = location + scale·W. */
record LogLocationScale(double location, double scale, LogGammaLaw law) implements Hazard {
    @Override
    public double hazard(double t) {
        return Math.exp(logHazard(t));
    }

    @Override
    public double hazardGiven(double t, double cumulative) {
        double logTime = Math.log(t);
        return cumulative < 30 ? Math.exp(law.logDensity(standard(logTime)) + cumulative - logTime) / scale : hazard(t);
    }

    @Override
    public double logHazard(double t) {
        double logTime = Math.log(t);
        return law.logHazard(standard(logTime)) - logTime - Math.log(scale);
    }

    @Override
    public double cumulativeHazard(double t) {
        return law.cumulativeHazard(standard(Math.log(t)));
    }

    @Override
    public OptionalDouble tailIndex() {
        return OptionalDouble.of(law.tailRate() / scale);
    }

    private double standard(double logTime) {
        double w = (logTime - location) / scale;
        return Math.abs(w) > 1e150 ? Math.copySign(1e150, w) : w;
    }
}
