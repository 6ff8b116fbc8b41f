package org.idm.core.law.nonmarkov;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.FirstExit;
import org.idm.core.numeric.Accuracy;

/** Where the panels of an integral over the progression time u end, in z = log(u / (w − u)). See (6) and (26) in docs/numerics.md. */
public final class ProgressionEdges {
    /** Deaths within w·exp(−25) of the progression are counted as on the diagonal. */
    static final double DIAGONAL = 25;

    /** The values of −log S0 at which panels end: they span the bulk of the progressions. */
    private static final double[] LEVELS = {1e-4, 0.1, 1.5, 12};

    /** Values of z at which panels end, as they widen toward the diagonal. */
    private static final double[] FIXED = {0, 4, 11};

    // Long after the last progressions, the few survivors may be those who progressed last, and one wide panel would
    // miss them.
    private static final double[] LATE_LEVELS = {20, 32};
    private static final double LONG_AFTER = 100;

    /** Values of −log H12 at which panels end around the peak of {@link #lastSurvivors}. */
    private static final double[] AROUND_PEAK = {-5, -2, 1, 6};

    private static final double[] NONE = {};

    /** How far to each side of a breakpoint, relatively, a hazard is compared. */
    private static final double BESIDE = 1e-9;

    /** A relative change over that distance which no slope explains. */
    private static final double JUMP = 1e-6;

    /** The c of (26). */
    private static final double CUBIC = 0.03;

    /** The coarse panels need no landmark above this z, unless the bulk of the progressions spans less than this ratio of times. */
    private static final double NEAR_CENTRE = -2;

    private static final double NARROW_BULK = 12;

    /** Where the density of OS may have a jump or a kink. */
    final double[] breakpoints;

    /** The same without the joins at which every hazard is continuous. */
    final double[] jumps;

    /** Times that tell the scale of the progressions, and where their hazard jumps. */
    final double[] landmarks;

    /** Whether many die within this share of the median PFS after they progress, and so far out in z. */
    private static final double SOON = 0.03;

    private final boolean shortLife;
    private final FirstExit exit;
    private final AfterProgression h12;
    private final double[] timed;
    private final double[] bulk;
    private final double[] lateLandmarks;
    private final double[] elapsedBreakpoints;

    ProgressionEdges(FirstExit exit, AfterProgression h12) {
        this.exit = exit;
        this.h12 = h12;
        elapsedBreakpoints = h12.elapsedBreakpoints();
        timed = Hazards.merge(exit.diseaseBreakpoints, h12.timeBreakpoints());
        // Where two hazards jump, the density of OS has a kink at the sum of the times. Smoother joins leave no trace
        // there.
        double[] first = jumpsOf(exit.h01::hazard, timed);
        double[] second = jumpsOf(elapsed -> h12.hazard(exit.scale, elapsed), elapsedBreakpoints);
        double[] sums = new double[first.length * second.length];
        Arrays.setAll(sums, i -> first[i % first.length] + second[i / first.length]);
        breakpoints = Hazards.merge(timed, elapsedBreakpoints, sums, exit.breakpoints);
        jumps = first.length + second.length > 0 || exit.mix.hasBackground()
                ? breakpoints
                : Hazards.merge(exit.h02.breakpoints(), h12.timeBreakpoints());
        shortLife = Accuracy.isResample() && h12.cumulative(exit.scale, SOON * exit.scale) > 0.5;
        bulk = timesOf(LEVELS);
        landmarks = Hazards.merge(timed, bulk);
        lateLandmarks = timesOf(LATE_LEVELS);
    }

    private double[] timesOf(double[] levels) {
        double[] times = new double[levels.length];
        Arrays.setAll(times, i -> exit.timeOf(levels[i], exit.scale));
        return times;
    }

    private static double[] jumpsOf(DoubleUnaryOperator hazard, double[] times) {
        return times.length == 0
                ? times
                : Arrays.stream(times)
                        .filter(t -> {
                            double before = hazard.applyAsDouble(t * (1 - BESIDE));
                            return Math.abs(hazard.applyAsDouble(t * (1 + BESIDE)) - before) > JUMP * before;
                        })
                        .toArray();
    }

    /** Returns the edges for progressions between two times; the coarse ones are fewer, and in the variable v of (26). */
    double[] of(double first, double to, double w, double[] rough, boolean coarse) {
        if (!(first < to)) {
            return new double[0];
        }
        double[] last = lastSurvivors(w);
        double low = logit(first, w);
        double high = Math.min(DIAGONAL, logit(to, w));
        double[] edges = new double
                [2
                        + FIXED.length
                        + timed.length
                        + bulk.length
                        + elapsedBreakpoints.length
                        + rough.length
                        + lateLandmarks.length
                        + last.length];
        int count = 0;
        edges[count++] = low;
        edges[count++] = high;
        for (int i = 0; i < (coarse && !shortLife ? 1 : FIXED.length); i++) {
            edges[count++] = FIXED[i];
        }
        boolean few = coarse && bulk[bulk.length - 1] > NARROW_BULK * bulk[1];
        for (int i = few ? 1 : 0; i < bulk.length; i++) {
            double z = logit(bulk[i], w);
            edges[count++] = few && !(z < NEAR_CENTRE) ? high : z;
        }
        for (double u : timed) {
            edges[count++] = logit(u, w);
        }
        for (double u : rough) {
            edges[count++] = logit(u, w);
        }
        for (double u : lateLandmarks) {
            edges[count++] = u * LONG_AFTER < w ? logit(u, w) : high;
        }
        for (double u : last) {
            edges[count++] = logit(u, w);
        }
        for (double elapsed : elapsedBreakpoints) {
            edges[count++] = -logit(elapsed, w);
        }
        int kept = 2;
        for (int i = 2; i < count; i++) {
            if (edges[i] > low && edges[i] < high) {
                edges[kept++] = edges[i];
            }
        }
        edges = Arrays.copyOf(edges, low < high ? kept : 0);
        Arrays.sort(edges);
        for (int i = 0; coarse && i < edges.length; i++) {
            edges[i] = compressed(edges[i]);
        }
        return edges;
    }

    /** Under a negative entry effect, those alive long after the bulk progressed just late enough for H12 to be about 1: a narrow peak that may hold the whole variance. */
    private double[] lastSurvivors(double w) {
        double beta = h12.progressionCoefficient().orElse(0);
        if (!(beta < 0 && bulk[bulk.length - 1] < w)) {
            return NONE;
        }
        double log = Math.log(h12.cumulative(0, w));
        return Arrays.stream(AROUND_PEAK)
                .map(step -> (log + step) / -beta)
                .filter(u -> u > bulk[bulk.length - 1] && u < w)
                .toArray();
    }

    private static double logit(double part, double whole) {
        return part < whole ? Math.log(part) - Math.log(whole - part) : Double.POSITIVE_INFINITY;
    }

    /** Returns the z of (26). */
    static double stretched(double v) {
        return v * (1 + CUBIC * v * v);
    }

    static double slope(double v) {
        return 1 + 3 * CUBIC * v * v;
    }

    /** The inverse, by Cardano's formula. */
    private static double compressed(double z) {
        double half = Math.abs(z) / (2 * CUBIC);
        double third = 1 / (3 * CUBIC);
        double root = Math.exp(Math.log(half + Math.sqrt(half * half + third * third * third)) / 3);
        return Math.copySign(root - third / root, z);
    }

    /** Returns the values of −log S0 that span the bulk of the progressions. */
    public static DoubleStream bulkLevels() {
        return Arrays.stream(LEVELS);
    }
}
