package org.idm.core.numeric;

/**
 * A 16-point Gauss-type rule on [0, 1], with what follows from the polynomial through its nodes: running integrals,
 * interpolation, and the last Legendre coefficients as a cautious error estimate. The nodes are those of Abramowitz and Stegun 25.4.31 and 25.4.32.
 * Commons Math has neither of the two
 * rules, whose nodes at the ends keep a jump from hiding beside a panel's edge.
 */
public final class GaussRule {
    public static final int SIZE = 16;
    /** From the cosine guess, twice what a node needs to be exact. */
    private static final int NEWTON_STEPS = 8;
    /** Includes the right end. As a collocation method it is Radau IIA, which damps stiff components. */
    public static final GaussRule RADAU = new GaussRule(1);
    /** Includes both ends. */
    public static final GaussRule LOBATTO = new GaussRule(2);

    /** A distance at which a node's own value is all that counts. */
    private static final double AT_NODE = 1e-100;

    private final double[] nodes = new double[SIZE];
    private final double[][] coefficients = new double[SIZE][SIZE];
    private final double[][] running = new double[SIZE][SIZE];
    private final double[] atZero = new double[SIZE];
    private final double[] barycentric = new double[SIZE];

    /** The nodes are the roots of P(n) − P(n − ends). */
    private GaussRule(int ends) {
        Lu vandermonde = new Lu(SIZE);
        double[][] integrals = new double[SIZE][SIZE];
        for (int i = 0; i < SIZE; i++) {
            double x = root(i, ends);
            nodes[i] = (x + 1) / 2;
            double[] p = legendre(x);
            System.arraycopy(p, 0, vandermonde.row(i), 0, SIZE);
            integrals[i][0] = nodes[i];
            for (int k = 1; k < SIZE; k++) {
                integrals[i][k] = (p[k + 1] - p[k - 1]) / (4 * k + 2);
            }
        }
        vandermonde.factor();
        for (int j = 0; j < SIZE; j++) {
            double[] column = new double[SIZE];
            column[j] = 1;
            vandermonde.solve(column);
            barycentric[j] = column[SIZE - 1];
            for (int k = 0; k < SIZE; k++) {
                coefficients[k][j] = column[k];
                atZero[j] += k % 2 == 0 ? column[k] : -column[k];
                running[k][j] = dot(integrals[k], column);
            }
        }
    }

    private static double root(int index, int ends) {
        if (index == SIZE - 1 || (index == 0 && ends == 2)) {
            return index == 0 ? -1 : 1;
        }
        double x = -Math.cos(Math.PI * (ends == 2 ? (index + 0.25) / (SIZE - 0.5) : (index + 0.75) / SIZE));
        for (int iteration = 0; iteration < NEWTON_STEPS; iteration++) {
            double[] p = legendre(x);
            int m = SIZE - ends;
            double slope = (SIZE * (x * p[SIZE] - p[SIZE - 1]) - m * (x * p[m] - p[m - 1])) / (x * x - 1);
            x -= (p[SIZE] - p[m]) / slope;
        }
        return x;
    }

    private static double[] legendre(double x) {
        double[] p = new double[SIZE + 1];
        p[0] = 1;
        p[1] = x;
        for (int k = 1; k < SIZE; k++) {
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
        return Math.abs(coefficient(SIZE - 1, values)) + Math.abs(coefficient(SIZE - 2, values));
    }

    public double atZero(double[] values) {
        return dot(atZero, values);
    }

    public double interpolate(double[] values, double x) {
        double above = 0;
        double below = 0;
        for (int i = 0; i < SIZE; i++) {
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
        double[] weights = new double[SIZE];
        double sum = 0;
        for (int i = 0; i < SIZE; i++) {
            weights[i] = barycentric[i] / (x == nodes[i] ? AT_NODE : x - nodes[i]);
            sum += weights[i];
        }
        for (int k = 0; k < values.length; k++) {
            results[k] = dot(weights, values[k]) / sum;
        }
    }

    private static double dot(double[] a, double[] b) {
        double even = 0;
        double odd = 0;
        for (int i = 0; i < SIZE; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd;
    }
}
