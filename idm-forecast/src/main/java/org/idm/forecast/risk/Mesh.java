package org.idm.forecast.risk;

import java.util.Arrays;

/**
 * The times since a last contact at which a patient's chances are worked out: scale·x²/(1 − x) for even steps of x from 0 to 1. They crowd
 * at the start, where a hazard may be infinite, and run to the end of time. See (22) in docs/numerics.md.
 */
public final class Mesh {
    /** The first node of the two-point Gauss rule, as a share of a cell. */
    static final double GAUSS = 0.5 - 0.5 / Math.sqrt(3);

    /** The last node, in scales, stands for "for ever". */
    private static final double FOR_EVER = 1e30;

    public final int cells;
    final double scale;
    final double[] nodes;

    /** The number of cells is even. */
    Mesh(int cells, double scale) {
        this.cells = cells;
        this.scale = scale;
        nodes = new double[cells + 1];
        Arrays.setAll(nodes, this::time);
    }

    /** Returns the time at a position, which counts cells. */
    public double time(double position) {
        double x = position / cells;
        return scale * (x < 1 ? x * x / (1 - x) : FOR_EVER);
    }

    double position(double time) {
        return time > 0 ? 2 * cells / (1 + Math.sqrt(1 + 4 * scale / time)) : 0;
    }

    /** Returns a falling curve at a time, by the cubic through the four nearest nodes. */
    double interpolate(double[] values, double time) {
        double position = position(time);
        int cell = Math.min(cells - 1, (int) position);
        int i = Math.max(0, Math.min(cells - 3, cell - 1));
        double x = position - i;
        double value = (x - 2) * (x - 3) * (3 * x * values[i + 1] - (x - 1) * values[i]) / 6
                + x * (x - 1) * ((x - 2) * values[i + 3] - 3 * (x - 3) * values[i + 2]) / 6;
        return value > values[cell] ? values[cell] : value < values[cell + 1] ? values[cell + 1] : value;
    }

    /** Returns when a falling curve reaches a value, or infinity. It is linear between nodes, which serves a simulation. */
    double inverse(double[] values, double value) {
        if (value <= values[cells]) {
            return Double.POSITIVE_INFINITY;
        }
        int low = 0;
        int high = cells;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (values[middle] >= value) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return time(low + Math.max(0, (values[low] - value) / (values[low] - values[high])));
    }

    /** Takes the error of order 2 out of a falling curve, by Richardson's method. The coarse one has its values at the even nodes. */
    double[] extrapolated(double[] fine, double[] coarse) {
        double[] values = new double[cells + 1];
        for (int j = 0; j <= cells; j++) {
            int before = j & ~1;
            int after = j + (j & 1);
            double value = fine[j] + (fine[before] - coarse[before] + fine[after] - coarse[after]) / 6;
            values[j] = value < 0 ? 0 : j > 0 && value > values[j - 1] ? values[j - 1] : value;
        }
        return values;
    }
}
