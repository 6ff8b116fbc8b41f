package org.idm.core.support;

import org.idm.api.Range;
import org.idm.api.ResultRow;
import org.idm.api.spi.Uncertainty;

/**
 * The interval of an estimate that is about normal on a scale without limits: the log for positive quantities, the
 * complementary log-log for probabilities, and Fisher's z for correlations.
 *
 * @param error the standard error, or NaN
 * @param critical how many of them the interval reaches to each side
 * @param missing why there is no standard error, if it is NaN
 */
public record Wald(double error, double critical, Range range, String missing) implements Uncertainty {
    public static double critical(double level) {
        return Math.sqrt(2) * org.apache.commons.math3.special.Erf.erfInv(level);
    }

    @Override
    public ResultRow describe(ResultRow row) {
        if (!Double.isFinite(error)) {
            return row.withNote("no interval: " + missing);
        }
        double x = row.estimate().orElseThrow();
        double lower = shifted(x, -critical * error);
        double upper = shifted(x, critical * error);
        ResultRow described = row.withStandardError(error);
        return Double.isFinite(lower + upper)
                ? described.withInterval(lower, upper)
                : described.withNote("no interval: it is wider than the range of numbers");
    }

    private double shifted(double x, double reach) {
        if (reach == 0 || range.clamp(Math.nextUp(x)) == x || range.clamp(Math.nextDown(x)) == x) {
            return range.clamp(x + reach);
        }
        return switch (range) {
            case REAL -> x + reach;
            case POSITIVE -> x * Math.exp(reach / x);
            case PROBABILITY -> Math.pow(x, Math.exp(reach / (x * Math.log(x))));
            case CORRELATION -> Math.tanh(Math.log((1 + x) / (1 - x)) / 2 + reach / (1 - x * x));
        };
    }

    @Override
    public Uncertainty minus(Uncertainty reference) {
        Wald other = (Wald) reference;
        return new Wald(
                Math.hypot(error, other.error), critical, Range.REAL, Double.isNaN(error) ? missing : other.missing);
    }
}
