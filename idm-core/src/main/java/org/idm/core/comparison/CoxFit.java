package org.idm.core.comparison;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.UndefinedException;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.core.numeric.Sweep;

/**
 * Cox's model at the supremum of its partial likelihood. A covariate that the others or the strata fix is passed over, and one whose effect runs away is followed
 * until the rest have settled. For one thread.
 */
public final class CoxFit {
    /** Twice the gain of the last step. A runaway effect then leaves about this much in the others. */
    private static final double SETTLED = 1e-9;
    /** For each event: less information than this is rounding. */
    private static final double ROUNDING = 1e-12;
    /** With less, the likelihood has levelled off or never depended on the covariate. */
    private static final double LEAST_INFORMATION = 1e-7;

    private static final double LONGEST_STEP = 3;
    private static final int MOST_STEPS = 200;

    private final SurvivalData data;
    private final PartialLikelihood likelihood;
    private final double negligible;
    private double[] beta;

    /**
     * A covariate takes the index of a stay.
     *
     * @throws UndefinedException if the search does not settle
     */
    public CoxFit(SurvivalData data, TieRule rule, IntToDoubleFunction... covariates) {
        this(data, new PartialLikelihood(data, rule, i -> 1, covariates));
    }

    CoxFit(SurvivalData data, PartialLikelihood likelihood) {
        this.data = data;
        this.likelihood = likelihood;
        negligible = ROUNDING * likelihood.events();
        beta = new double[likelihood.observed.length];
        likelihood.evaluate(beta);
        for (int steps = 0; advance() > SETTLED; steps++) {
            if (steps == MOST_STEPS) {
                throw notSettled();
            }
        }
    }

    private static UndefinedException notSettled() {
        return UndefinedException.notComputed(
                "Cox's model did not converge, as when a covariate has extreme values",
                Advice.of("; if those are codes for missing, name them with ", Setting.MISSING));
    }

    /** Takes a Newton step, halved until it climbs, and returns what it promised. */
    private double advance() {
        double[] score = IntStream.range(0, beta.length)
                .mapToDouble(j -> likelihood.observed[j] - likelihood.expected[j])
                .toArray();
        double[] step = new Sweep(likelihood.information, negligible).solve(score, -1);
        double promise = IntStream.range(0, beta.length)
                .mapToDouble(j -> score[j] * step[j])
                .sum();
        double[] from = beta;
        double least = likelihood.logarithm - ROUNDING * Math.abs(likelihood.logarithm) - SETTLED;
        double share = Math.min(
                1, LONGEST_STEP / Arrays.stream(step).map(Math::abs).max().orElse(0));
        for (int halvings = 0; halvings < 30; halvings++, share /= 2) {
            double taken = share;
            beta = IntStream.range(0, from.length)
                    .mapToDouble(j -> from[j] + taken * step[j])
                    .toArray();
            likelihood.evaluate(beta);
            if (likelihood.logarithm >= least && Double.isFinite(likelihood.logarithm)) {
                return promise;
            }
        }
        throw notSettled();
    }

    /** Returns nothing for a covariate whose effect runs away, or cannot be told from the others'. */
    public Optional<Cox.Coefficient> coefficient(int index) {
        double information = new Sweep(likelihood.information, negligible)
                .beyondOthers(likelihood.information[index][index], likelihood.information[index], index);
        double range = likelihood.ranges[index];
        return information > Math.max(LEAST_INFORMATION, 100 * negligible)
                ? Optional.of(new Cox.Coefficient(beta[index] / range, 1 / (range * Math.sqrt(information))))
                : Optional.empty();
    }

    public double logLikelihood() {
        return likelihood.logarithm;
    }

    /**
     * Returns the z of the score test for adding the first covariate times a function of time (Grambsch and Therneau, 1994); nothing if that does not vary enough.
     *
     * @param function at each time of the data before they had strata
     */
    public OptionalDouble timeTrend(double[] function) {
        double[] scoreAndInformation = new double[2];
        double[] ties = new double[beta.length];
        likelihood.evaluate(beta, (time, observed, term) -> {
            double value = function[data.rank().applyAsInt(time)];
            scoreAndInformation[0] += value * (observed - term.expected[0]);
            scoreAndInformation[1] += value * value * term.information[0][0];
            Arrays.setAll(ties, j -> ties[j] + value * term.information[j][0]);
        });
        double information =
                new Sweep(likelihood.information, negligible).beyondOthers(scoreAndInformation[1], ties, -1);
        return information > LEAST_INFORMATION * scoreAndInformation[1] && information > negligible
                ? OptionalDouble.of(scoreAndInformation[0] / Math.sqrt(information))
                : OptionalDouble.empty();
    }
}
