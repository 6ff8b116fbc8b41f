package org.idm.core.law.nonmarkov;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Magnitudes;
import org.idm.core.numeric.Quadrature;

/**
 * The pairs who are both alive long after the last progression. Under a negative entry effect they may outlive the
 * largest number, but their order of death needs no integral over time: their hazards are proportional, so each dies
 * first with the chance of its own factor over the sum of both.
 */
public record LateSurvivors(ProgressionIntegrals progressions, double beta, double lastProgression) {
    /** −log S0 at the last progression that counts in an estimate. */
    private static final double LAST_LEVEL = 23;
    /** After this multiple of that time, both clocks read the same to ten digits. */
    private static final double LONG_AFTER = 1e10;
    /** These pairs are a small part of all, so their error is judged against this share. */
    private static final double FLOOR = 0.01;

    public static Optional<LateSurvivors> of(ProgressionIntegrals progressions) {
        double last = progressions.exit.timeOf(
                Math.min(LAST_LEVEL, -Math.log(Accuracy.current().negligible())), progressions.exit.scale);
        OptionalDouble beta = progressions.h12.progressionCoefficient();
        return beta.isPresent() && progressions.exit.mix.frailty.isNone() && last < Magnitudes.LATEST
                ? Optional.of(new LateSurvivors(progressions, beta.getAsDouble(), last))
                : Optional.empty();
    }

    public double time() {
        return Math.min(LONG_AFTER, 1 / Accuracy.current().negligible()) * lastProgression;
    }

    /** Returns P(concordant) − P(discordant) over these pairs. */
    public double concordance() {
        return 2
                * integral(lastProgression, later -> {
                    double[] ofLater = densities(later);
                    return Arrays.stream(ofLater).sum() == 0
                            ? 0
                            : integral(
                                    later,
                                    earlier -> excess(densities(earlier), ofLater, Math.exp(beta * (later - earlier))));
                });
    }

    private double excess(double[] earlier, double[] later, double ratio) {
        double[] factors = progressions.exit.mix.factor12;
        double sum = 0;
        for (int a = 0; a < earlier.length; a++) {
            for (int b = 0; b < later.length && earlier[a] > 0; b++) {
                sum += later[b] > 0
                        ? earlier[a] * later[b] * (2 * factors[a] / (factors[a] + factors[b] * ratio) - 1)
                        : 0;
            }
        }
        return sum;
    }

    /** Returns, for each kind of patient, the density per unit of log time of progressing at u and being still alive. */
    private double[] densities(double u) {
        FirstExit exit = progressions.exit;
        PatientMix mix = exit.mix;
        double first = exit.h01.cumulativeHazard(u);
        double second = exit.h02.cumulativeHazard(u);
        double third = progressions.h12.cumulative(u, time() - u);
        double progressing = u * exit.h01.hazardGiven(u, first);
        return IntStream.range(0, mix.size())
                .mapToDouble(k -> PatientMix.times(
                        mix.shares[k]
                                * mix.factor01[k]
                                * Math.exp(mix.logFree(k, first, second) - PatientMix.times(mix.factor12[k], third)),
                        progressing))
                .toArray();
    }

    private double integral(double to, DoubleUnaryOperator perLogTime) {
        FirstExit exit = progressions.exit;
        double[] edges = Arrays.stream(Hazards.merge(new double[] {exit.start, to}, progressions.edges.landmarks))
                .filter(u -> u >= exit.start && u <= to)
                .map(Math::log)
                .toArray();
        return new Quadrature(
                        (x, values) -> values[0] = perLogTime.applyAsDouble(Math.exp(x)), new double[] {FLOOR}, edges)
                .integral(0);
    }
}
