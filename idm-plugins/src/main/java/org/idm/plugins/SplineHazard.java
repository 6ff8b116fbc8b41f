package org.idm.plugins;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.Hazard;

/** The hazard whose log H is a natural cubic spline in x = log t, kept as one polynomial for each piece. */
final class SplineHazard implements Hazard {
    private final double[] knotTimes;
    private final double[] knots;
    /** Piece i lies below knot i, and its powers are of the distance from its origin. */
    private final double[][] pieces;

    /** The knots are the logarithms of their times. */
    SplineHazard(double[] knotTimes, double[] knots, double[] gammas) {
        this.knotTimes = knotTimes;
        this.knots = knots;
        int last = knots.length - 1;
        double[] cubes = new double[knots.length];
        for (int j = 1; j < last; j++) {
            cubes[j] = gammas[j + 1];
            cubes[0] -= gammas[j + 1] * (knots[last] - knots[j]) / (knots[last] - knots[0]);
        }
        pieces = new double[knots.length + 1][];
        pieces[0] = new double[] {gammas[0] + gammas[1] * knots[0], gammas[1], 0, 0};
        for (int i = 0; i <= last; i++) {
            double[] c = pieces[i];
            double d = knots[i] - origin(i);
            pieces[i + 1] = new double[] {
                value(c, d), slope(c, d), i == last ? 0 : c[2] + 3 * c[3] * d, i == last ? 0 : c[3] + cubes[i]
            };
        }
    }

    private double origin(int piece) {
        return knots[piece == 0 ? 0 : piece - 1];
    }

    private int piece(double x) {
        int piece = 0;
        while (piece < knots.length && x > knots[piece]) {
            piece++;
        }
        return piece;
    }

    private static double value(double[] c, double d) {
        return c[0] + d * (c[1] + d * (c[2] + d * c[3]));
    }

    private static double slope(double[] c, double d) {
        return c[1] + d * (2 * c[2] + d * 3 * c[3]);
    }

    private double valueAt(double x) {
        int piece = piece(x);
        double[] c = pieces[piece];
        // The outer pieces are straight, and 0 times an infinite distance would be no number.
        return Double.isInfinite(x) ? (c[1] == 0 ? c[0] : c[1] * x) : value(c, x - origin(piece));
    }

    /** A negative slope counts as 0 here, which bars it at event times; {@link #defect} reports any other. */
    private double slopeAt(double x) {
        int piece = piece(x);
        double slope = Double.isInfinite(x) ? pieces[piece][1] : slope(pieces[piece], x - origin(piece));
        return slope < 0 ? 0 : slope;
    }

    @Override
    public double hazard(double t) {
        return Math.exp(logHazard(t));
    }

    @Override
    public double hazardGiven(double t, double cumulative) {
        return cumulative > Double.MIN_NORMAL && cumulative < 1e300 ? cumulative * slopeAt(Math.log(t)) / t : hazard(t);
    }

    @Override
    public double logHazard(double t) {
        double x = Math.log(t);
        double slope = slopeAt(x);
        if (Double.isInfinite(x)) {
            // There h is a power of t, or constant.
            int piece = piece(x);
            return slope == 0
                    ? Double.NEGATIVE_INFINITY
                    : slope == 1 ? pieces[piece][0] - origin(piece) : (slope - 1) * x;
        }
        return valueAt(x) + Math.log(slope) - x;
    }

    @Override
    public double cumulativeHazard(double t) {
        return Math.exp(valueAt(Math.log(t)));
    }

    @Override
    public double[] breakpoints() {
        return knotTimes.clone();
    }

    @Override
    public OptionalDouble tailIndex() {
        return OptionalDouble.of(pieces[knots.length][1] > 0 ? Double.POSITIVE_INFINITY : 0);
    }

    @Override
    public Optional<String> defect() {
        for (int i = 0; i < pieces.length; i++) {
            double[] c = pieces[i];
            double lowest = c[3] > 0 && i > 0 && i < knots.length
                    ? Math.max(0, Math.min(knots[i] - origin(i), -c[2] / (3 * c[3])))
                    : 0;
            if (slope(c, lowest) < 0 || (i == 0 && c[1] == 0)) {
                return Optional.of("is a spline that turns negative near time "
                        + new BigDecimal(Math.exp(origin(i) + lowest), new MathContext(3)).toPlainString()
                        + "; use fewer knots or another family");
            }
        }
        return Optional.empty();
    }
}
