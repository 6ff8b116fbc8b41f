package org.idm.core.law.nonmarkov;

import org.idm.core.law.process.ErrorScale;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.FrailTails;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.GaussRule;
import org.idm.core.numeric.LogTimeIntegral;
import org.idm.core.numeric.Quadrature;

/**
 * The outer integral of a non-Markov law, over the time of death. With OS last, even the concordance of two patients
 * needs only two dimensions: the other patient enters through a running integral over the same progression times.
 * See (7) in docs/numerics.md.
 */
public final class DeathSweep implements LogTimeIntegral.Integrand {
    /** The inner integrals are this many times more accurate, so that the outer does not chase their noise. */
    private static final double INNER = 20;

    /** The gap is a true error and no cautious estimate, so a resample gets less leeway in it. */
    private static final double GAP_IN_RESAMPLE = 0.05;

    private final ProgressionIntegrals progressions;
    private final int count;
    private final ProgressionIntegrals.Weights weights;
    private final double floor;

    private final LogTimeIntegral integral;
    private final double[] factors;
    private final double[] diagonal = new double[2];
    private final double[] dying = new double[GaussRule.SIZE];
    private final double fewestPairs =
            Accuracy.isResample() ? Accuracy.current().negligible() : 0;
    private double alive = 1;
    private double attempted;

    private int failures;

    /** Finds the concordance, and the expectations of {@code count} weights. */
    public static DeathSweep of(
            ProgressionIntegrals given, double horizon, int count, ProgressionIntegrals.Weights weights) {
        return given.firstDefined(
                Double.isInfinite(horizon) && count > 0 && !weights.isBounded(),
                progressions -> new DeathSweep(progressions, horizon, count, weights));
    }

    private DeathSweep(
            ProgressionIntegrals progressions, double horizon, int count, ProgressionIntegrals.Weights weights) {
        this.progressions = progressions;
        this.count = count;
        this.weights = weights;
        FirstExit exit = progressions.exit;
        floor = ErrorScale.floor(exit, horizon);

        factors = new double[count];
        integral = new LogTimeIntegral(this, count + 1, floor, progressions.breakpoints(), LogTimeIntegral.FIRST_WIDTH);
        integral.breakAlsoAt(weights.knownJumps());
        integral.stopAlsoAt(weights.roughDeaths(), 0);
        integral.run(exit.startBefore(horizon), horizon, exit.scale);
        if (Double.isFinite(horizon) && count > 0 && alive > 0) {
            Quadrature survivors = progressions.at(horizon, ProgressionIntegrals.ALIVE, count, weights, floor / INNER);
            double free = exit.survival(horizon);
            weights.at(horizon, horizon, factors);
            for (int k = 0; k < count; k++) {
                integral.add(
                        k + 1,
                        weights.ofRank(alive / 2)
                                * ((free > 0 ? free * factors[k] : 0)
                                        + survivors.integral(ProgressionIntegrals.WEIGHTED + k)));
            }
        }
    }

    public double concordance() {
        return integral.total(0);
    }

    public double expectation(int weight) {
        return integral.total(weight + 1);
    }

    @Override
    public double attempt(double[] times, double width, double[][] values) {
        progressions.requireFew(failures++);
        for (int i = 0; i < GaussRule.SIZE; i++) {
            double w = times[i];
            Quadrature at = progressions.at(w, ProgressionIntegrals.DYING, count, weights, floor / INNER);
            double free = progressions.diagonal(w, diagonal);
            double progressed = at.integral(ProgressionIntegrals.ALIVE);
            double late = at.integral(ProgressionIntegrals.DYING);
            dying[i] = diagonal[0] + late;
            attempted = free + progressed;
            values[0][i] = concordance(free, diagonal[0], at);
            if (count > 0 && diagonal[0] > 0) {
                weights.at(w, w, factors);
            }
            for (int k = 0; k < count; k++) {
                values[k + 1][i] = weights.ofRank(attempted)
                        * ((diagonal[0] > 0 ? diagonal[0] * factors[k] : 0)
                                + at.integral(ProgressionIntegrals.WEIGHTED + k));
            }
        }
        return gap(width, dying, alive - attempted);
    }

    /** Returns the integrand of (7), from S0, the deaths on the diagonal and the inner integrals. */
    static double concordance(double free, double direct, Quadrature at) {
        double progressed = at.integral(ProgressionIntegrals.ALIVE);
        return 2
                * (direct * (free - progressed)
                        + at.integral(ProgressionIntegrals.DYING) * (free + progressed)
                        - 2 * at.nestedIntegral(ProgressionIntegrals.DYING, ProgressionIntegrals.ALIVE));
    }

    /** Survival and density are separate integrals; their agreement exposes whatever either missed. */
    static double gap(double width, double[] dying, double fall) {
        return Math.abs(width * GaussRule.RADAU.integral(dying) - fall)
                / ((Accuracy.isResample() ? GAP_IN_RESAMPLE : 2)
                        * Accuracy.current().outer());
    }

    @Override
    public void accept() {
        alive = attempted;
        failures = 0;
    }

    /** The concordance alone needs two survivors, and a resample leaves out the last pairs. */
    @Override
    public double remaining() {
        return count > 0 ? alive : alive * alive > fewestPairs ? alive * alive : 0;
    }

    @Override
    public double reach() {
        return FrailTails.reach(progressions.exit, progressions.osTail::get);
    }
}
