package org.idm.core.interval;

import org.apache.commons.numbers.gamma.InverseErf;
import org.idm.api.Message;
import org.idm.api.ResultRow;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.Uncertainty;

/**
 * The interval of an estimate that is about normal on a scale without limits: the log for positive estimands, the
 * complementary log-log for probabilities and other shares, the logit for a parameter between 0 and 1, and Fisher's z for correlations.
 *
 * @param error the standard error, or NaN
 * @param critical how many of them the interval reaches to each side
 * @param missing why there is no standard error, if it is NaN
 */
public record Wald(double error, double critical, Bounds bounds, Message missing) implements Uncertainty {
    /** Nearer than this to 1, the distance and its standard error are the integrals' noise, and their ratio is anything. */
    private static final double EDGE = 1e-7;

    public static double critical(double level) {
        return Math.sqrt(2) * InverseErf.value(level);
    }

    /** Returns the interval of this estimate. A correlation of ±1 follows from the form of the fit, so the data's error is unknown. */
    public static Wald around(double estimate, double error, double critical, Bounds bounds, Message missing) {
        return bounds.scale() == Bounds.Scale.FISHER && 1 - Math.abs(estimate) < EDGE
                ? new Wald(
                        Double.NaN,
                        critical,
                        bounds,
                        Message.of("the estimate is at the edge of its range, as when no progression is seen"))
                : new Wald(error, critical, bounds, missing);
    }

    @Override
    public ResultRow describe(ResultRow row) {
        if (!Double.isFinite(error)) {
            return row.withNoteContent(Message.of("no interval: ", missing));
        }
        double x = row.estimate().orElseThrow();
        ResultRow described = row.withStandardError(error);
        if (error == 0 || isAtEdge(x)) {
            described = described.withInterval(bounds.clamp(x - critical * error), bounds.clamp(x + critical * error));
            boolean atStart = row.quantity().t().orElse(1) == 0;
            return atStart
                    ? described
                    : described.withNote("no event makes it vary, so the interval understates the uncertainty");
        }
        double lower = bounds.clamp(shifted(x, -critical * error));
        double upper = bounds.clamp(shifted(x, critical * error));
        return Double.isFinite(lower + upper)
                ? described.withInterval(lower, upper)
                : described.withNote("no interval: it is wider than the range of numbers");
    }

    private boolean isAtEdge(double x) {
        return bounds.scale() != Bounds.Scale.IDENTITY && (x == bounds.lower() || x > bounds.upper() * (1 - EDGE));
    }

    private double shifted(double x, double reach) {
        double share = x / bounds.upper();
        return switch (bounds.scale()) {
            case IDENTITY -> x + reach;
            case LOG -> x * Math.exp(reach / x);
            case LOG_LOG -> bounds.upper() * Math.pow(share, Math.exp(reach / (x * Math.log(share))));
            case LOGIT -> 1 / (1 + (1 - x) / x * Math.exp(-reach / (x * (1 - x))));
            case FISHER -> Math.tanh(Math.log((1 + x) / (1 - x)) / 2 + reach / (1 - x * x));
        };
    }

    @Override
    public Wald minus(Uncertainty reference) {
        Wald other = (Wald) reference;
        return new Wald(
                Math.hypot(error, other.error),
                critical,
                bounds.difference(),
                Double.isNaN(error) ? missing : other.missing);
    }
}
