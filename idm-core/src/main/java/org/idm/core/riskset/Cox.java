package org.idm.core.riskset;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.idm.core.numeric.Normal;
import org.idm.core.numeric.Roots;

/** Cox's model with one covariate, with Efron's handling of ties, and the log-rank test. For one thread. */
public final class Cox {
    /** A larger log hazard ratio across the covariate's range is a likelihood running away. */
    private static final double LARGEST_EFFECT = 25;
    /** With less information, the likelihood has levelled off or never depended on the covariate. */
    private static final double LEAST_INFORMATION = 1e-7;
    /** Late starts subtract from the sums at risk. That can fake this much information, times the ratio. */
    private static final double ROUNDING = 1e-13;
    /** Newton's last step, which leaves about its square. */
    private static final double ACCURACY = 1e-7;

    /** The covariate enters to the powers 0, 1 and 2. */
    private static final int POWERS = 3;

    /** A log hazard ratio for one unit of the covariate, and its standard error. */
    public record Coefficient(double value, double error) {
        public double z() {
            return value / error;
        }
    }

    private final Stays stays;
    private final IntToDoubleFunction weight;
    private final IntPredicate event;
    /** The covariate, moved to lie between 0 and 1. */
    private final double[] x;

    private final double range;
    private final double[] events;
    private final double observed;
    private double information;

    /** The functions take the index of a stay. Weights are whole numbers. */
    public Cox(Stays stays, IntToDoubleFunction weight, IntPredicate event, IntToDoubleFunction covariate) {
        this.stays = stays;
        this.weight = weight;
        this.event = event;
        x = new double[stays.size()];
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < x.length; i++) {
            x[i] = covariate.applyAsDouble(i);
            if (stays.exit(i) >= 0) {
                least = Math.min(least, x[i]);
                most = Math.max(most, x[i]);
            }
        }
        range = most - least;
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            x[i] = range > 0 && stays.exit(i) >= 0 ? (x[i] - least) / range : 0;
            sum += x[i] > 0 && event.test(i) ? weight.applyAsDouble(i) * x[i] : 0;
        }
        observed = sum;
        events = stays.events(weight, event);
    }

    /** Returns the two-sided p-value of a standard normal statistic. */
    public static double pValue(double z) {
        return 2 * Normal.cdf(-Math.abs(z));
    }

    /** Returns the maximum of the partial likelihood, or nothing if it has none. */
    public Optional<Coefficient> fit() {
        if (observed == 0) {
            return Optional.empty();
        }
        // The score is 0 where the expected sum of the covariate over the events, which rises with the ratio, is the
        // observed.
        double beta = Math.log(Roots.invert(
                ratio -> expected(Math.max(-LARGEST_EFFECT, Math.min(LARGEST_EFFECT, Math.log(ratio)))),
                (ratio, value) -> Math.abs(Math.log(ratio)) < LARGEST_EFFECT ? information / ratio : 0,
                observed,
                1,
                ACCURACY));
        if (!(Math.abs(beta) < LARGEST_EFFECT)) {
            return Optional.empty();
        }
        expected(beta);
        return information > LEAST_INFORMATION + ROUNDING * Math.exp(Math.abs(beta))
                ? Optional.of(new Coefficient(beta / range, 1 / (range * Math.sqrt(information))))
                : Optional.empty();
    }

    /** Returns the expected sum of the covariate over the events, and keeps its derivative. */
    private double expected(double beta) {
        // One pass, with each time's sums side by side: in a large trial the time goes into reaching them.
        double[] sums = new double[2 * POWERS * events.length];
        double ratio = Math.exp(beta);
        for (int i = 0; i < x.length; i++) {
            int exit = stays.exit(i);
            double term = exit < 0
                    ? 0
                    : weight.applyAsDouble(i) * (x[i] == 0 ? 1 : x[i] == 1 ? ratio : Math.exp(beta * x[i]));
            boolean ends = term > 0 && event.test(i);
            for (int power = 0; power < POWERS && term > 0; power++, term *= x[i]) {
                sums[2 * POWERS * exit + power] += term;
                sums[2 * POWERS * exit + POWERS + power] += ends ? term : 0;
                if (stays.start(i) >= 0) {
                    sums[2 * POWERS * stays.start(i) + power] -= term;
                }
            }
        }
        double sum = 0;
        information = 0;
        double[] all = new double[POWERS];
        for (int k = events.length - 1; k >= 0; k--) {
            int ending = 2 * POWERS * k + POWERS;
            for (int power = 0; power < POWERS; power++) {
                all[power] += sums[2 * POWERS * k + power];
            }
            for (int tied = 0; tied < events[k]; tied++) {
                double gone = tied / events[k];
                double total = all[0] - gone * sums[ending];
                double mean = (all[1] - gone * sums[ending + 1]) / total;
                sum += mean;
                information += (all[2] - gone * sums[ending + 2]) / total - mean * mean;
            }
        }
        return sum;
    }

    /** For a covariate with two values, returns (observed − expected) / √variance at the larger, with the hypergeometric variance for ties; nothing if no event tells the two apart. */
    public OptionalDouble logRank() {
        double[] all = stays.atRisk(weight);
        double[] second = stays.atRisk(i -> weight.applyAsDouble(i) * x[i]);
        double excess = observed;
        double variance = 0;
        for (int k = 0; k < events.length; k++) {
            if (events[k] > 0) {
                double share = second[k] / all[k];
                excess -= events[k] * share;
                variance += all[k] > 1 ? events[k] * share * (1 - share) * (all[k] - events[k]) / (all[k] - 1) : 0;
            }
        }
        return variance > 0 ? OptionalDouble.of(excess / Math.sqrt(variance)) : OptionalDouble.empty();
    }
}
