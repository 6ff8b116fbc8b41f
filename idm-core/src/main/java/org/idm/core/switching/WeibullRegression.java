package org.idm.core.switching;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import org.idm.core.numeric.Sweep;
import org.idm.core.numeric.Vectors;

/**
 * The Weibull accelerated failure time model, log T = x·β + σ·W. Its likelihood is concave in 1/σ and β/σ (Burridge, 1981), so Newton's method finds the maximum. A covariate
 * that the others fix is passed over. For one thread.
 */
final class WeibullRegression {
    /** Twice the gain of the last step. */
    private static final double SETTLED = 1e-12;

    /** For each patient: less information is rounding, and with less than a thousand times that an effect has run away. */
    private static final double NEGLIGIBLE = 1e-11;

    private static final int MOST_STEPS = 100;

    /** For each patient: log T, a constant and the covariates, centred and scaled. Their sum by the parameters is log H. */
    private final double[][] rows;

    private final IntPredicate event;
    private final double[] ranges;
    private double[] score = {};
    private double[][] information = {};

    WeibullRegression(double[] times, IntPredicate event, List<double[]> covariates) {
        this.event = event;
        rows = new double[times.length][covariates.size() + 2];
        ranges = new double[covariates.size() + 2];
        for (int j = 0; j < ranges.length; j++) {
            double[] column = j < 2 ? Arrays.stream(times).map(Math::log).toArray() : covariates.get(j - 2);
            DoubleSummaryStatistics values = Arrays.stream(column).summaryStatistics();
            ranges[j] = j > 1 && values.getMax() > values.getMin() ? values.getMax() - values.getMin() : 1;
            for (int i = 0; i < times.length; i++) {
                rows[i][j] = j == 1 ? 1 : (column[i] - values.getAverage()) / ranges[j];
            }
        }
    }

    /** Returns the first covariate's effect on log T, or nothing if it runs away or cannot be told from the others'. */
    OptionalDouble firstCoefficient() {
        double[] point = new double[ranges.length];
        point[0] = 1;
        double height = evaluate(point);
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            Sweep sweep = new Sweep(information, NEGLIGIBLE * rows.length);
            double[] step = sweep.solve(score, -1);
            if (Vectors.dot(step, score) < SETTLED) {
                point = Vectors.plus(point, 1, step);
                return sweep.beyondOthers(information[2][2], information[2], 2) > 1e3 * NEGLIGIBLE * rows.length
                        ? OptionalDouble.of(-point[2] / point[0] / ranges[2])
                        : OptionalDouble.empty();
            }
            double least = height - SETTLED * (1 + Math.abs(height));
            double share = 1;
            while (!((height = evaluate(Vectors.plus(point, share, step))) >= least)) {
                share /= 2;
                if (share < 1e-9) {
                    return OptionalDouble.empty();
                }
            }
            point = Vectors.plus(point, share, step);
        }
        return OptionalDouble.empty();
    }

    private double evaluate(double[] point) {
        score = new double[point.length];
        information = new double[point.length][point.length];
        double height = 0;
        for (int i = 0; i < rows.length; i++) {
            double logCumulative = Vectors.dot(rows[i], point);
            double cumulative = Math.exp(logCumulative);
            int events = event.test(i) ? 1 : 0;
            height += events * (Math.log(point[0]) + logCumulative) - cumulative;
            score[0] += events / point[0];
            information[0][0] += events / (point[0] * point[0]);
            for (int j = 0; j < point.length; j++) {
                score[j] += (events - cumulative) * rows[i][j];
                for (int k = 0; k < point.length; k++) {
                    information[j][k] += cumulative * rows[i][j] * rows[i][k];
                }
            }
        }
        return height;
    }
}
