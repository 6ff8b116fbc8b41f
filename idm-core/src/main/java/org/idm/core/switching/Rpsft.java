package org.idm.core.switching;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Factors;
import org.idm.core.numeric.Lazy;
import org.idm.core.riskset.Histories;

/** The g-estimate of Robins and Tsiatis (1991): the ψ at which untreated OS is the same in both arms. z is a step function of ψ, so its crossings are sought on a grid. */
public final class Rpsft {
    /** The grid runs from −3 to 3. */
    private static final int STEPS = 300;

    private static final double STEP = 0.01;
    private static final double ACCURACY = 1e-6;

    private final Arms trial;
    private final Factors factors;
    private final Lazy<double[]> grid = new Lazy<>(this::findGrid);

    Rpsft(Arms trial, Factors factors) {
        this.trial = trial;
        this.factors = factors;
    }

    /** Returns the change of sign that is nearest to 0. It looks outward on both sides, each with an order of its own. */
    double root() {
        UntreatedTimes[] sides = {new UntreatedTimes(trial, factors), new UntreatedTimes(trial, factors)};
        double[] inner = {sides[0].z(0), sides[1].z(0)};
        double nearest = Double.NaN;
        for (int step = 1; step <= STEPS && Double.isNaN(nearest); step++) {
            for (int side = 0; side < 2; side++) {
                double direction = side == 0 ? -STEP : STEP;
                double outer = sides[side].z(direction * step);
                if (crosses(inner[side], outer, 0)) {
                    double found = bisect(sides[side], direction * (step - 1), direction * step, inner[side] > 0, 0);
                    nearest = Math.abs(nearest) < Math.abs(found) ? nearest : found;
                }
                inner[side] = outer;
            }
        }
        if (Double.isNaN(nearest)) {
            throw new UndefinedException(
                    "no psi from -3 to 3 makes the untreated OS of the arms equal, as when both have about as much of the treatment, or recensoring leaves too few deaths");
        }
        return nearest;
    }

    private static boolean crosses(double first, double second, double level) {
        return !Double.isNaN(first + second) && (first > level) != (second > level);
    }

    private static double bisect(UntreatedTimes times, double start, double end, boolean above, double level) {
        double from = start;
        double to = end;
        while (Math.abs(to - from) > ACCURACY) {
            double middle = (from + to) / 2;
            if ((times.z(middle) > level) == above) {
                from = middle;
            } else {
                to = middle;
            }
        }
        return to;
    }

    private double[] findGrid() {
        return IntStream.rangeClosed(0, 2 * STEPS)
                .mapToDouble(Rpsft::psi)
                .map(new UntreatedTimes(trial, factors)::z)
                .toArray();
    }

    private static double psi(int index) {
        return (index - STEPS) * STEP;
    }

    /** Returns z by ψ, wherever on the grid it exists. */
    public Map<Double, Double> curve() {
        Map<Double, Double> curve = new LinkedHashMap<>();
        IntStream.rangeClosed(0, 2 * STEPS)
                .filter(k -> !Double.isNaN(grid.get()[k]))
                .forEach(k -> curve.put(psi(k), grid.get()[k]));
        return curve;
    }

    /** Returns every ψ at which z passes a level. */
    public double[] crossings(double level) {
        double[] z = grid.get();
        UntreatedTimes times = new UntreatedTimes(trial, factors);
        return IntStream.range(0, 2 * STEPS)
                .filter(k -> crosses(z[k], z[k + 1], level))
                .mapToDouble(k -> bisect(times, psi(k), psi(k + 1), z[k] > level, level))
                .toArray();
    }

    /** Returns the outermost ψ at which |z| reaches a level. On a side that ends below it, the limit is infinite. */
    public double[] limits(double critical) {
        double[] reached = DoubleStream.concat(Arrays.stream(crossings(critical)), Arrays.stream(crossings(-critical)))
                .sorted()
                .toArray();
        double[] z =
                Arrays.stream(grid.get()).filter(value -> !Double.isNaN(value)).toArray();
        return new double[] {
            Math.abs(z[0]) > critical ? reached[0] : Double.NEGATIVE_INFINITY,
            Math.abs(z[z.length - 1]) > critical ? reached[reached.length - 1] : Double.POSITIVE_INFINITY
        };
    }

    /** The reference is given its untreated times, and the other arm those as if always treated. */
    Counterfactual counterfactual(double psi) {
        Map<String, Double> logFactors = new LinkedHashMap<>();
        trial.cohorts().forEach((arm, cohort) -> {
            if (Histories.anySwitch(cohort)) {
                logFactors.put(arm, arm.equals(trial.reference()) ? psi : -psi);
            }
        });
        return new Counterfactual(
                trial, logFactors, patient -> patient.switchTime().orElseThrow());
    }
}
