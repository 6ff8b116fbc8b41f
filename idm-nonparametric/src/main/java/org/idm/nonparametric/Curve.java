package org.idm.nonparametric;

import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.UndefinedException;
import org.idm.core.numeric.Vectors;

/** A step function of time with its variance. Step k holds after k of the times. */
final class Curve {
    private static final double ROUNDING = 1e-12;
    private static final double Z = 1.959963984540054;

    final double[] times;
    private final IntToDoubleFunction values;
    private final IntToDoubleFunction variances;
    private final Function<RandomGenerator, double[]> errors;

    /** The last argument draws the estimator's error at every step, as the wild bootstrap does. */
    Curve(
            double[] times,
            IntToDoubleFunction values,
            IntToDoubleFunction variances,
            Function<RandomGenerator, double[]> errors) {
        this.times = times;
        this.values = values;
        this.variances = variances;
        this.errors = errors;
    }

    int step(double t) {
        return Vectors.countUpTo(times, t);
    }

    double value(int step) {
        return values.applyAsDouble(step);
    }

    double error(int step) {
        return Math.sqrt(Math.max(0, variances.applyAsDouble(step)));
    }

    double[] drawErrors(RandomGenerator random) {
        return errors.apply(random);
    }

    Estimate at(double t) {
        return new Estimate(value(step(t)), error(step(t)));
    }

    /**
     * Returns when a survival curve falls to a level: as in R, the middle of a stretch at exactly that. Its error is that of
     * the curve there, carried over to time through the curve's own slope (Woodruff).
     */
    Estimate quantile(double level) {
        double first = timeOf(level + ROUNDING);
        if (Double.isNaN(first)) {
            throw new UndefinedException("the curve does not fall to " + level + " within follow-up");
        }
        double next = timeOf(level - ROUNDING);
        double reach = Z * error(step(first));
        return new Estimate(
                Double.isNaN(next) ? first : (first + next) / 2,
                reach > 0 ? (timeOf(level - reach) - timeOf(level + reach)) / (2 * Z) : Double.NaN);
    }

    /**
     * Returns Brookmeyer and Crowley's limits of that time: where each edge of the pointwise log(−log) band first falls to
     * the level. As in R, there is no band where the curve is 0. A limit that is not reached is infinite.
     */
    double[] quantileLimits(double level, double critical) {
        return DoubleStream.of(-1, 1)
                .map(side -> IntStream.range(0, times.length)
                        .filter(k -> {
                            double value = value(k + 1);
                            return value > 0
                                    && value < 1
                                    && Math.pow(
                                                    value,
                                                    Math.exp(
                                                            side * critical * error(k + 1) / (value * Math.log(value))))
                                            <= level + ROUNDING;
                        })
                        .mapToDouble(k -> times[k])
                        .findFirst()
                        .orElse(side * Double.POSITIVE_INFINITY))
                .toArray();
    }

    /** Returns the time of the first step with a variance, or infinity. */
    double firstEvent() {
        return IntStream.range(0, times.length)
                .filter(k -> error(k + 1) > 0)
                .mapToDouble(k -> times[k])
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the first time at which the curve is at or below the level, or NaN. */
    double timeOf(double level) {
        for (int k = 0; k < times.length; k++) {
            if (value(k + 1) <= level) {
                return times[k];
            }
        }
        return Double.NaN;
    }
}
