package org.idm.forecast.risk;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Transition;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.numeric.GaussRule;
import org.idm.core.numeric.Magnitudes;

/**
 * Under a frailty: the chance of being alive at node k after a progression in cell j. It depends on the patient's past, so only the
 * cumulative hazard of 1→2 between the two is tabulated. For one thread.
 */
final class FrailKernel {
    private static final double[] POINTS = {Mesh.GAUSS, 1 - Mesh.GAUSS};

    /** The rise of H from a point of a cell to the end of that cell or a later one. */
    @FunctionalInterface
    private interface Rise {
        double between(int cell, int point, int end);
    }

    private final Mesh mesh;
    private final int stride;
    private final Rise rise;

    /** By the node that ends a cell, H from graded points of that cell on. */
    private final double[][] sameCell;

    private FrailKernel(Mesh mesh, int stride, Rise rise, IntFunction<double[]> sameCell) {
        this.mesh = mesh;
        this.stride = stride;
        this.rise = rise;
        this.sameCell = IntStream.rangeClosed(0, mesh.cells)
                .mapToObj(j -> j > 0 && j % stride == 0 ? sameCell.apply(j) : new double[0])
                .toArray(double[][]::new);
    }

    static FrailKernel reset(Mesh mesh, int stride, Hazard baseline) {
        double[][][] table = new double[mesh.cells + 1][POINTS.length][mesh.cells + 1];
        for (int j = stride; j <= mesh.cells; j += stride) {
            for (int point = 0; point < POINTS.length; point++) {
                for (int k = j + stride; k <= mesh.cells; k += stride) {
                    table[j][point][k] =
                            CurveSolver.cumulative(baseline, mesh.nodes[k] - time(mesh, stride, j, POINTS[point]));
                }
            }
        }
        return new FrailKernel(
                mesh,
                stride,
                (cell, point, end) -> table[cell][point][end],
                j -> IntStream.range(0, GaussRule.SIZE)
                        .mapToDouble(i ->
                                CurveSolver.cumulative(baseline, (mesh.nodes[j] - mesh.nodes[j - stride]) * graded(i)))
                        .toArray());
    }

    /** H is taken as straight within a cell, which errs by the same order as the rest. */
    static FrailKernel forward(Mesh mesh, int stride, Hazard baseline, double start) {
        double[] at = Arrays.stream(mesh.nodes)
                .map(t -> CurveSolver.cumulative(baseline, start + t))
                .toArray();
        return new FrailKernel(
                mesh,
                stride,
                (cell, point, end) -> at[end] - at[cell] + (1 - POINTS[point]) * (at[cell] - at[cell - stride]),
                j -> IntStream.range(0, GaussRule.SIZE)
                        .mapToDouble(i -> (at[j] - at[j - stride]) * graded(i))
                        .toArray());
    }

    /** Returns the share of a cell that is left, crowded toward 0. */
    private static double graded(int point) {
        double x = GaussRule.RADAU.node(point);
        return x * x * x;
    }

    private static double time(Mesh mesh, int stride, int cell, double share) {
        return mesh.nodes[cell - stride] + share * (mesh.nodes[cell] - mesh.nodes[cell - stride]);
    }

    /**
     * Adds to each node those who are alive after progressing in each cell.
     *
     * @param mean that of the frailty at the start
     * @param free the chance of being progression-free at each node
     */
    void add(IllnessDeathModel model, double start, double mean, double[] free, double[] masses, double[] alive) {
        Frailty frailty = new Frailty(model.frailty());
        Frailty left = frailty.afterEvent();
        double ratio = mean * Hazards.factor(model.hazard(Transition.DEATH_AFTER_PROGRESSION));
        for (int j = stride; j <= mesh.cells; j += stride) {
            if (masses[j] > 0) {
                double[] factors = new double[POINTS.length];
                for (int point = 0; point < POINTS.length; point++) {
                    // The points are even in probability, or the endless last cell would have no early ones.
                    double past = frailty.baseline(
                            -Math.log(free[j - stride] + POINTS[point] * (free[j] - free[j - stride])));
                    factors[point] = ratio
                            * frailty.mean(past, 1)
                            * Math.min(
                                    Magnitudes.FAR,
                                    Math.exp(model.entryEffect() * (start + time(mesh, stride, j, POINTS[point]))));
                    for (int k = j + stride; k <= mesh.cells; k += stride) {
                        alive[k] += masses[j]
                                / 2
                                * Math.exp(-left.cumulative(factors[point] * Math.max(0, rise.between(j, point, k))));
                    }
                }
                for (int i = 0; i < GaussRule.SIZE; i++) {
                    double x = GaussRule.RADAU.node(i);
                    alive[j] += masses[j]
                            * GaussRule.RADAU.weight(i)
                            * 3
                            * x
                            * x
                            * Math.exp(-left.cumulative((factors[0] + factors[1]) / 2 * Math.max(0, sameCell[j][i])));
                }
            }
        }
    }
}
