package org.idm.core.law.nonmarkov;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.idm.core.law.process.FirstExit;
import org.idm.core.numeric.Accuracy;

/**
 * The concordance on the reset clock for smooth hazards: 1 − 4∫(c1·q + c2·S12) dx, with cj(x) = ∫f01(r)·f0j(r + x) dr
 * and q(x) = ∫f12(d)·S12(d + x) dd. One trapezoid rule serves r, d and x, so each sum of two nodes is evaluated once.
 * That rule is exact to many digits only for analytic hazards, so it must also reproduce five integrals of the same
 * kind whose values are known. Otherwise the adaptive quadrature takes over, at a hundred times the cost.
 * See (9) in docs/numerics.md.
 */
public final class ResetConcordance {
    /** With more nodes, the adaptive quadrature is no slower. */
    private static final int MOST_NODES = 240;
    /** The probability that the nodes may leave out at either end. */
    private static final double NEGLIGIBLE = 1e-10;
    /** How far each of the five known integrals may be missed. */
    private static final double TOLERANCE = 5e-9;
    /** The step that suffices for Weibull hazards of like shapes. */
    private static final double FIRST_STEP = 0.28;
    /** A hazard that needs a finer step is not analytic enough. */
    private static final double LAST_STEP = 0.05;
    /** Each try has this share of the step before. */
    private static final double REFINEMENT = 0.6;
    /** Nodes are no sparser than for a Weibull of this shape. */
    private static final double LEAST_STEEPNESS = 0.5;
    /** About 1 / log 2, which turns t·h at the median into a Weibull shape. */
    private static final double SHAPE_PER_SLOPE = 1.45;
    /** About the root of the tolerance. */
    private static final double MOST_ALTERNATING = 1e-4;

    /** A resample allows this multiple of what is left out and missed, and has a step that is so much longer. */
    private static final double LEEWAY = 200;

    private static final double LONGER = 1.45;
    /** The same for a rough one. */
    private static final double ROUGH_LEEWAY = 5e4;

    private static final double ROUGH_LONGER = 2.3;
    private final double leeway = Accuracy.choose(1, LEEWAY, ROUGH_LEEWAY);
    private final FirstExit exit;
    private final FirstExit death;
    private final double[] times = new double[MOST_NODES];
    private final double[] weights = new double[MOST_NODES];
    private final double[] densities = new double[2];

    private ResetConcordance(FirstExit exit, FirstExit death) {
        this.exit = exit;
        this.death = death;
    }

    /** Takes the time of leaving state 0, and the time from progression to death. */
    public static OptionalDouble of(FirstExit exit, FirstExit death) {
        ResetConcordance rule = new ResetConcordance(exit, death);
        boolean smooth = exit.breakpoints.length + death.breakpoints.length == 0;
        for (double step = FIRST_STEP * Accuracy.choose(1, LONGER, ROUGH_LONGER);
                smooth && step > LAST_STEP;
                step *= REFINEMENT) {
            int count = rule.placeNodes(step);
            if (count == MOST_NODES) {
                break;
            }
            double value = rule.integrate(count);
            if (!Double.isNaN(value)) {
                return OptionalDouble.of(value);
            }
        }
        return OptionalDouble.empty();
    }

    /** Nodes are even in log time, and thin out doubly exponentially below the earlier of the two medians. */
    private int placeNodes(double step) {
        double steepness = Math.max(
                LEAST_STEEPNESS,
                SHAPE_PER_SLOPE
                        * Math.max(exit.scale * exit.hazard(exit.scale), death.scale * death.hazard(death.scale)));
        double centre = Math.min(exit.scale, death.scale);
        double depth = steepness
                * Math.log(centre / Math.min(leeway * NEGLIGIBLE * centre, Math.min(exit.start, death.start)));
        double u = -Math.log(depth);
        int count = 0;
        while (count < MOST_NODES) {
            double squeeze = Math.exp(-u);
            double t = centre * Math.exp((u - squeeze) / steepness);
            times[count] = t;
            weights[count++] = step * t * (1 + squeeze) / steepness;
            if (t > centre && Math.min(exit.cumulative(t), death.cumulative(t)) > -Math.log(leeway * NEGLIGIBLE)) {
                break;
            }
            u += step;
        }
        return count;
    }

    /** Returns NaN if a check fails. */
    private double integrate(int count) {
        double[] progressing = new double[count];
        double[] dying = new double[count];
        double[] surviving = new double[count];
        double[] misses = {-1, -1, 0, -0.5, -0.5};
        for (int i = 0; i < count; i++) {
            double free = exit.densities(times[i], 0, densities);
            progressing[i] = weights[i] * densities[0];
            misses[0] += weights[i] * (densities[0] + densities[1]);
            misses[2] -= progressing[i] * free;
            surviving[i] = death.densities(times[i], 0, densities);
            dying[i] = weights[i] * densities[0];
            misses[1] += dying[i];
        }
        double[] first = new double[count];
        double[] second = new double[count];
        double[] outlasting = new double[count];
        double[] gaps = new double[count];
        for (int j = 0; j < count; j++) {
            for (int i = 0; i <= j; i++) {
                double half = i == j ? 0.5 : 1;
                exit.densities(times[i] + times[j], 0, densities);
                both(first, progressing, i, j, half * densities[0]);
                both(second, progressing, i, j, half * densities[1]);
                both(outlasting, dying, i, j, half * death.densities(times[i] + times[j], 0, densities));
                both(gaps, dying, i, j, half * densities[0]);
            }
        }
        double discordance = 0;
        double alternating = 0;
        for (int j = 0; j < count; j++) {
            double term = weights[j] * (first[j] * outlasting[j] + second[j] * surviving[j]);
            discordance += term;
            alternating += j % 2 == 0 ? term : -term;
            misses[2] += weights[j] * (first[j] + second[j]);
            misses[3] += weights[j] * gaps[j];
            // The gaps are −q', and q falls from 1/2 to 0.
            misses[4] += 4 * weights[j] * gaps[j] * outlasting[j];
        }
        // Halving the step about squares the error, and the alternating sum is the error at twice the step.
        boolean exact = Math.abs(alternating) < Math.sqrt(leeway) * MOST_ALTERNATING
                && Arrays.stream(misses).allMatch(miss -> Math.abs(miss) < leeway * TOLERANCE);
        return exact ? 1 - 4 * discordance : Double.NaN;
    }

    private static void both(double[] sums, double[] masses, int i, int j, double value) {
        sums[j] += masses[i] * value;
        sums[i] += masses[j] * value;
    }
}
