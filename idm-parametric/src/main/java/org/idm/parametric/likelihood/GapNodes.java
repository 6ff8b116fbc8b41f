package org.idm.parametric.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Fixed quadrature nodes over the progression time in one gap. Adaptive ones would make the likelihood jump as the
 * parameters move. The variable is log u, or on the reset clock log(u / (end − u)), in which hazards that are infinite
 * at 0 are smooth. Toward an end that this variable sends to infinity, panels widen; or the quick rule has one panel in
 * a root of the distance, which serves unless a hazard is very steep there.
 */
public final class GapNodes {
    /** The subdivisions that stand for the quick rule. Its orders differ from those of the next, which can therefore check it. */
    public static final int QUICK = 0;

    private static final GaussIntegrator FULL = rule(7);
    private static final GaussIntegrator WIDE = rule(6);
    private static final GaussIntegrator NARROW = rule(5);
    private static final GaussIntegrator NARROWEST = rule(4);
    private static final GaussIntegrator ROOTED = rule(11);

    /** The root for an integrand that stays finite, and for one that may not. */
    private static final int FINITE_ROOT = 4;

    private static final int SINGULAR_ROOT = 6;

    /** In the quick rule, a panel of less width has fewer nodes, and under a third of it the fewest. */
    private static final double NARROW_WIDTH = 0.5;

    /** How far the variable is followed by panels. What lies beyond is added as a lump. */
    private static final double REACH = 40;

    public final double[] times;

    /** The time from each node to the end of OS, which a subtraction would lose. */
    public final double[] rests;

    public final double[] weights;

    /** The logarithms of the times and of the rests. */
    final double[] logTimes;

    final double[] logRests;

    /** Where the nodes begin, if that is after a gap that begins at 0; else 0. */
    public final double head;

    /** The time before a death that the nodes leave out, if any; else 0. */
    public final double tail;

    private record Node(double time, double rest, double weight) {}

    /** Each panel is cut into {@code subdivisions}. Graded nodes are those of the reset clock, where a death makes the integrand singular at the end.
     * The hazards jump at the given times, and at the given times before the end. */
    public GapNodes(
            double from,
            double to,
            double end,
            boolean graded,
            boolean singular,
            double[] jumps,
            double[] jumpsBeforeEnd,
            int subdivisions) {
        DoubleUnaryOperator variable = u -> graded ? Math.log(u / (end - u)) : Math.log(u / end);
        double first = variable.applyAsDouble(from);
        double last = variable.applyAsDouble(to);
        double centre = Math.max(first, Math.min(0, last));
        double[] atJumps = DoubleStream.concat(
                        Arrays.stream(jumps), Arrays.stream(jumpsBeforeEnd).map(d -> end - d))
                .map(variable)
                .filter(Double::isFinite)
                .toArray();
        boolean rootedStart = subdivisions == QUICK && from == 0 && to > 0;
        boolean rootedEnd = subdivisions == QUICK && graded && to == end && from < to;
        double low =
                rootedStart ? Arrays.stream(atJumps).reduce(centre - 1, Math::min) : Math.max(first, centre - REACH);
        double high = rootedEnd
                ? Arrays.stream(atJumps).reduce(Math.max(centre, 1), Math::max)
                : Math.min(last, centre + REACH);
        DoubleStream widening =
                DoubleStream.of(1, 3, 7, 15, 27).flatMap(step -> DoubleStream.of(centre - step, centre + step));
        double[] edges = Stream.of(DoubleStream.of(low, centre, high), widening, Arrays.stream(atJumps))
                .flatMapToDouble(stream -> stream)
                .filter(z -> z >= low && z <= high)
                .sorted()
                .distinct()
                .toArray();
        List<Node> nodes = new ArrayList<>();
        // Rounding may leave no panel for a gap that is almost a point.
        if ((edges.length < 2 && !rootedEnd) || to - from < 1e-7 * Math.min(to, graded ? end - to : to)) {
            nodes.add(new Node((from + to) / 2, end - to + (to - from) / 2, to - from));
        } else {
            for (int panel = 0; panel + 1 < edges.length; panel++) {
                addPanel(edges[panel], edges[panel + 1], end, graded, subdivisions, nodes);
            }
        }
        if (rootedStart) {
            addRooted(at(low, end, graded).time, SINGULAR_ROOT, (u, weight) -> nodes.add(new Node(u, end - u, weight)));
        }
        if (rootedEnd) {
            addRooted(
                    at(high, end, true).rest,
                    singular ? SINGULAR_ROOT : FINITE_ROOT,
                    (rest, weight) -> nodes.add(new Node(end - rest, rest, weight)));
        }
        times = nodes.stream().mapToDouble(Node::time).toArray();
        rests = nodes.stream().mapToDouble(Node::rest).toArray();
        weights = nodes.stream().mapToDouble(Node::weight).toArray();
        logTimes = Arrays.stream(times).map(Math::log).toArray();
        logRests = Arrays.stream(rests).map(Math::log).toArray();
        head = !rootedStart && low > first ? end * Math.exp(low) : 0;
        tail = !rootedEnd && singular && high < last ? end * Math.exp(-high) : 0;
    }

    /** Returns the time at a value of the variable, with its derivative as the weight. */
    private static Node at(double z, double end, boolean graded) {
        double time = graded ? end / (1 + Math.exp(-z)) : end * Math.exp(z);
        double rest = graded ? end / (1 + Math.exp(z)) : -end * Math.expm1(z);
        return new Node(time, rest, time * (graded ? rest / end : 1));
    }

    private static void addPanel(
            double from, double to, double end, boolean graded, int subdivisions, List<Node> nodes) {
        GaussIntegrator rule = subdivisions != QUICK
                ? FULL
                : to - from > NARROW_WIDTH ? WIDE : 3 * (to - from) > NARROW_WIDTH ? NARROW : NARROWEST;
        int parts = Math.max(1, subdivisions);
        double width = (to - from) / parts;
        for (int part = 0; part < parts; part++) {
            for (int n = 0; n < rule.getNumberOfPoints(); n++) {
                Node node = at(from + width * (part + rule.getPoint(n)), end, graded);
                nodes.add(new Node(node.time, node.rest, node.weight * width * rule.getWeight(n)));
            }
        }
    }

    /** Gives the distances and weights of a panel from 0 to the span. */
    private static void addRooted(double span, int root, BiConsumer<Double, Double> nodes) {
        for (int n = 0; n < ROOTED.getNumberOfPoints(); n++) {
            double distance = span * Math.pow(ROOTED.getPoint(n), root);
            nodes.accept(distance, root * distance / ROOTED.getPoint(n) * ROOTED.getWeight(n));
        }
    }

    private static GaussIntegrator rule(int size) {
        return new GaussIntegratorFactory().legendre(size, 0, 1);
    }
}
