package org.idm.nonparametric;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.UndefinedException;

/** The Wald test of the progression time in a Cox model of 1→2, with Efron's handling of ties. */
final class CoxTest {
    /** A larger log hazard ratio across the range of progression times is a likelihood running away. */
    private static final double LARGEST_EFFECT = 25;

    /** For each time: three moments of the risk of those who leave less those who enter, three of those who die, and the deaths. */
    private static final int WIDTH = 7;

    private final double[] x;
    private final int[] weights;
    private final int[] entries;
    private final int[] exits;
    private final BitSet died = new BitSet();
    private final double[] sums;
    private double score;
    private double information;

    private CoxTest(Stays stays, Cohort cohort) {

        DoubleSummaryStatistics spread = IntStream.range(0, cohort.size())
                .filter(i -> stays.exit(i) >= 0)
                .mapToDouble(i -> cohort.patient(i).pfs())
                .summaryStatistics();
        int[] atRisk = IntStream.range(0, cohort.size())
                .filter(i -> stays.exit(i) >= 0)
                .toArray();
        x = Arrays.stream(atRisk)
                .mapToDouble(i -> (cohort.patient(i).pfs() - spread.getAverage()) / (spread.getMax() - spread.getMin()))
                .toArray();
        weights = Arrays.stream(atRisk).map(cohort::weight).toArray();
        entries = Arrays.stream(atRisk).map(stays::entry).toArray();
        exits = Arrays.stream(atRisk).map(stays::exit).toArray();
        for (int n = 0; n < atRisk.length; n++) {
            died.set(n, Paths.diedLate(cohort.patient(atRisk[n])));
        }
        sums = new double[WIDTH * stays.times.length];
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
        Arrays.fill(sums, 0);
        score = 0;
        information = 0;
        for (int n = 0; n < x.length; n++) {
            double term = weights[n] * Math.exp(beta * x[n]);
            int deaths = died.get(n) ? weights[n] : 0;
            for (int power = 0; power < 3; power++, term *= x[n]) {
                sums[WIDTH * exits[n] + power] += term;
                sums[WIDTH * exits[n] + 3 + power] += deaths > 0 ? term : 0;
                if (entries[n] >= 0) {
                    sums[WIDTH * entries[n] + power] -= term;
                }
            }
            sums[WIDTH * exits[n] + 6] += deaths;
            score += deaths * x[n];
        }
        double[] all = new double[3];
        for (int at = sums.length - WIDTH; at >= 0; at -= WIDTH) {
            for (int power = 0; power < 3; power++) {
                all[power] += sums[at + power];
            }
            for (int tied = 0; tied < sums[at + 6]; tied++) {
                double gone = tied / sums[at + 6];
                double total = all[0] - gone * sums[at + 3];
                double mean = (all[1] - gone * sums[at + 4]) / total;
                score -= mean;
                information += (all[2] - gone * sums[at + 5]) / total - mean * mean;
            }
        }
    }
}
