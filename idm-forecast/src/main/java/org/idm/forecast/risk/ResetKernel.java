package org.idm.forecast.risk;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.idm.api.Hazard;
import org.idm.core.numeric.GaussRule;

/**
 * On the reset clock: the chance of being alive at node k after a progression spread evenly over cell j. All patients share the mesh and the
 * baseline hazard, so it is tabulated once for even steps of the log hazard ratio. For one thread.
 */
final class ResetKernel {

    /** The step of the log hazard ratio, times the number of cells. */
    private static final double STEP = 6;

    /** Beyond this log hazard ratio, everyone dies at once or never. */
    private static final double EXTREME = 60;

    private final int stride;
    private final int cells;
    private final double step;

    /** By cell and later node, H at the two Gauss points; and by cell, H at the graded points of its own end. */
    private final double[][] early;

    private final double[][] late;
    private final double[][] sameCell;

    private final Map<Integer, double[][]> tables = new HashMap<>();

    /** It takes every node of the mesh, or with a stride of 2 every other. */
    ResetKernel(Mesh mesh, int stride, Hazard baseline) {
        this.stride = stride;
        cells = mesh.cells / stride;
        step = Math.max(1.0 / 32, STEP / mesh.cells);
        early = new double[cells][];
        late = new double[cells][];
        sameCell = new double[cells][GaussRule.SIZE];
        for (int j = 0; j < cells; j++) {
            double end = mesh.nodes[(j + 1) * stride];
            double width = end - mesh.nodes[j * stride];
            early[j] = new double[cells - j];
            late[j] = new double[cells - j];
            for (int later = 1; later < cells - j; later++) {
                double gap = mesh.nodes[(j + 1 + later) * stride] - end;
                early[j][later] = baseline.cumulativeHazard(gap + Mesh.GAUSS * width);
                late[j][later] = baseline.cumulativeHazard(gap + (1 - Mesh.GAUSS) * width);
            }
            Arrays.setAll(sameCell[j], i -> baseline.cumulativeHazard(width * Math.pow(GaussRule.RADAU.node(i), 3)));
        }
    }

    /** Adds to each node those who are alive of a mass that progressed in the cell, with this log hazard ratio. */
    void add(int cell, double mass, double logRatio, double[] alive) {
        double position = Math.max(-EXTREME, Math.min(EXTREME, logRatio)) / step;
        int index = (int) Math.floor(position);
        double x = position - index;
        addRow(cell, index, mass * (x + 1) * (x - 1) * (x - 2) / 2, alive);
        if (x > 0) {
            addRow(cell, index - 1, -mass * x * (x - 1) * (x - 2) / 6, alive);
            addRow(cell, index + 1, -mass * (x + 1) * x * (x - 2) / 2, alive);
            addRow(cell, index + 2, mass * (x + 1) * x * (x - 1) / 6, alive);
        }
    }

    private void addRow(int cell, int index, double weight, double[] alive) {
        double[][] table = tables.get(index);
        if (table == null) {
            table = new double[cells][];
            tables.put(index, table);
        }
        if (table[cell] == null) {
            table[cell] = row(cell, Math.exp(index * step));
        }
        double[] row = table[cell];
        for (int later = 0, node = (cell + 1) * stride; later < row.length; later++, node += stride) {
            alive[node] += weight * row[later];
        }
    }

    private double[] row(int cell, double ratio) {
        double[] row = new double[cells - cell];
        for (int i = 0; i < GaussRule.SIZE; i++) {
            double x = GaussRule.RADAU.node(i);
            row[0] += GaussRule.RADAU.weight(i) * 3 * x * x * Math.exp(-ratio * sameCell[cell][i]);
        }
        for (int later = 1; later < row.length; later++) {
            row[later] = (Math.exp(-ratio * early[cell][later]) + Math.exp(-ratio * late[cell][later])) / 2;
        }
        return row;
    }
}
