package org.idm.core.comparison;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/**
 * The log-rank test of two arms or more, with strata and a weight for each event time (Harrington and Fleming, 1982). Ties have the hypergeometric
 * variance, as in R's {@code survdiff}.
 */
public final class LogRank {
    /** An arm with less than this share of its variance left is determined by the arms before it. */
    private static final double DEPENDENT = 1e-10;

    /** The test of all arms together. */
    public record ChiSquare(double value, int degreesOfFreedom) {}

    /** Observed less expected events, and the lower half of their covariance. The reference follows from the others, and is left at 0. */
    private final double[] scores;

    private final double[][] covariance;

    private LogRank(EventTable table, IntToDoubleFunction weight) {
        int arms = table.events.length;
        scores = new double[arms];
        covariance = new double[arms][arms];
        for (int arm = 1; arm < arms; arm++) {
            double observed = 0;
            for (int row = 0; row < table.rows(); row++) {
                observed += weight.applyAsDouble(row) * table.events[arm][row];
            }
            for (int other = 1; other <= arm; other++) {
                double score = observed;
                double sum = 0;
                for (int row = 0; row < table.rows(); row++) {
                    double w = weight.applyAsDouble(row);
                    double all = table.atRisk(row);
                    double events = table.events(row);
                    double share = table.atRisk[arm][row] / all;
                    double expected = w * events * share;
                    double factor = other == arm ? 1 - share : -table.atRisk[other][row] / all;
                    score -= expected;
                    sum += all > 1 ? w * expected * factor * (all - events) / (all - 1) : 0;
                }
                scores[arm] = score;
                covariance[arm][other] = sum;
            }
        }
    }

    public static LogRank of(EventTable table) {
        return new LogRank(table, row -> 1);
    }

    /** Takes a weight for each row of the table. */
    public static LogRank of(EventTable table, IntToDoubleFunction weight) {
        return new LogRank(table, weight);
    }

    /** Weights by S^rho·(1 − S)^gamma (Fleming and Harrington). */
    public static LogRank weighted(EventTable table, double rho, double gamma) {
        if (rho == 0 && gamma == 0) {
            return of(table);
        }
        double[] weights = Arrays.stream(table.survivalBefore())
                .map(survival -> Math.pow(survival, rho) * Math.pow(1 - survival, gamma))
                .toArray();
        return new LogRank(table, row -> weights[row]);
    }

    /** That of the score of arm 1. */
    public double variance() {
        return covariance[1][1];
    }

    /** For two arms, returns (observed − expected) / √variance, which is negative if arm 1 does better; nothing if no event tells them apart. */
    public OptionalDouble z() {
        return covariance[1][1] > 0
                ? OptionalDouble.of(scores[1] / Math.sqrt(covariance[1][1]))
                : OptionalDouble.empty();
    }

    /** Returns the quadratic form of the scores, by elimination. An arm that no event tells from the others adds no degree of freedom. */
    public Optional<ChiSquare> chiSquare() {
        double[] score = scores.clone();
        double[][] left = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
        double sum = 0;
        int degrees = 0;
        for (int arm = 1; arm < score.length; arm++) {
            if (left[arm][arm] > DEPENDENT * covariance[arm][arm]) {
                sum += score[arm] * score[arm] / left[arm][arm];
                degrees++;
                for (int later = arm + 1; later < score.length; later++) {
                    double slope = left[later][arm] / left[arm][arm];
                    score[later] -= slope * score[arm];
                    for (int other = arm + 1; other <= later; other++) {
                        left[later][other] -= slope * left[other][arm];
                    }
                }
            }
        }
        return degrees == 0 ? Optional.empty() : Optional.of(new ChiSquare(sum, degrees));
    }
}
