package org.idm.core.law;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Quadrature;

/**
 * Integrals over the progression time u at a fixed later time w, for any hazard of 1→2 and any mix of patients. The
 * variable is z = log(u / (w − u)), in which a hazard that is infinite at the start or at progression is smooth.
 * See (6) in docs/numerics.md.
 */
final class ProgressionIntegrals {
    static final int ALIVE = 0;
    static final int DYING = 1;
    /** The first of the components that carry a caller's weights. */
    static final int WEIGHTED = 2;

    // Deaths within w·exp(−25) of the progression are counted as on the diagonal.
    private static final double DIAGONAL = 25;
    /** Values of z at which panels end, as they widen toward the diagonal. */
    private static final double[] FIXED_EDGES = {0, 4, 11};
    /** The values of −log S0 at which panels end: they span the bulk of the progressions. */
    static final double[] LEVELS = {1e-4, 0.1, 1.5, 12};
    // Long after the last progressions, the few survivors may be those who progressed last, and one wide panel would
    // miss them.
    private static final double[] LATE_LEVELS = {20, 32};
    private static final double LONG_AFTER = 100;
    /** How far to each side of a breakpoint, relatively, a hazard is compared. */
    private static final double BESIDE = 1e-9;
    /** A relative change over that distance which no slope explains. */
    private static final double JUMP = 1e-6;

    /** Functions of PFS and OS, scaled to order 1. */
    @FunctionalInterface
    interface Weights {
        void at(double pfs, double os, double[] weights);

        /** Returns the progression times near which a weight may jump, for a death at the given time. */
        default double[] roughProgressions(double os) {
            return new double[0];
        }

        /** Returns the times of death near which the integral over the progression times may change abruptly. */
        default double[] roughDeaths() {
            return new double[0];
        }

        /** Returns the times of death at which that integral is known not to be smooth. */
        default double[] knownJumps() {
            return new double[0];
        }
    }

    final FirstExit exit;
    final AfterProgression h12;
    /** Where the density of OS may have a jump or a kink. */
    final double[] breakpoints;

    final Lazy<Tail> pfsTail;
    final Lazy<Tail> osTail = new Lazy<>(this::findOsTail);
    /** The same on tabulated hazards, which pay only in two dimensions. */
    final Lazy<ProgressionIntegrals> tabulated = new Lazy<>(this::tabulate);

    /** Times that tell the scale of the progressions, and where their hazard jumps. */
    final double[] landmarks;

    private final double[] lateLandmarks;
    private final double[] elapsedBreakpoints;

    ProgressionIntegrals(FirstExit exit, AfterProgression h12) {
        this.exit = exit;
        this.h12 = h12;

        pfsTail = new Lazy<>(() -> Tail.of(exit.tailIndex(), "0->1 and 0->2"));
        elapsedBreakpoints = h12.elapsedBreakpoints();
        double[] timed = Hazards.merge(exit.ownBreakpoints, h12.timeBreakpoints());
        // Where two hazards jump, the density of OS has a kink at the sum of the times. Smoother joins leave no trace
        // there.
        double[] first =
                Arrays.stream(timed).filter(t -> jumps(exit.h01::hazard, t)).toArray();
        double[] second = Arrays.stream(elapsedBreakpoints)
                .filter(t -> jumps(elapsed -> h12.hazard(exit.scale, elapsed), t))
                .toArray();
        double[] sums = new double[first.length * second.length];
        Arrays.setAll(sums, i -> first[i % first.length] + second[i / first.length]);
        breakpoints = Hazards.merge(timed, elapsedBreakpoints, sums, exit.breakpoints);
        double[] quantiles = new double[LEVELS.length];
        Arrays.setAll(quantiles, i -> exit.timeOf(LEVELS[i], exit.scale));
        landmarks = Hazards.merge(timed, quantiles);
        lateLandmarks = Arrays.stream(LATE_LEVELS)
                .map(level -> exit.timeOf(level, exit.scale))
                .toArray();
    }

    private static boolean jumps(DoubleUnaryOperator hazard, double t) {
        double before = hazard.applyAsDouble(t * (1 - BESIDE));
        return Math.abs(hazard.applyAsDouble(t * (1 + BESIDE)) - before) > JUMP * before;
    }

    private ProgressionIntegrals tabulate() {
        return new ProgressionIntegrals(
                new FirstExit(exit, TabulatedHazard.of(exit.h01), TabulatedHazard.of(exit.h02)), h12.tabulated());
    }

    private Tail findOsTail() {
        double smallest = exit.mix.smallestLateFactor();
        return !exit.mix.hasBackground() && exit.anyProgression()
                ? pfsTail.get().heavier(h12.tail(exit, smallest))
                : pfsTail.get();
    }

    /** Returns P(progression in (from, to], alive at w)·exp(offset), accurate relative to itself. */
    double alive(double from, double to, double w, double offset) {
        double[] both = new double[2];
        End end = new End(w, offset);
        return new Quadrature(
                        (z, values) -> {
                            evaluate(z, end, false, both);
                            values[0] = both[ALIVE];
                        },
                        new double[1],
                        edges(from, to, w, new double[0]))
                .integral(0);
    }

    /**
     * Integrates, over all progressions before w, the probability of being alive at w, the density of dying at w per
     * unit of log time, and each weight times the one of the two that {@code weighted} names.
     */
    Quadrature at(double w, int weighted, int count, Weights weights, double floor) {
        return at(w, weighted == DYING, weighted, count, weights, floor);
    }

