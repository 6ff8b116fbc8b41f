package org.idm.core.law.hazard;

import org.idm.core.numeric.GaussRule;
import org.jspecify.annotations.Nullable;

/** Functions of time as polynomials, one set for each octave, built on first use. An octave in which a polynomial would be off, as at a jump, has none. */
public final class OctaveTable {
    /** A smaller function need not be right relative to itself. */
    private static final double FLOOR = 1e-6;

    private static final double COARSE_FLOOR = 1e-3;

    /** The true error of a polynomial, as a share of its estimate. */
    private static final double LEFT_OUT = 0.03;

    /** The relative error allowed. A coarse table first tries half the nodes. */
    private static final double FINE = 1e-12;

    private static final double COARSE = 5e-7;

    /** The octaves at the ends of the range of numbers are not tabulated. */
    private static final int MOST_EXPONENT = 1000;

    private static final double[][] MONOMIALS = monomials();
    private static final Octave NONE = new Octave(new double[0][]);

    @FunctionalInterface
    public interface Functions {
        /** Writes a hazard, a cumulative hazard, and any shares; or returns false where there is to be no table. */
        boolean at(double t, double[] values);
    }

    private static final class Octave {
        final double[][] polynomials;

        Octave(double[][] polynomials) {
            this.polynomials = polynomials;
        }
    }

    private final Functions functions;
    private final int count;
    private final double[] breakpoints;
    private final boolean coarse;

    // Threads may race to fill a cell; they compute the same immutable value.
    private final @Nullable Octave[] octaves = new Octave[2 * (Double.MAX_EXPONENT + 1)];

    public OctaveTable(Functions functions, int count, double[] breakpoints, boolean coarse) {
        this.functions = functions;
        this.count = count;
        this.breakpoints = breakpoints;
        this.coarse = coarse;
    }

    /** Returns the polynomials that hold at t, or none. */
    public double[][] at(double t) {
        int cell = (int) (Double.doubleToRawLongBits(t) >>> 52) & 0x7ff;
        Octave octave = octaves[cell];
        if (octave == null) {
            int exponent = cell - Double.MAX_EXPONENT;
            octave = Math.abs(exponent) > MOST_EXPONENT ? NONE : build(Math.scalb(1.0, exponent));
            octaves[cell] = octave;
        }
        return octave.polynomials;
    }

    private Octave build(double from) {
        for (double breakpoint : breakpoints) {
            if (breakpoint >= from && breakpoint <= 2 * from) {
                return NONE;
            }
        }
        Octave quick = coarse ? build(from, GaussRule.SHORT) : NONE;
        return quick.polynomials.length > 0 ? quick : build(from, GaussRule.LOBATTO);
    }

    private Octave build(double from, GaussRule rule) {
        double[][] values = new double[count][rule.size];
        double[] row = new double[count];
        for (int i = rule.size - 1; i >= 0; i--) {
            if (!functions.at(from * (1 + rule.node(i)), row)) {
                return NONE;
            }
            for (int k = 0; k < count; k++) {
                values[k][i] = row[k];
            }
        }
        for (int k = 0; k < count; k++) {
            double size = k > 1
                    ? 1
                    : (coarse ? COARSE_FLOOR : FLOOR) / (k == 0 ? from : 1)
                            + Math.min(values[k][0], values[k][rule.size - 1]);
            if (!(LEFT_OUT * rule.error(values[k]) <= (coarse ? COARSE : FINE) * size)) {
                return NONE;
            }
            values[k] = polynomial(values[k], rule);
        }
        return new Octave(values);
    }

    private static double[] polynomial(double[] values, GaussRule rule) {
        double[] polynomial = new double[rule.size];
        for (int degree = 0; degree < rule.size; degree++) {
            double coefficient = rule.coefficient(degree, values);
            for (int power = degree; power >= 0; power -= 2) {
                polynomial[power] += coefficient * MONOMIALS[degree][power];
            }
        }
        return polynomial;
    }

    /** Returns the polynomials' variable: the mantissa of t, mapped to [−1, 1). */
    public static double variable(double t) {
        return Double.longBitsToDouble((Double.doubleToRawLongBits(t) & 0xfffffffffffffL) | 0x4000000000000000L) - 3;
    }

    /** Estrin's scheme. */
    public static double value(double[] c, double x) {
        double x2 = x * x;
        double x4 = x2 * x2;
        double low = x4 * (x2 * (c[7] * x + c[6]) + c[5] * x + c[4]) + (c[0] + c[1] * x + x2 * (c[2] + c[3] * x));
        return c.length < GaussRule.SIZE
                ? low
                : low
                        + x4
                                * x4
                                * (x4 * (x2 * (c[15] * x + c[14]) + c[13] * x + c[12])
                                        + (c[8] + c[9] * x + x2 * (c[10] + c[11] * x)));
    }

    /** The Legendre polynomials, by degree and power. */
    private static double[][] monomials() {
        int size = GaussRule.SIZE;
        double[][] p = new double[size][size];
        p[0][0] = 1;
        p[1][1] = 1;
        for (int k = 1; k + 1 < size; k++) {
            for (int power = 0; power < size; power++) {
                p[k + 1][power] = ((power == 0 ? 0 : (2 * k + 1) * p[k][power - 1]) - k * p[k - 1][power]) / (k + 1);
            }
        }
        return p;
    }
}
