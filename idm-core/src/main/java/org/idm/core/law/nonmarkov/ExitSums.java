package org.idm.core.law.nonmarkov;

import org.idm.core.law.process.ErrorScale;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.FrailTails;
import org.idm.core.law.process.Moments;
import org.idm.core.numeric.GaussRule;
import org.idm.core.numeric.LogTimeIntegral;

/** The moments of the time of leaving state 0, alone and among those who leave by progression. One dimension only. */
public final class ExitSums implements LogTimeIntegral.Integrand {
    /** A miss against the known fall of S0 is a true error, where the estimate of a rule is a cautious one. */
    private static final double CHECK_WEIGHT = 100;

    private final FirstExit exit;
    private final int order;
    private final double centre;
    private final double unit;
    private final LogTimeIntegral integral;
    private final double[] densities = new double[2];
    private final double[] leaving = new double[GaussRule.SIZE];
    private double survival = 1;
    private double attempted;

    public ExitSums(FirstExit exit, double horizon, int order) {
        this.exit = exit;
        this.order = order;
        centre = Math.min(exit.scale, horizon);
        unit = Math.min(exit.spread, horizon);
        integral = new LogTimeIntegral(
                this,
                order == 0 ? 1 : order + 2,
                ErrorScale.floor(exit, horizon),
                exit.breakpoints,
                LogTimeIntegral.FIRST_WIDTH);
        integral.run(exit.startBefore(horizon), horizon, exit.scale);
        double left = Double.isFinite(horizon) ? exit.survival(horizon) : 0;
        for (int k = 1; k <= order && left > 0; k++) {
            integral.add(k + 1, left * Math.pow((horizon - centre) / unit, k));
        }
    }

    public double progressionProbability() {
        return integral.total(0);
    }

    /** Returns the covariance of the time with the indicator of progression. */
    public double progressionCovariance() {
        return unit * (integral.total(1) - integral.total(0) * integral.total(2));
    }

    public Moments moments() {
        return Moments.of(centre, unit, integral.total(2), order == 2 ? integral.total(3) : Double.NaN);
    }

    @Override
    public double attempt(double[] times, double width, double[][] values) {
        for (int i = 0; i < GaussRule.SIZE; i++) {
            double t = times[i];
            attempted = exit.densities(t, 0, densities);
            double x = (t - centre) / unit;
            leaving[i] = t * (densities[0] + densities[1]);
            values[0][i] = t * densities[0];
            if (order >= 1) {
                values[1][i] = values[0][i] * x;
                values[2][i] = leaving[i] * x;
            }
            if (order == 2) {
                values[3][i] = leaving[i] * x * x;
            }
        }
        // The known fall of S0 exposes a peak or a jump that lies between the nodes.
        return Math.abs(width * GaussRule.RADAU.integral(leaving) - (survival - attempted))
                / Math.max(LogTimeIntegral.NOISE, integral.tolerance / CHECK_WEIGHT);
    }

    @Override
    public void accept() {
        survival = attempted;
    }

    @Override
    public double remaining() {
        return survival;
    }

    @Override
    public double reach() {
        return FrailTails.reach(exit, () -> exit.tail(""));
    }
}