    Quadrature at(double w, boolean withDying, int weighted, int count, Weights weights, double floor) {
        End end = new End(w, 0);
        double[] factors = new double[count];
        double[] floors = new double[WEIGHTED + count];
        Arrays.fill(floors, floor);
        return new Quadrature(
                (z, values) -> {
                    double u = evaluate(z, end, withDying, values);
                    if (count > 0 && values[weighted] > 0) {
                        weights.at(u, w, factors);
                    }
                    for (int k = 0; k < count; k++) {
                        values[WEIGHTED + k] = values[weighted] > 0 ? values[weighted] * factors[k] : 0;
                    }
                },
                floors,
                edges(0, w, w, weights.roughProgressions(w)));
    }

    /** Returns S0(w), and writes the density per unit of log time of deaths on the diagonal. */
    double diagonal(double w, double[] density) {
        double free = exit.densities(w, 0, density);
        double progressing = density[0];
        density[0] = w * density[1];
        if (progressing > 0) {
            double first = exit.h01.cumulativeHazard(w);
            double second = exit.h02.cumulativeHazard(w);
            double sliver = h12.cumulative(w, w * Math.exp(-DIAGONAL));
            PatientMix mix = exit.mix;
            double dying = 0;
            for (int k = 0; k < mix.size(); k++) {
                dying -= mix.shares[k]
                        * mix.factor01[k]
                        * Math.exp(mix.logFree(k, first, second) - mix.backgroundCumulative(k, w))
                        * Math.expm1(-PatientMix.times(mix.factor12[k], sliver));
            }
            density[0] += w * exit.h01.hazard(w) * dying;
        }
        return free;
    }

    /** What depends on w alone. The population's deaths do, so they put no birthdays into the inner integral. */
    private final class End {
        final double w;
        final double[] offsets = new double[exit.mix.size()];
        final double[] hazards = new double[offsets.length];

        End(double w, double offset) {
            this.w = w;
            Arrays.setAll(offsets, k -> offset - exit.mix.backgroundCumulative(k, w));
            Arrays.setAll(hazards, k -> exit.mix.backgroundHazard(k, w));
        }
    }

    /** Returns u, and writes the first two components. */
    private double evaluate(double z, End end, boolean withDying, double[] values) {
        double w = end.w;
        double odds = Math.exp(-Math.abs(z));
        double larger = w / (1 + odds);
        double smaller = odds > Double.MIN_NORMAL ? larger * odds : Math.exp(Math.log(w) - Math.abs(z));
        double u = z < 0 ? smaller : larger;
        double elapsed = z < 0 ? larger : smaller;
        values[ALIVE] = 0;
        values[DYING] = 0;
        double first = exit.h01.cumulativeHazard(u);
        double second = exit.h02.cumulativeHazard(u);
        if (first == Double.POSITIVE_INFINITY || (second == Double.POSITIVE_INFINITY && exit.mix.size() == 1)) {
            return u;
        }
        double third = h12.cumulative(u, elapsed);
        PatientMix mix = exit.mix;
        double alive = 0;
        double ofPopulation = 0;
        double dying = 0;
        for (int k = 0; k < mix.size(); k++) {
            double share = mix.shares[k]
                    * mix.factor01[k]
                    * Math.exp(
                            end.offsets[k] + mix.logFree(k, first, second) - PatientMix.times(mix.factor12[k], third));
            alive += share;
            ofPopulation += share * end.hazards[k];
            dying += share * mix.factor12[k];
        }
        if (alive > 0) {
            double progressing = exit.h01.hazardGiven(u, first) * u * (elapsed / w);
            values[ALIVE] = alive * progressing;
            values[DYING] =
                    (withDying && dying * progressing > 0 ? dying * progressing * w * h12.hazard(u, elapsed) : 0)
                            + ofPopulation * progressing * w;
        }
        return u;
    }

    private double[] edges(double from, double to, double w, double[] rough) {
        double first = from > 0 ? from : to < exit.scale ? exit.earlierThan(to) : exit.start;
        if (!(first < to)) {
            return new double[0];
        }
        double low = logit(first, w);
        double high = Math.min(DIAGONAL, logit(to, w));
        double[] edges = new double
                [2
                        + FIXED_EDGES.length
                        + landmarks.length
                        + elapsedBreakpoints.length
                        + rough.length
                        + lateLandmarks.length];
        int count = 0;
        edges[count++] = low;
        edges[count++] = high;
        for (double z : FIXED_EDGES) {
            edges[count++] = z;
        }
        for (double u : landmarks) {
            edges[count++] = u < w ? logit(u, w) : high;
        }
        for (double u : rough) {
            edges[count++] = u < w ? logit(u, w) : high;
        }
        for (double u : lateLandmarks) {
            edges[count++] = u * LONG_AFTER < w ? logit(u, w) : high;
        }
        for (double elapsed : elapsedBreakpoints) {
            edges[count++] = elapsed < w ? -logit(elapsed, w) : low;
        }
        Arrays.setAll(edges, i -> Math.min(high, Math.max(low, edges[i])));
        Arrays.sort(edges);
        return edges;
    }

    private static double logit(double part, double whole) {
        return Math.log(part) - Math.log(whole - part);
    }
}
