package org.idm.nonparametric;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.UndefinedException;

/** The Wald test of the progression time in a Cox model of 1→2, with Efron's handling of ties. */
final class CoxTest {
    /** A larger log hazard ratio across the range of progression times is a likelihood running away. */
    private static final double LARGEST_EFFECT = 25;

    private final Stays stays;
    private final Cohort cohort;
    private final double[] x;
    private final double[] deaths;
    private final double observed;
    private double score;
    private double information;

    private CoxTest(Stays stays, Cohort cohort) {
        this.stays = stays;
        this.cohort = cohort;
        DoubleSummaryStatistics spread = IntStream.range(0, cohort.size())
                .filter(i -> stays.exit(i) >= 0)
                .mapToDouble(i -> cohort.patient(i).pfs())
                .summaryStatistics();
        x = Stays.values(
                cohort, patient -> (patient.pfs() - spread.getAverage()) / (spread.getMax() - spread.getMin()));
        deaths = stays.events(cohort::weight, Paths::diedLate);
        observed = Arrays.stream(stays.events(i -> cohort.weight(i) * x[i], Paths::diedLate))
                .sum();
    }

    static double z(Paths paths, Cohort cohort, Clock clock) {
        return new CoxTest(clock == Clock.RESET ? paths.sinceProgression.get() : paths.progressed, cohort).solve();
    }

    static double pValue(double z) {
        return org.apache.commons.math3.special.Erf.erfc(Math.abs(z) / Math.sqrt(2));
    }

    private double solve() {
        double beta = 0;
        double below = -LARGEST_EFFECT;
        double above = LARGEST_EFFECT;
        for (int iteration = 0; iteration < 60; iteration++) {
            evaluate(beta);
            if (!(information > 1e-7)) {
                break;
            }
            double step = score / information;
            if (Math.abs(step) < 1e-7) {
                return (beta + step) * Math.sqrt(information);
            }
            below = score > 0 ? beta : below;
            above = score > 0 ? above : beta;
            beta = beta + step > below && beta + step < above ? beta + step : (below + above) / 2;
        }
        throw new UndefinedException(
                "the Cox model of 1->2 has no finite estimate, as with too few deaths after progression");
    }

    private void evaluate(double beta) {
        double[] risk = new double[x.length];
        Arrays.setAll(risk, i -> stays.exit(i) < 0 ? 0 : cohort.weight(i) * Math.exp(beta * x[i]));
        List<IntToDoubleFunction> moments = List.of(i -> risk[i], i -> risk[i] * x[i], i -> risk[i] * x[i] * x[i]);
        double[][] all = moments.stream().map(stays::atRisk).toArray(double[][]::new);
        double[][] dying = moments.stream()
                .map(moment -> stays.events(moment, Paths::diedLate))
                .toArray(double[][]::new);
        score = observed;
        information = 0;
        for (int k = 0; k < deaths.length; k++) {
            for (int tied = 0; tied < deaths[k]; tied++) {
                double gone = tied / deaths[k];
                double total = all[0][k] - gone * dying[0][k];
                double mean = (all[1][k] - gone * dying[1][k]) / total;
                score -= mean;
                information += (all[2][k] - gone * dying[2][k]) / total - mean * mean;
            }
        }
    }
}
