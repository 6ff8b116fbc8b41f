package org.idm.plugins;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.idm.api.TransitionSample;
import org.idm.api.UndefinedException;

/**
 * The Weibull fit through its profile likelihood. Given the shape k, the rate is events / A(k) with
 * A(k) = Σ netExits·t^k. What remains is concave in k, also under left truncation, so its score has at most one root.
 */
final class WeibullProfile {
    private static final double SMALLEST_SHAPE = 1e-3;
    private static final double LARGEST_SHAPE = 1e4;
    private static final double SMALLEST_RATE = 1e-300;

    private final TransitionSample sample;
    private final int size;

    /** The net exits that are not 0, and the logarithms of their times. */
    private final double[] exits;

    private final double[] logTimes;

    // Times are taken relative to the last one at risk, so that no power overflows.
    private final double logLast;
    private final double eventLogTimes;
    private double exposure;
    private double mean;
    private double variance;
    private double skew;

    private WeibullProfile(TransitionSample sample) {
        this.sample = sample;
        int end = sample.size();
        while (end > 1 && sample.netExits(end - 1) == 0) {
            end--;
        }
        exits = new double[end];
        logTimes = new double[end];
        logLast = sample.logTime(end - 1);
        double sum = 0;
        int kept = 0;
        for (int i = 0; i < end; i++) {
            double x = sample.logTime(i) - logLast;
            double net = sample.netExits(i);
            sum += sample.events(i) * x;
            exits[kept] = net;
            logTimes[kept] = x;
            kept += net != 0 ? 1 : 0;
        }
        size = kept;
        eventLogTimes = sum;
    }

    /** Fits one shape and a rate per sample; gives nothing at the edges, which the general optimiser diagnoses. */
    static Optional<List<double[]>> maximize(List<TransitionSample> samples, double startShape) {
        List<WeibullProfile> profiles = new ArrayList<>();
        double spread = 0;
        for (TransitionSample sample : samples) {
            WeibullProfile profile = new WeibullProfile(sample);
            profiles.add(profile);
            spread -= profile.eventLogTimes;
        }
        if (spread == 0) {
            throw new UndefinedException(
                    "the likelihood is unbounded: every event is at the last time at risk, so the shape runs to infinity");
        }
        double shape = startShape;
        double below = 0;
        double above = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < 100 && shape > SMALLEST_SHAPE && shape < LARGEST_SHAPE; iteration++) {
            double score = 0;
            double information = 0;
            double bend = 0;
            for (WeibullProfile profile : profiles) {
                profile.evaluate(shape);
                double events = profile.sample.totalEvents();
                score += profile.eventLogTimes + events * (1 / shape - profile.mean);
                information += events * (1 / (shape * shape) + profile.variance);
                bend += events * (2 / (shape * shape * shape) - profile.skew);
            }
            double newton = score / information;
            double correction = newton * bend / (2 * information);
            double step = Math.abs(correction) < 0.5 ? newton / (1 - correction) : newton;
            // Halley's error after a step is about the cube of the step.
            if (information > 0 && Math.abs(step) < 3e-4 * shape) {
                return parameters(profiles, shape, step);
            }
            if (score > 0) {
                below = shape;
            } else {
                above = shape;
            }
            double next = shape + step;
            shape = next > below && next < above ? next : Math.min((below + above) / 2, 2 * shape);
        }
        return Optional.empty();
    }

    private static Optional<List<double[]>> parameters(List<WeibullProfile> profiles, double shape, double step) {
        List<double[]> fits = new ArrayList<>();
        for (WeibullProfile profile : profiles) {
            double logChange = step * (profile.mean + step * (profile.variance / 2 + step * profile.skew / 6));
            double rate = profile.sample.totalEvents()
                    / profile.exposure
                    * Math.exp(-logChange - (shape + step) * profile.logLast);
            if (!(rate > SMALLEST_RATE && rate < 1 / SMALLEST_RATE)) {
                throw new UndefinedException(
                        UndefinedException.Reason.NOT_COMPUTED,
                        "the shape is " + Math.round(shape)
                                + ", at which the rate is outside the range of numbers; use a time unit nearer to the event times");
            }
            fits.add(new double[] {rate, shape + step});
        }
        return Optional.of(fits);
    }

    /** Finds A(shape), and the first three derivatives of its logarithm. */
    private void evaluate(double shape) {
        double sum = 0;
        double first = 0;
        double second = 0;
        double third = 0;
        for (int i = 0; i < size; i++) {
            double x = logTimes[i];
            double term = exits[i] * Math.exp(shape * x);
            sum += term;
            first += term * x;
            second += term * x * x;
            third += term * x * x * x;
        }
        exposure = sum;
        mean = first / sum;
        variance = second / sum - mean * mean;
        skew = third / sum - mean * (3 * variance + mean * mean);
    }
}
