package org.idm.parametric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Fixed quadrature nodes over the progression time in one gap. Adaptive ones would make the likelihood jump as the
 * parameters move. The variable is log u, or on the reset clock log(u / (end − u)), in which hazards that are infinite
 * at 0 are smooth; panels widen toward an end that this variable sends to infinity.
 */
final class GapNodes {
    private static final GaussIntegrator WIDE = rule(7);
    private static final GaussIntegrator NARROW = rule(5);
    private static final GaussIntegrator NARROWEST = rule(4);

    /** A gap of less width in the variable has a rule with fewer nodes, and under a third of it the one with the fewest. */
    private static final double NARROW_WIDTH = 0.5;
    /** How far the variable is followed. What lies beyond is added as a lump. */
    private static final double REACH = 40;

    final double[] times;
    /** The time from each node to the end of OS, which a subtraction would lose. */
    final double[] rests;

    final double[] weights;
    /** Where the nodes begin, if that is after a gap that begins at 0; else 0. */
    final double head;
    /** The time before the end of OS that the nodes leave out, if any; else 0. */
    final double tail;

    /** Each panel is cut into {@code subdivisions}. The hazards jump at the given times, and at the given times before the end. */
    GapNodes(
            double from,
            double to,
            double end,
            boolean reset,
            double[] jumps,
            double[] jumpsBeforeEnd,
            int subdivisions) {
        DoubleUnaryOperator variable = u -> reset ? Math.log(u / (end - u)) : Math.log(u / end);
        double centre = Math.max(variable.applyAsDouble(from), Math.min(0, variable.applyAsDouble(to)));
        double low = Math.max(variable.applyAsDouble(from), centre - REACH);
        double high = Math.min(variable.applyAsDouble(to), centre + REACH);
        DoubleStream widening =
                DoubleStream.of(1, 3, 7, 15, 27).flatMap(step -> DoubleStream.of(centre - step, centre + step));
        DoubleStream atJumps = DoubleStream.concat(
                        Arrays.stream(jumps), Arrays.stream(jumpsBeforeEnd).map(d -> end - d))
                .map(variable);
        double[] edges = Stream.of(DoubleStream.of(low, centre, high), widening, atJumps)
                .flatMapToDouble(stream -> stream)
                .filter(z -> z >= low && z <= high)
                .sorted()
                .distinct()
                .toArray();
        GaussIntegrator rule = high - low > NARROW_WIDTH || subdivisions > 2
                ? WIDE
                : 3 * (high - low) > NARROW_WIDTH ? NARROW : NARROWEST;
        int size = rule.getNumberOfPoints();
        // Rounding may leave no panel for a gap that is almost a point.
        boolean point = edges.length < 2 || to - from < 1e-7 * Math.min(to, reset ? end - to : to);
        times = new double[point ? 1 : (edges.length - 1) * subdivisions * size];
        rests = new double[times.length];
        weights = new double[times.length];
        for (int n = 0; n < times.length; n++) {
            if (point) {
                times[n] = (from + to) / 2;
                rests[n] = end - to + (to - from) / 2;
                weights[n] = to - from;
                continue;
            }
            int panel = n / (subdivisions * size);
            double width = (edges[panel + 1] - edges[panel]) / subdivisions;
            double z = edges[panel] + width * (Math.floorDiv(n, size) % subdivisions + rule.getPoint(n % size));
            times[n] = reset ? end / (1 + Math.exp(-z)) : end * Math.exp(z);
            rests[n] = reset ? end / (1 + Math.exp(z)) : -end * Math.expm1(z);
            weights[n] = width * rule.getWeight(n % size) * times[n] * (reset ? rests[n] / end : 1);
        }
        head = low > variable.applyAsDouble(from) ? end * Math.exp(low) : 0;
        tail = high < variable.applyAsDouble(to) ? end * Math.exp(-high) : 0;
    }

    private static GaussIntegrator rule(int size) {
        return new GaussIntegratorFactory().legendre(size, 0, 1);
    }
}
