package org.idm.core.law;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.idm.api.Marginal;
import org.idm.core.numeric.GaussRule;
import org.idm.core.numeric.Magnitudes;

/**
 * Pieces of time that each hold a few per cent of an endpoint's probability, about evenly. An adaptive rule sees a
 * caller's function only at its nodes, and on wide panels would step over a narrow bin. The nodes of a piece are at most
 * a tenth of it apart, so none that holds 1% of the patients fits between them.
 */
final class ProbabilityMesh {
    /** A piece with more probability is split. */
    private static final double MOST_MASS = 0.05;
    /** A piece with less is neither split nor probed. */
    private static final double LEAST_MASS = 0.003;
    /** The largest share of a piece's probability in one half of it, in log time. */
    private static final double MOST_UNEVEN = 0.7;
    /** In log time; it ends the splitting around a point mass. */
    private static final double NARROWEST = 1e-7;
    /** Relative to a function's values, and above the noise of one that is itself an integral. */
    private static final double ROUGH = 1e-7;

    private record Piece(double from, double to) {}

    private final List<Piece> pieces = new ArrayList<>();

    /** Covers the times from {@code start}, which is infinite if all probability is in point masses, up to the horizon. */
    ProbabilityMesh(Marginal endpoint, double start, double horizon) {
        if (start < horizon) {
            double end = start;
            for (double factor = 4;
                    end < Math.min(horizon, Magnitudes.LATEST) && endpoint.survival(end) > LEAST_MASS / 10;
                    factor *= 2) {
                end = Math.min(Magnitudes.LATEST, end * factor);
            }
            end = Math.min(end, Math.nextDown(horizon));
            split(endpoint, start, endpoint.survival(start), end, endpoint.survival(end));
        }
    }

    private void split(Marginal endpoint, double from, double atFrom, double to, double atTo) {
        double mass = atFrom - atTo;
        if (mass < LEAST_MASS || Math.log(to / from) < NARROWEST) {
            return;
        }
        double middle = Math.sqrt(from) * Math.sqrt(to);
        double atMiddle = endpoint.survival(middle);
        if (mass > MOST_MASS
                || (mass > 2 * LEAST_MASS && Math.max(atFrom - atMiddle, atMiddle - atTo) > MOST_UNEVEN * mass)) {
            split(endpoint, from, atFrom, middle, atMiddle);
            split(endpoint, middle, atMiddle, to, atTo);
        } else {
            pieces.add(new Piece(from, to));
        }
    }

    double[] edges() {
        return pieces.stream()
                .flatMapToDouble(piece -> DoubleStream.of(piece.from(), piece.to()))
                .distinct()
                .toArray();
    }

    /** Returns the edges of the pieces on which f is not smooth, as far as they lie between two times. */
    double[] roughEdges(DoubleUnaryOperator f, double after, double before) {
        DoubleStream.Builder edges = DoubleStream.builder();
        double[] values = new double[GaussRule.SIZE];
        for (Piece piece : pieces) {
            double from = Math.max(piece.from(), Math.nextUp(after));
            double to = Math.min(piece.to(), Math.nextDown(before));
            if (from < to) {
                double width = Math.log(to / from);
                double size = 0;
                for (int i = 0; i < values.length; i++) {
                    values[i] = f.applyAsDouble(Math.min(to, from * Math.exp(width * GaussRule.LOBATTO.node(i))));
                    size = Math.max(size, Math.abs(values[i]));
                }
                if (!(GaussRule.LOBATTO.error(values) <= ROUGH * size)) {
                    edges.add(from).add(to);
                }
            }
        }
        return edges.build().toArray();
    }

    double[] roughEdges(DoubleUnaryOperator f) {
        return roughEdges(f, 0, Double.POSITIVE_INFINITY);
    }
}
