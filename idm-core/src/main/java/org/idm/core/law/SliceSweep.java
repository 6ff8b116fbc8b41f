package org.idm.core.law;

import org.idm.core.numeric.March;
import org.idm.core.numeric.Quadrature;
import org.idm.core.numeric.Rule;

/**
 * The outer integral of a non-Markov law, over the time of death. With OS last, even the concordance of two patients
 * needs only two dimensions: the other patient enters through a running integral of the same slice.
 */
final class SliceSweep implements March.Integrand {
    private final Slices slices;
    private final int count;
    private final Slices.Weights weights;
    private final double floor;
    private final March march;
    private final double[] factors;
    private final double[] diagonal = new double[2];
    private final double[] dying = new double[Rule.SIZE];
    private double alive = 1;
    private double attempted;

    /** Finds the concordance, and the expectations of {@code count} weights. */
    SliceSweep(Slices given, double horizon, int count, Slices.Weights weights) {
        slices = given.tabulated.get();
        this.count = count;
        this.weights = weights;
        FirstExit exit = given.exit;
        floor = Law.floor(exit, horizon);
        factors = new double[count];
        march = new March(this, count + 1, floor, slices.breakpoints, 10);
        march.stopAlsoAt(weights.roughDeaths(), 0);
        march.run(horizon < exit.scale ? exit.earlierThan(horizon) : exit.start, horizon, exit.scale);
        if (Double.isFinite(horizon) && count > 0 && alive > 0) {
            Quadrature survivors = slices.slice(horizon, Slices.ALIVE, count, weights, floor / 20);
            double free = exit.survival(horizon);
            weights.at(horizon, horizon, factors);
            for (int k = 0; k < count; k++) {
                march.add(k + 1, (free > 0 ? free * factors[k] : 0) + survivors.integral(Slices.WEIGHTED + k));
            }
        }
    }

    double concordance() {
        return march.total(0);
    }

    double expectation(int weight) {
        return march.total(weight + 1);
    }

    @Override
    public double attempt(double[] times, double width, double[][] values) {
        for (int i = 0; i < Rule.SIZE; i++) {
            double w = times[i];
            Quadrature slice = slices.slice(w, Slices.DYING, count, weights, floor / 20);
            double free = slices.diagonal(w, diagonal);
            double progressed = slice.integral(Slices.ALIVE);
            double late = slice.integral(Slices.DYING);
            dying[i] = diagonal[0] + late;
            attempted = free + progressed;
            values[0][i] = 2
                    * (diagonal[0] * (free - progressed)
                            + late * attempted
                            - 2 * slice.nestedIntegral(Slices.DYING, Slices.ALIVE));
            if (count > 0 && diagonal[0] > 0) {
                weights.at(w, w, factors);
            }
            for (int k = 0; k < count; k++) {
                values[k + 1][i] =
                        (diagonal[0] > 0 ? diagonal[0] * factors[k] : 0) + slice.integral(Slices.WEIGHTED + k);
            }
        }
        // Survival and density are separate integrals; their agreement exposes whatever either missed.
        double gap = Math.abs(width * Rule.RADAU.integral(dying) - (alive - attempted));
        return gap / (2 * March.TOLERANCE);
    }

    @Override
    public void accept() {
        alive = attempted;
    }

    /** The concordance alone needs two survivors. */
    @Override
    public double remaining() {
        return count == 0 ? alive * alive : alive;
    }
}
