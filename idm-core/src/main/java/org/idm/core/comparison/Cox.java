package org.idm.core.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.core.numeric.Roots;

/** Cox's model with covariates, strata, delayed entry and case weights, and with Efron's handling of ties. */
public final class Cox {
    /** A larger log hazard ratio across a covariate's range is a likelihood running away. */
    private static final double LARGEST_EFFECT = 25;
    /** With less information, the likelihood has levelled off or never depended on the covariate. */
    private static final double LEAST_INFORMATION = 1e-7;
    /** Late starts subtract from the sums at risk. That can fake this much information, times the ratio. */
    private static final double ROUNDING = 1e-13;
    /** The last steps of the bracketed search and of the plain one. Each leaves about its square. */
    private static final double ACCURACY = 1e-7;

    private static final double LAST_STEP = 1e-6;
    private static final int MOST_STEPS = 200;

    /** A log hazard ratio for one unit of a covariate, and its standard error from the information. */
    public record Coefficient(double value, double error) {
        public double z() {
            return value / error;
        }
    }

    private Cox() {}

    /** Returns the maximum of the partial likelihood, or nothing if it has no single one. A covariate takes the index of a stay. */
    public static Optional<List<Coefficient>> fit(SurvivalData data, IntToDoubleFunction... covariates) {
        return fitWeighted(data, i -> 1, covariates);
    }

    /** As {@link #fit}, with weights of 0 or more like those of R's {@code coxph}. Unlike a count, a weight makes no ties. */
    public static Optional<List<Coefficient>> fitWeighted(
            SurvivalData data, IntToDoubleFunction weight, IntToDoubleFunction... covariates) {
        PartialLikelihood likelihood = new PartialLikelihood(data, TieRule.EFRON, weight, covariates);
        if (Arrays.stream(likelihood.observed).anyMatch(sum -> sum == 0)) {
            return Optional.empty();
        }
        if (covariates.length > 1) {
            CoxFit fit = new CoxFit(data, likelihood);
            return Optional.of(IntStream.range(0, covariates.length)
                            .mapToObj(fit::coefficient)
                            .flatMap(Optional::stream)
                            .toList())
                    .filter(found -> found.size() == covariates.length);
        }
        double beta = bracketed(likelihood);
        if (!(Math.abs(beta) < LARGEST_EFFECT)) {
            return Optional.empty();
        }
        likelihood.evaluate(beta);
        double information = likelihood.information[0][0];
        double range = likelihood.ranges[0];
        return information > LEAST_INFORMATION + ROUNDING * Math.exp(Math.abs(beta))
                ? Optional.of(List.of(new Coefficient(beta / range, 1 / (range * Math.sqrt(information)))))
                : Optional.empty();
    }

    /**
     * Returns the hazard ratio of arm 1 in a table of two arms. It is the fast path for simulated trials, as the arm is the only covariate. The ratio is 0 or
     * infinite where the likelihood runs away, and NaN where it is flat.
     */
    public static double hazardRatio(EventTable table) {
        return Math.exp(ofSecondArm(table).value());
    }

    /** Returns the logarithm of that ratio with its standard error, which is of use only if the logarithm is finite. */
    public static Coefficient ofSecondArm(EventTable table) {
        double events = 0;
        double inSecond = 0;
        for (int row = 0; row < table.rows(); row++) {
            events += table.events(row);
            inSecond += table.events[1][row];
        }
        double observed = inSecond;
        double[] first = new double[(int) events];
        double[] second = new double[first.length];
        for (int row = table.rows() - 1, event = 0; row >= 0; row--) {
            double tied = table.events(row);
            for (int rank = 0; rank < tied; rank++, event++) {
                first[event] = PartialLikelihood.efron(table.atRisk[0][row], table.events[0][row], rank, tied);
                second[event] = PartialLikelihood.efron(table.atRisk[1][row], table.events[1][row], rank, tied);
            }
        }
        double[] last = new double[1];
        double beta = newton(point -> {
            double ratio = Math.exp(point);
            double score = observed;
            double information = 0;
            for (int event = 0; event < first.length; event++) {
                double share = ratio * second[event] / (first[event] + ratio * second[event]);
                score -= share;
                information += share * (1 - share);
            }
            last[0] = information;
            return Math.max(-1, Math.min(1, score / information));
        });
        return new Coefficient(
                Math.abs(beta) < LARGEST_EFFECT ? beta : beta * Double.POSITIVE_INFINITY, 1 / Math.sqrt(last[0]));
    }

    /** The expected sum of a single covariate rises with the ratio, so the root of its score can be bracketed. */
    private static double bracketed(PartialLikelihood likelihood) {
        return Math.log(Roots.invert(
                ratio -> {
                    likelihood.evaluate(Math.max(-LARGEST_EFFECT, Math.min(LARGEST_EFFECT, Math.log(ratio))));
                    return likelihood.expected[0];
                },
                (ratio, value) -> Math.abs(Math.log(ratio)) < LARGEST_EFFECT ? likelihood.information[0][0] / ratio : 0,
                likelihood.observed[0],
                1,
                ACCURACY));
    }

    /** Follows steps from 0 until they end or the effect runs away. It gives NaN if neither happens. One of length 1 or less always gains. */
    private static double newton(DoubleUnaryOperator stepAt) {
        double beta = 0;
        for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
            double step = stepAt.applyAsDouble(beta);
            beta += step;
            if (Math.abs(step) < LAST_STEP || !(Math.abs(beta) < LARGEST_EFFECT)) {
                return beta;
            }
        }
        return Double.NaN;
    }
}
