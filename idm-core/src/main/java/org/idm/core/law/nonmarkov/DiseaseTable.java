package org.idm.core.law.nonmarkov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.idm.core.numeric.GaussRule;
import org.idm.core.numeric.LogTimeIntegral;
import org.idm.core.numeric.Quadrature;

/**
 * The course of the disease alone, as polynomials on wide panels of log time. It is smooth where the population's hazard
 * jumps every year, so its inner integrals are needed at few times. All its functions are per unit of log time.
 */
public final class DiseaseTable implements LogTimeIntegral.Integrand {
    /** S0, P and S0², each times t / unit. */
    public static final int FREE = 0;

    public static final int PROGRESSED = 1;
    public static final int FREE_SQUARED = 2;
    /** E[PFS; in state 1]·t / unit². */
    public static final int MARKED = 3;

    public static final int PROGRESSING = 4;
    /** The integrand of (7) in docs/numerics.md. */
    public static final int CONCORDANCE = 5;

    public static final int SIZE = 6;
    /** The size against which the inner integrals are judged, as in {@link DeathSweep}. */
    private static final double INNER_FLOOR = 0.05;

    private final ProgressionIntegrals progressions;
    private final double unit;
    private final List<double[][]> panels = new ArrayList<>();
    /** The ends of the panels, in log time. */
    public final double[] edges;

    private double[][] attempted = new double[0][];
    private double alive = 1;
    private int failures;
    private double aliveIfAccepted;

    public static DiseaseTable of(ProgressionIntegrals disease, double start, double end, double unit) {
        return disease.firstDefined(false, progressions -> new DiseaseTable(progressions, start, end, unit));
    }

    private DiseaseTable(ProgressionIntegrals progressions, double start, double end, double unit) {
        this.progressions = progressions;
        this.unit = unit;
        LogTimeIntegral integral =
                new LogTimeIntegral(this, SIZE, 1, progressions.breakpoints(), LogTimeIntegral.FIRST_WIDTH);
        DoubleStream.Builder ends = DoubleStream.builder().add(Math.log(start));
        for (double time = start; time < end && alive > 0; ) {
            int before = panels.size();
            time = integral.step(time, end);
            if (panels.size() > before) {
                ends.add(Math.log(time));
            }
        }
        edges = ends.build().toArray();
    }

    @Override
    public double attempt(double[] times, double width, double[][] values) {
        progressions.requireFew(failures++);
        double[] densities = new double[2];
        double[] dying = new double[GaussRule.SIZE];
        for (int i = 0; i < GaussRule.SIZE; i++) {
            double w = times[i];
            Quadrature at = progressions.at(
                    w, true, ProgressionIntegrals.ALIVE, 1, (pfs, os, weights) -> weights[0] = pfs / unit, INNER_FLOOR);
            progressions.exit.densities(w, 0, densities);
            values[PROGRESSING][i] = w * densities[0];
            double free = progressions.diagonal(w, densities);
            double progressed = at.integral(ProgressionIntegrals.ALIVE);
            values[FREE][i] = w / unit * free;
            values[FREE_SQUARED][i] = w / unit * free * free;
            values[PROGRESSED][i] = w / unit * progressed;
            values[MARKED][i] = w / unit * at.integral(ProgressionIntegrals.WEIGHTED);
            values[CONCORDANCE][i] = DeathSweep.concordance(free, densities[0], at);
            dying[i] = densities[0] + at.integral(ProgressionIntegrals.DYING);
            aliveIfAccepted = free + progressed;
        }
        attempted = values;
        return DeathSweep.gap(width, dying, alive - aliveIfAccepted);
    }

    @Override
    public void accept() {
        failures = 0;
        alive = aliveIfAccepted;
        panels.add(Arrays.stream(attempted).map(double[]::clone).toArray(double[][]::new));
    }

    @Override
    public double remaining() {
        return alive;
    }

    /** Writes all functions at a log time between the first edge and the last. */
    public void at(double logTime, double[] values) {
        int index = Arrays.binarySearch(edges, logTime);
        int panel = Math.max(0, Math.min(panels.size() - 1, index < 0 ? -index - 2 : index));
        GaussRule.RADAU.interpolate(
                panels.get(panel), (logTime - edges[panel]) / (edges[panel + 1] - edges[panel]), values);
    }
}
