package org.idm.parametric.likelihood;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Chebyshev;
import org.idm.parametric.transition.Sample;

/**
 * The events and exits that the three transitions are expected to have, given what was seen, gathered on nodes in log time.
 * By Fisher's identity their likelihood has the slope of the observed one: (30) in docs/numerics.md. For one thread.
 */
final class ExpectedCounts {
    private static final Chebyshev RULE = new Chebyshev(12);
    private static final double[][] TO_NODES = RULE.toCoefficients();

    /** The width of a piece in log time, and how many of them lie before the last time. */
    private static final double WIDTH = 2;

    private static final int PIECES = 45;

    /** The pieces in log time. They are the same for all evaluations of a likelihood. */
    static final class Grid {
        private final double[] edges;
        private final double[] logEdges;
        private final double[] times;
        private final double[] logTimes;

        Grid(double last, double[] joins) {
            edges = DoubleStream.concat(
                            IntStream.rangeClosed(0, PIECES).mapToDouble(k -> last * Math.exp(-WIDTH * k)),
                            Arrays.stream(joins).filter(join -> join > 0 && join < last))
                    .sorted()
                    .distinct()
                    .toArray();
            logEdges = Arrays.stream(edges).map(Math::log).toArray();
            logTimes = new double[(edges.length - 1) * RULE.size()];
            Arrays.setAll(logTimes, n -> {
                int piece = n / RULE.size();
                return logEdges[piece] + (logEdges[piece + 1] - logEdges[piece]) * RULE.node(n % RULE.size());
            });
            times = Arrays.stream(logTimes).map(Math::exp).toArray();
        }
    }

    private final Grid grid;
    // Sums of Chebyshev polynomials, which need no division, by piece and degree.
    private final double[][] events;
    private final double[][] exits;
    private final double[] basis = new double[RULE.size()];

    /** In patients. A rough resample feels no such count. */
    private final double slight = Accuracy.isRough() ? 1e-5 : 0;

    private int piece;

    ExpectedCounts(Grid grid) {
        this.grid = grid;
        events = new double[3][grid.times.length];
        exits = new double[3][grid.times.length];
    }

    /** Moves to a time. One on a join belongs to the piece that ends there. */
    ExpectedCounts at(double t) {
        return at(t, Math.log(t));
    }

    ExpectedCounts at(double t, double logTime) {
        double[] edges = grid.edges;
        if (!(t > edges[piece] && t <= edges[piece + 1])) {
            int index = Arrays.binarySearch(edges, t);
            piece = Math.max(0, Math.min(edges.length - 2, (index < 0 ? -index - 1 : index) - 1));
        }
        if (t > edges[0]) {
            double x = 1 - 2 * (logTime - grid.logEdges[piece]) / (grid.logEdges[piece + 1] - grid.logEdges[piece]);
            double[] values = basis;
            // Products of two lower degrees keep the chains of dependent steps short.
            double second = 2 * x * x - 1;
            double third = 2 * x * second - x;
            double fourth = 2 * second * second - 1;
            double fifth = 2 * second * third - x;
            double sixth = 2 * third * third - 1;
            values[11] = 2 * fifth * sixth - x;
            values[10] = 2 * fifth * fifth - 1;
            values[9] = 2 * fourth * fifth - x;
            values[8] = 2 * fourth * fourth - 1;
            values[7] = 2 * third * fourth - x;
            values[6] = sixth;
            values[5] = fifth;
            values[4] = fourth;
            values[3] = third;
            values[2] = second;
            values[1] = x;
            values[0] = 1;
        } else {
            Arrays.fill(basis, 0);
        }
        return this;
    }

    /** Adds event·log h − exit·H of a transition at the present time. */
    ExpectedCounts add(int transition, double event, double exit) {
        double[] ofEvents = events[transition];
        double[] ofExits = exits[transition];
        double[] values = basis;
        for (int j = 0, at = piece * RULE.size(); j < values.length; j++, at++) {
            ofEvents[at] += event * values[j];
            ofExits[at] += exit * values[j];
        }
        return this;
    }

    ExpectedCounts addExit(int transition, double exit) {
        double[] ofExits = exits[transition];
        double[] values = basis;
        for (int j = 0, at = piece * RULE.size(); j < values.length; j++, at++) {
            ofExits[at] += exit * values[j];
        }
        return this;
    }

    /** Turns each piece's sums of Chebyshev polynomials into weights on its nodes, by their discrete orthogonality. */
    private static double[] onNodes(double[] sums, int first) {
        double[] weights = new double[sums.length - first];
        for (int at = first; at < sums.length; at++) {
            if (sums[at] != 0) {
                int degree = at % RULE.size();
                double[] ofDegree = TO_NODES[degree];
                for (int j = 0; j < ofDegree.length; j++) {
                    weights[at - first - degree + j] += sums[at] * ofDegree[j];
                }
            }
        }
        return weights;
    }

    /** The earliest pieces are left out while they hold next to nothing. */
    Sample sample(int transition) {
        int size = grid.times.length;
        int first = 0;
        while (first + RULE.size() < size && isSlight(transition, first)) {
            first += RULE.size();
        }
        return new Sample(
                Arrays.copyOfRange(grid.times, first, size),
                Arrays.copyOfRange(grid.logTimes, first, size),
                onNodes(events[transition], first),
                onNodes(exits[transition], first),
                0);
    }

    private boolean isSlight(int transition, int first) {
        double sum = 0;
        for (int at = first; at < first + RULE.size(); at++) {
            sum += Math.abs(events[transition][at]) + Math.abs(exits[transition][at]);
        }
        return sum <= slight;
    }
}
