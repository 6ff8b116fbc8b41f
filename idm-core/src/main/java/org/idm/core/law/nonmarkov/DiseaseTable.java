package org.idm.core.law.nonmarkov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.idm.api.Hazard;
import org.idm.core.law.process.Decay;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.GaussRule;
import org.idm.core.numeric.LogTimeIntegral;
import org.idm.core.numeric.Quadrature;
import org.jspecify.annotations.Nullable;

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

    private static final int LAST = GaussRule.SIZE - 1;

    private final ProgressionIntegrals progressions;
    private final double unit;
    private final List<double[][]> panels = new ArrayList<>();
    /** The ends of the panels, in log time. */
    public final double[] edges;

    private double[][] attempted = new double[0][];
    private double alive = 1;
    private int failures;
    private double aliveIfAccepted;

    /** The hazard of 1→2, where the rest is the state of a sweep; else null. */
    private final @Nullable Hazard markov;

    private final Decay decay = new Decay();
    private final double[] progressedAt = new double[GaussRule.SIZE];
    private final double[] markedAt = new double[GaussRule.SIZE];
    private double progressed;
    private double marked;

    public static DiseaseTable of(ProgressionIntegrals disease, double start, double end, double unit) {
        return disease.firstDefined(false, progressions -> new DiseaseTable(progressions, start, end, unit));
    }

    private DiseaseTable(ProgressionIntegrals progressions, double start, double end, double unit) {
        this.progressions = progressions;
        this.unit = unit;
        markov = progressions.exit.mix.frailty.isNone()
                ? progressions.h12.ifMarkov().orElse(null)
                : null;
        LogTimeIntegral integral =
                new LogTimeIntegral(this, SIZE, 1, progressions.breakpoints(), LogTimeIntegral.FIRST_WIDTH);
        DoubleStream.Builder ends = DoubleStream.builder().add(Math.log(start));
        for (double time = start; time < end && alive > 0; ) {
            int before = panels.size();
            time = Accuracy.isResample() ? integral.step(time, end, unit) : integral.step(time, end);
            if (panels.size() > before) {
                ends.add(Math.log(time));
            }
        }
        edges = ends.build().toArray();
    }

    @Override
    public double attempt(double[] times, double width, double[][] values) {
        progressions.requireFew(failures++);
        attempted = values;
        return markov == null ? byIntegrals(times, width, values) : bySweep(markov, times, width, values);
    }

    /** On the forward clock, (2) and (5) need no inner integral. */
    private double bySweep(Hazard h12, double[] times, double width, double[][] values) {
        double[] densities = new double[2];
        double[] free = new double[GaussRule.SIZE];
        double[] dying = new double[GaussRule.SIZE];
        double[] marks = new double[GaussRule.SIZE];
        for (int i = 0; i < GaussRule.SIZE; i++) {
            free[i] = progressions.exit.densities(times[i], 0, densities);
            values[PROGRESSING][i] = times[i] * densities[0];
            dying[i] = times[i] * densities[1];
            marks[i] = values[PROGRESSING][i] * times[i] / unit;
        }
        decay.look(h12, times, width, h12.cumulativeHazard(times[LAST] * Math.exp(-width)));
        decay.set(1);
        decay.solve(progressed, values[PROGRESSING], progressedAt);
        decay.solve(marked, marks, markedAt);
        for (int i = 0; i < GaussRule.SIZE; i++) {
            double x = times[i] / unit;
            double late = decay.rates[i] * progressedAt[i];
            values[FREE][i] = x * free[i];
            values[FREE_SQUARED][i] = x * free[i] * free[i];
            values[PROGRESSED][i] = x * progressedAt[i];
            values[MARKED][i] = x * markedAt[i];
            values[CONCORDANCE][i] = 2 * (dying[i] * (free[i] - progressedAt[i]) + late * free[i]);
            dying[i] += late;
        }
        aliveIfAccepted = free[LAST] + progressedAt[LAST];
        return DeathSweep.gap(width, dying, alive - aliveIfAccepted);
    }

    private double byIntegrals(double[] times, double width, double[][] values) {
        double[] densities = new double[2];
        double[] dying = new double[GaussRule.SIZE];
        for (int i = 0; i < GaussRule.SIZE; i++) {
            double w = times[i];
            Quadrature at = progressions.at(
                    w, true, ProgressionIntegrals.ALIVE, 1, (pfs, os, weights) -> weights[0] = pfs / unit, INNER_FLOOR);
            progressions.exit.densities(w, 0, densities);
            values[PROGRESSING][i] = w * densities[0];
            double free = progressions.diagonal(w, densities);
            double inStateOne = at.integral(ProgressionIntegrals.ALIVE);
            values[FREE][i] = w / unit * free;
            values[FREE_SQUARED][i] = w / unit * free * free;
            values[PROGRESSED][i] = w / unit * inStateOne;
            values[MARKED][i] = w / unit * at.integral(ProgressionIntegrals.WEIGHTED);
            values[CONCORDANCE][i] = DeathSweep.concordance(free, densities[0], at);
            dying[i] = densities[0] + at.integral(ProgressionIntegrals.DYING);
            aliveIfAccepted = free + inStateOne;
        }
        return DeathSweep.gap(width, dying, alive - aliveIfAccepted);
    }

    @Override
    public void accept() {
        failures = 0;
        progressed = progressedAt[LAST];
        marked = markedAt[LAST];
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
