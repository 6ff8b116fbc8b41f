package org.idm.api.spi;

import java.util.Optional;
import org.idm.api.Range;
import org.idm.api.estimand.Estimand;

/**
 * The values that an estimate can take.
 *
 * @param scale where the estimate is about normal, once divided by a finite upper bound
 */
public record Bounds(Scale scale, double lower, double upper) {
    /** A transformation that takes the limits away. */
    public enum Scale {
        IDENTITY,
        LOG,
        LOG_LOG,
        LOGIT,
        FISHER
    }

    public static Bounds of(Range range) {
        return new Bounds(
                switch (range) {
                    case REAL -> Scale.IDENTITY;
                    case POSITIVE -> Scale.LOG;
                    case PROBABILITY -> Scale.LOG_LOG;
                    case CORRELATION -> Scale.FISHER;
                },
                range.clamp(Double.NEGATIVE_INFINITY),
                range.clamp(Double.POSITIVE_INFINITY));
    }

    /** Returns nothing for a kind without a range of its own. A restricted mean is a share of its horizon. */
    public static Optional<Bounds> of(Estimand estimand) {
        return estimand.isRestrictedMean()
                ? Optional.of(new Bounds(
                        estimand.least() == 0 && estimand.most() > 0 ? Scale.LOG_LOG : Scale.IDENTITY,
                        estimand.least(),
                        estimand.most()))
                : estimand.kind().range().map(Bounds::of);
    }

    /** Returns those of the difference of two such estimates. */
    public Bounds difference() {
        return new Bounds(Scale.IDENTITY, lower - upper, upper - lower);
    }

    public double clamp(double value) {
        return Math.max(lower, Math.min(upper, value));
    }
}
