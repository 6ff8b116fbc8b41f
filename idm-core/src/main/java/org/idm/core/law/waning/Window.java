package org.idm.core.law.waning;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.idm.api.spi.Waning;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.ChebyshevTable;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.NearOne;
import org.idm.core.numeric.Quadrature;

/**
 * The integrals of h^(1−w)·h_ref^w·exp(w·tilt) while the weight w rises, for a few tilts: (35) in docs/numerics.md. A stay starts at u, and
 * lasts for the time elapsed.
 */
final class Window {
    /** Waning from 0 starts at this share of its end, as the table is in log time. */
    private static final double EARLIEST = 1e-30;

    /** In log time, the widest panel of a table, and that of the last stretch of a stay. */
    private static final double WIDTH = 3;

    /** In a resample, a narrower panel of a stay has half the nodes. */
    private static final double SHORT_WIDTH = 1.6;

    /** Stays that start within exp(−this) of the end, relatively, are not tabulated. */
    private static final double LAST_TABULATED = 12;

    /** A cumulative hazard that is smaller need not be right relative to itself: near time 0, and in a stay. */
    private static final double EARLY_FLOOR = 1e-9;

    private static final double FLOOR = 0.1;

    final double start;
    final double end;
    private final AfterProgression own;
    private final AfterProgression reference;
    private final Waning waning;
    private final double[] tilts;
    private final boolean markov;
    private final double[] times;
    private final double[] spans;

    /** Below this share of a stay, both hazards are taken as powers of the time elapsed. */
    private final double onset = Accuracy.isResample() ? 1e-3 : 1e-7;

    private final double tolerance = Accuracy.isResample() ? 1e-6 : 1e-10;

    /** Without a clock that resets, the running integral in log time. With one, the whole of a stay that outlasts the window, by its start. */
    private final Lazy<ChebyshevTable> table;

    Window(AfterProgression own, AfterProgression reference, Waning waning, double[] tilts) {
        this.own = own;
        this.reference = reference;
        this.waning = waning;
        this.tilts = tilts;
        end = waning.to();
        start = Math.max(waning.from(), EARLIEST * end);
        markov = own.ifMarkov().isPresent() && reference.ifMarkov().isPresent();
        times = Hazards.merge(own.timeBreakpoints(), reference.timeBreakpoints());
        spans = Hazards.merge(own.elapsedBreakpoints(), reference.elapsedBreakpoints());
        table = new Lazy<>(markov ? this::running : this::outlasting);
    }

    /** Returns log h^(1−w)·h_ref^w. A hazard without weight does not count, even if it is 0. */
    double logBlend(double u, double elapsed, double w) {
        double first = w == 1 ? 0 : (1 - w) * own.logHazard(u, elapsed);
        double second = w == 0 ? 0 : w * reference.logHazard(u, elapsed);
        return Math.min(first, second) == Double.NEGATIVE_INFINITY ? Double.NEGATIVE_INFINITY : first + second;
    }

    /** Returns the arm's own cumulative hazard before the window. */
    double before(double u, double elapsed) {
        return u < start ? own.cumulative(u, Math.min(elapsed, start - u)) : 0;
    }

    /** Returns the reference's cumulative hazard after it. */
    double after(double u, double elapsed) {
        if (u >= end) {
            return reference.cumulative(u, elapsed);
        }
        if (elapsed <= end - u) {
            return 0;
        }
        double whole = reference.cumulative(u, elapsed);
        return Double.isInfinite(whole) ? whole : Math.max(0, whole - reference.cumulative(u, end - u));
    }

    /** Returns the integral within it, for each tilt. */
    double[] within(double u, double elapsed) {
        double[] sums = new double[tilts.length];
        if (start == end || u >= end || elapsed <= Math.max(0, start - u)) {
            return sums;
        }
        double place = -NearOne.log1p(-u / end);
        if (markov) {
            table.get().add(1, Math.log(Math.min(end, u + elapsed)), sums);
            if (u > start) {
                table.get().add(-1, Math.log(u), sums);
            }
        } else if (elapsed >= end - u && place < LAST_TABULATED) {
            Arrays.fill(sums, -before(u, elapsed));
            table.get().add(1, place, sums);
        } else {
            integrate(u, Math.min(elapsed, end - u), sums);
        }
        return sums;
    }

