package org.idm.core.numeric;

import java.util.stream.IntStream;

/** Interpolation on [0, 1] through Chebyshev's nodes of the first kind, in barycentric form (Berrut and Trefethen, 2004). */
public final class Chebyshev {
    /** A distance at which a node's own value is all that counts. */
    private static final double AT_NODE = 1e-100;

    private final double[] nodes;
    private final double[] weights;

    public Chebyshev(int size) {
        nodes = new double[size];
        weights = new double[size];
        for (int j = 0; j < size; j++) {
            double angle = Math.PI * (j + 0.5) / size;
            nodes[j] = (1 - Math.cos(angle)) / 2;
            weights[j] = (j % 2 == 0 ? 1 : -1) * Math.sin(angle);
        }
    }

    public int size() {
        return nodes.length;
    }

    public double node(int index) {
        return nodes[index];
    }

    /** Returns, by degree and node, the weight of a node's value in the coefficient of T(1 − 2x), from the polynomials' discrete orthogonality. */
    public double[][] toCoefficients() {
        int size = nodes.length;
        return IntStream.range(0, size)
                .mapToObj(degree -> IntStream.range(0, size)
                        .mapToDouble(
                                j -> (degree == 0 ? 1.0 : 2.0) / size * Math.cos(Math.PI * degree * (j + 0.5) / size))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Writes the weight that each node's value has in the value at x. */
    public void basis(double x, double[] basis) {
        double sum = 0;
        for (int j = 0; j < nodes.length; j++) {
            basis[j] = weights[j] / (x == nodes[j] ? AT_NODE : x - nodes[j]);
            sum += basis[j];
        }
        double scale = 1 / sum;
        for (int j = 0; j < nodes.length; j++) {
            basis[j] *= scale;
        }
    }
}
