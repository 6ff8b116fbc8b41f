package org.idm.core.law;

import org.idm.core.numeric.March;
import org.idm.core.numeric.Rule;

/** The moments of the time of leaving state 0, alone and among those who leave by progression. One dimension only. */
final class ExitSums implements March.Integrand {
    private final FirstExit exit;
    private final int order;
    private final double centre;
    private final double unit;
    private final March march;
    private final double[] densities = new double[2];
    private final double[] leaving = new double[Rule.SIZE];
    private double survival = 1;
    private double attempted;

    ExitSums(FirstExit exit, double horizon, int order) {
        this.exit = exit;
        this.order = order;
        centre = Math.min(exit.scale, horizon);
        unit = Math.min(exit.spread, horizon);
        march = new March(this, order == 0 ? 1 : order + 2, Law.floor(exit, horizon), exit.breakpoints, 10);
        march.run(horizon < exit.scale ? exit.earlierThan(horizon) : exit.start, horizon, exit.scale);
        double left = Double.isFinite(horizon) ? exit.survival(horizon) : 0;
        for (int k = 1; k <= order && left > 0; k++) {
            march.add(k + 1, left * Math.pow((horizon - centre) / unit, k));
        }
    }

    double progressionProbability() {
        return march.total(0);
    }

    /** Returns the covariance of the time with the indicator of progression. */
    double progressionCovariance() {
        return unit * (march.total(1) - march.total(0) * march.total(2));
    }

    Moments moments() {
        return Moments.of(centre, unit, march.total(2), order == 2 ? march.total(3) : Double.NaN);
    }

    @Override
    public double attempt(double[] times, double width, double[][] values) {
        for (int i = 0; i < Rule.SIZE; i++) {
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
        return Math.abs(width * Rule.RADAU.integral(leaving) - (survival - attempted)) / (0.2 * March.TOLERANCE);
    }

    @Override
    public void accept() {
        survival = attempted;
    }

    @Override
    public double remaining() {
        return survival;
    }
}
