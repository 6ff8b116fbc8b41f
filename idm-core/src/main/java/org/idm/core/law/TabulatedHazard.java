package org.idm.core.law;

import org.idm.api.Hazard;
import org.idm.core.numeric.GaussRule;
import org.jspecify.annotations.Nullable;

/**
 * A hazard read from polynomials, one pair per octave of time, built on first use. Two-dimensional integrals ask for
 * tens of thousands of values, which is slow for a family with special functions. Where a polynomial would be off by
 * more than 1e-12, as at a jump, the hazard itself answers.
 */
final class TabulatedHazard implements Hazard {
    private static final double ACCURACY = 1e-12;
    private static final int SIZE = GaussRule.SIZE;
    /** The cumulative hazard from which no table is built. */
    private static final double GONE = 1e6;
    /** A smaller H, or t·h, need not be right relative to itself. */
    private static final double FLOOR = 1e-6;
    /** The true error of a polynomial, as a share of its estimate. */
    private static final double LEFT_OUT = 0.03;
    /** The octaves at the ends of the range of numbers are not tabulated. */
    private static final int MOST_EXPONENT = 1000;

    private static final double[][] MONOMIALS = monomials();
    private static final Octave DIRECT = new Octave(new double[0], new double[0]);

    private final Hazard base;
    private final double[] breakpoints;
    // Threads may race to fill a cell; they compute the same immutable value.
    private final @Nullable Octave[] octaves = new Octave[2 * (Double.MAX_EXPONENT + 1)];

    private static final class Octave {
        final double[] hazard;
        final double[] cumulative;

        Octave(double[] hazard, double[] cumulative) {
            this.hazard = hazard;
            this.cumulative = cumulative;
        }
    }

    private TabulatedHazard(Hazard base) {
        this.base = base;
        this.breakpoints = base.breakpoints();
    }

    static Hazard of(Hazard base) {
        return Hazards.isZero(base) ? base : new TabulatedHazard(base);
    }

    @Override
    public double hazard(double t) {
        double[] polynomial = octave(t).hazard;
        return polynomial.length == 0 ? base.hazard(t) : evaluate(polynomial, t);
    }

    @Override
    public double cumulativeHazard(double t) {
        double[] polynomial = octave(t).cumulative;
        return polynomial.length == 0 ? base.cumulativeHazard(t) : evaluate(polynomial, t);
    }

    @Override
    public double[] breakpoints() {
        return breakpoints;
    }

    private Octave octave(double t) {
        int exponent = Math.getExponent(t);
        Octave octave = octaves[exponent + Double.MAX_EXPONENT];
        if (octave == null) {
            octave = Math.abs(exponent) > MOST_EXPONENT ? DIRECT : build(Math.scalb(1.0, exponent));
            octaves[exponent + Double.MAX_EXPONENT] = octave;
        }
        return octave;
    }

    private Octave build(double from) {
        // Past this the patients are gone, and a family written without care for its far tail need not be asked.
        if (base.cumulativeHazard(2 * from) > GONE) {
            return DIRECT;
        }
        for (double breakpoint : breakpoints) {
            if (breakpoint >= from && breakpoint <= 2 * from) {
                return DIRECT;
            }
        }
        double[] hazard = new double[SIZE];
        double[] cumulative = new double[SIZE];
        for (int i = 0; i < SIZE; i++) {
            double t = from * (1 + GaussRule.LOBATTO.node(i));
            cumulative[i] = base.cumulativeHazard(t);
            hazard[i] = base.hazardGiven(t, cumulative[i]);
        }
        return new Octave(polynomial(hazard, FLOOR / from), polynomial(cumulative, FLOOR));
    }

    private static double[] polynomial(double[] values, double floor) {
        // The first coefficient left out is a few per cent of the two that the estimate adds.
        if (!(LEFT_OUT * GaussRule.LOBATTO.error(values)
                <= ACCURACY * (floor + Math.min(values[0], values[SIZE - 1])))) {
            return new double[0];
        }
        double[] polynomial = new double[SIZE];
        for (int degree = 0; degree < SIZE; degree++) {
            double coefficient = GaussRule.LOBATTO.coefficient(degree, values);
            for (int power = degree; power >= 0; power -= 2) {
                polynomial[power] += coefficient * MONOMIALS[degree][power];
            }
        }
        return polynomial;
    }

    /** Estrin's scheme, in the mantissa of t mapped to [−1, 1). */
    private static double evaluate(double[] c, double t) {
        double x =
                Double.longBitsToDouble((Double.doubleToRawLongBits(t) & 0xfffffffffffffL) | 0x4000000000000000L) - 3;
        double x2 = x * x;
        double x4 = x2 * x2;
        double low = c[0] + c[1] * x + x2 * (c[2] + c[3] * x) + x4 * (c[4] + c[5] * x + x2 * (c[6] + c[7] * x));
        double high = c[8] + c[9] * x + x2 * (c[10] + c[11] * x) + x4 * (c[12] + c[13] * x + x2 * (c[14] + c[15] * x));
        double value = low + x4 * x4 * high;
        return value > 0 ? value : 0;
    }

    /** The Legendre polynomials, by degree and power. */
    private static double[][] monomials() {
        double[][] p = new double[SIZE][SIZE];
        p[0][0] = 1;
        p[1][1] = 1;
        for (int k = 1; k + 1 < SIZE; k++) {
            for (int power = 0; power < SIZE; power++) {
                p[k + 1][power] = ((power == 0 ? 0 : (2 * k + 1) * p[k][power - 1]) - k * p[k - 1][power]) / (k + 1);
            }
        }
        return p;
    }
}
