package org.idm.parametric.likelihood;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.core.numeric.Chebyshev;
import org.idm.parametric.transition.Sample;

/**
 * The events and exits that the three transitions are expected to have, given what was seen, gathered on nodes in log time.
 * By Fisher's identity their likelihood has the slope of the observed one: (30) in docs/numerics.md. For one thread.
 */
final class ExpectedCounts {
    private static final Chebyshev RULE = new Chebyshev(12);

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
    private final double[][] events;
    private final double[][] exits;
    private final double[] basis = new double[RULE.size()];

    private int piece;

    ExpectedCounts(Grid grid) {
        this.grid = grid;
        events = new double[3][grid.times.length];
        exits = new double[3][grid.times.length];
    }

    /** Moves to a time. One on a join belongs to the piece that ends there. */
    ExpectedCounts at(double t) {
        double[] edges = grid.edges;
        if (!(t > edges[piece] && t <= edges[piece + 1])) {
            int index = Arrays.binarySearch(edges, t);
            piece = Math.max(0, Math.min(edges.length - 2, (index < 0 ? -index - 1 : index) - 1));
        }
        if (t > edges[0]) {
            RULE.basis((Math.log(t) - grid.logEdges[piece]) / (grid.logEdges[piece + 1] - grid.logEdges[piece]), basis);
        } else {
            Arrays.fill(basis, 0);
        }
        return this;
    }

    /** Adds event·log h − exit·H of a transition at the present time. */
    ExpectedCounts add(int transition, double event, double exit) {
        spread(event, events[transition]);
        spread(exit, exits[transition]);
        return this;
    }

    private void spread(double weight, double[] sums) {
        for (int j = 0, first = piece * basis.length; j < basis.length && weight != 0; j++) {
            sums[first + j] += weight * basis[j];
        }
    }

    Sample sample(int transition) {
        return new Sample(grid.times, grid.logTimes, events[transition], exits[transition], 0);
    }
}