    /** Writes the integrands per unit of the logarithm of the time elapsed. */
    private void integrands(double u, double logElapsed, double[] values) {
        double elapsed = Math.exp(logElapsed);
        double w = weight(u + elapsed);
        double log = logElapsed + logBlend(u, elapsed, w);
        for (int j = 0; j < tilts.length; j++) {
            values[j] = Math.exp(log + w * tilts[j]);
        }
    }

    /** Rounding must not give either hazard the weight 0 inside the window, as one that is 0 would then drop out. */
    private double weight(double t) {
        return Math.max(Double.MIN_NORMAL, Math.min(Math.nextDown(1.0), waning.weight(t)));
    }

    private ChebyshevTable running() {
        double first = Math.log(start);
        double[] edges = edges(
                first,
                Math.log(end),
                DoubleStream.concat(
                        DoubleStream.iterate(Math.log(end), x -> x > first, x -> x - WIDTH),
                        Arrays.stream(times).map(Math::log)));
        return ChebyshevTable.of(
                        (x, values) -> integrands(0, x, values),
                        tilts.length,
                        edges,
                        // Rounding blurs the weights in a narrow window, whose integral is as much smaller.
                        tolerance * end / (end - start),
                        EARLY_FLOOR)
                .integrated();
    }

    /** With what comes before the window, the sum is nearly smooth where the stay starts with the window. */
    private ChebyshevTable outlasting() {
        double[] marks = Hazards.merge(times, new double[] {start, end});
        DoubleStream kinks = DoubleStream.concat(
                Arrays.stream(marks),
                Arrays.stream(marks).flatMap(t -> Arrays.stream(spans).map(span -> t - span)));
        return ChebyshevTable.of(
                (place, values) -> {
                    double u = -end * NearOne.expm1(-place);
                    Arrays.fill(values, before(u, end - u));
                    integrate(u, end - u, values);
                },
                tilts.length,
                edges(
                        0,
                        LAST_TABULATED,
                        DoubleStream.concat(DoubleStream.of(WIDTH), kinks.map(u -> -NearOne.log1p(-u / end)))),
                tolerance,
                FLOOR);
    }

    /** Adds the integrals over a stay that ends within the window. */
    private void integrate(double u, double elapsed, double[] sums) {
        double first = Math.max(start - u, onset * elapsed);
        if (start - u < first) {
            addOnset(1, u, first, sums);
            if (start > u) {
                addOnset(-1, u, start - u, sums);
            }
        }

        double[] edges = stayEdges(u, first, elapsed);
        double[] floors = new double[tilts.length];
        Arrays.fill(floors, FLOOR);
        Quadrature integral = new Quadrature(
                (x, values) -> integrands(u, x, values), floors, edges, Accuracy.isResample() ? SHORT_WIDTH : 0);
        for (int j = 0; j < sums.length; j++) {
            sums[j] += integral.integral(j);
        }
    }

    /** Returns where the panels of a stay end, in the logarithm of the time elapsed. A stream would cost as much as the integral. */
    private double[] stayEdges(double u, double first, double elapsed) {
        double[] edges = new double[3 + spans.length + times.length];
        edges[0] = Math.log(first);
        edges[1] = Math.log(elapsed);
        edges[2] = Math.max(edges[0], edges[1] - WIDTH);
        int count = 3;
        for (int i = 0; i < spans.length + times.length; i++) {
            double jump = i < spans.length ? spans[i] : times[i - spans.length] - u;
            if (jump > first && jump < elapsed) {
                edges[count++] = Math.log(jump);
            }
        }
        Arrays.sort(edges, 0, count);
        return Arrays.copyOf(edges, count);
    }

    /** The integral of a power x^(k−1) from 0 is x^k / k, and each hazard's own k is x·h / H. */
    private void addOnset(double sign, double u, double elapsed, double[] sums) {
        double w = weight(u + elapsed);
        double power = elapsed
                * ((1 - w) * own.hazard(u, elapsed) / own.cumulative(u, elapsed)
                        + w * reference.hazard(u, elapsed) / reference.cumulative(u, elapsed));
        double[] values = new double[sums.length];
        integrands(u, Math.log(elapsed), values);
        for (int j = 0; j < sums.length && power > 0; j++) {
            sums[j] += sign * values[j] / power;
        }
    }

    private static double[] edges(double from, double to, DoubleStream inner) {
        return DoubleStream.concat(DoubleStream.of(from, to), inner.filter(x -> x > from && x < to))
                .sorted()
                .toArray();
    }
}
