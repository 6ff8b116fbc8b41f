package org.idm.core.numeric;

/**
 * A Gauss-type rule on [0, 1], with what follows from the polynomial through its nodes: running integrals,
 * interpolation, and the last Legendre coefficients as a cautious error estimate. The nodes are those of Abramowitz and Stegun 25.4.31 and 25.4.32.
 * Commons Math has neither of the two
 * rules, whose nodes at the ends keep a jump from hiding beside a panel's edge.
 */
public final class GaussRule {
    public static final int SIZE = 16;
    /** From the cosine guess, twice what a node needs to be exact. */
    private static final int NEWTON_STEPS = 8;
    /** Includes the right end. As a collocation method it is Radau IIA, which damps stiff components. */
    public static final GaussRule RADAU = new GaussRule(SIZE, 1);
    /** Includes both ends. */
    public static final GaussRule LOBATTO = new GaussRule(SIZE, 2);

    /** The same with half the nodes, for a resample. */
    public static final GaussRule SHORT = new GaussRule(SIZE / 2, 2);

    /** A distance at which a node's own value is all that counts. */
    private static final double AT_NODE = 1e-100;

    public final int size;
    private final double[] nodes;
    private final double[][] coefficients;
    private final double[][] running;
    private final double[] atZero;
    private final double[] barycentric;

    /** The nodes are the roots of P(n) − P(n − ends). */
    private GaussRule(int size, int ends) {
        this.size = size;
        nodes = new double[size];
        coefficients = new double[size][size];
        running = new double[size][size];
        atZero = new double[size];
        barycentric = new double[size];
        Lu vandermonde = new Lu(size);
        double[][] integrals = new double[size][size];
        for (int i = 0; i < size; i++) {
            double x = root(i, ends);
            nodes[i] = (x + 1) / 2;
            double[] p = legendre(x);
            System.arraycopy(p, 0, vandermonde.row(i), 0, size);
            integrals[i][0] = nodes[i];
            for (int k = 1; k < size; k++) {
                integrals[i][k] = (p[k + 1] - p[k - 1]) / (4 * k + 2);
            }
        }
        vandermonde.factor();
        for (int j = 0; j < size; j++) {
            double[] column = new double[size];
            column[j] = 1;
            vandermonde.solve(column);
            barycentric[j] = column[size - 1];
            for (int k = 0; k < size; k++) {
                coefficients[k][j] = column[k];
                atZero[j] += k % 2 == 0 ? column[k] : -column[k];
                running[k][j] = dot(integrals[k], column);
            }
        }
    }

    private double root(int index, int ends) {
        if (index == size - 1 || (index == 0 && ends == 2)) {
            return index == 0 ? -1 : 1;
        }
        double x = -Math.cos(Math.PI * (ends == 2 ? (index + 0.25) / (size - 0.5) : (index + 0.75) / size));
        for (int iteration = 0; iteration < NEWTON_STEPS; iteration++) {
            double[] p = legendre(x);
            int m = size - ends;
            double slope = (size * (x * p[size] - p[size - 1]) - m * (x * p[m] - p[m - 1])) / (x * x - 1);
            x -= (p[size] - p[m]) / slope;
        }
        return x;
    }

    private double[] legendre(double x) {
        double[] p = new double[size + 1];
        p[0] = 1;
        p[1] = x;
        for (int k = 1; k < size; k++) {
            p[k + 1] = ((2 * k + 1) * x * p[k] - k * p[k - 1]) / (k + 1);
        }
        return p;
    }

    public double node(int index) {
        return nodes[index];
    }

    public double weight(int index) {
        return coefficients[0][index];
    }

    /** Returns the weight of value j in the integral from 0 to node i. */
    public double runningWeight(int i, int j) {
        return running[i][j];
    }

    public double integral(double[] values) {
        return dot(coefficients[0], values);
    }

    public double integralTo(int index, double[] values) {
        return dot(running[index], values);
    }

    /** Returns the coefficient of the Legendre polynomial of this degree in the interpolant. */
    public double coefficient(int degree, double[] values) {
        return dot(coefficients[degree], values);
    }

    /** Estimates the error of the interpolant. The integral of a smooth function is far more accurate. */
    public double error(double[] values) {
        return Math.abs(coefficient(size - 1, values)) + Math.abs(coefficient(size - 2, values));
    }

    public double atZero(double[] values) {
        return dot(atZero, values);
    }

    public double interpolate(double[] values, double x) {
        double above = 0;
        double below = 0;
        for (int i = 0; i < size; i++) {
            if (x == nodes[i]) {
                return values[i];
            }
            double weight = barycentric[i] / (x - nodes[i]);
            above += weight * values[i];
            below += weight;
        }
        return above / below;
    }

    /** Interpolates several functions at once. */
    public void interpolate(double[][] values, double x, double[] results) {
        double[] weights = new double[size];
        double sum = 0;
        for (int i = 0; i < size; i++) {
            weights[i] = barycentric[i] / (x == nodes[i] ? AT_NODE : x - nodes[i]);
            sum += weights[i];
        }
        for (int k = 0; k < values.length; k++) {
            results[k] = dot(weights, values[k]) / sum;
        }
    }

    /** Written out, as the quick compiler unrolls no loop, and this is a sixth of all work. */
    private double dot(double[] a, double[] b) {
        double low = a[7] * b[7]
                + a[6] * b[6]
                + (a[5] * b[5] + a[4] * b[4])
                + (a[3] * b[3] + a[2] * b[2] + (a[1] * b[1] + a[0] * b[0]));
        return size < SIZE
                ? low
                : low
                        + (a[15] * b[15]
                                + a[14] * b[14]
                                + (a[13] * b[13] + a[12] * b[12])
                                + (a[11] * b[11] + a[10] * b[10] + (a[9] * b[9] + a[8] * b[8])));
    }
}
