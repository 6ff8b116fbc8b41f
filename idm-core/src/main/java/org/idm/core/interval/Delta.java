package org.idm.core.interval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.idm.api.Message;
import org.idm.api.Range;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.Errors;
import org.idm.api.spi.Estimates;
import org.idm.api.spi.Fit;
import org.idm.api.spi.IntervalContext;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.Uncertainty;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;

/** Intervals from the fit's own standard errors, with no resampling. */
public final class Delta implements IntervalMethod {
    @Override
    public String name() {
        return "delta";
    }

    @Override
    public boolean resamples() {
        return false;
    }

    @Override
    public List<Uncertainty> assess(Estimates estimates, IntervalContext context) {
        double z = Wald.critical(context.level());
        Errors both;
        try {
            both = estimates.fit().errors(estimates.estimands(), estimates::valuesOf);
        } catch (UndefinedException e) {
            return Collections.nCopies(
                    estimates.estimands().size(), new Wald(Double.NaN, z, Bounds.of(Range.REAL), e.content()));
        }
        double[] values = estimates.values();
        double[] errors = both.own();
        List<Uncertainty> found = new ArrayList<>();
        for (int i = 0; i < errors.length; i++) {
            Wald wald = Wald.around(
                    values[i],
                    errors[i],
                    z,
                    estimates.bounds(i),
                    estimates
                            .fit()
                            .whyNoError(estimates.estimands().get(i))
                            .orElse(Message.of(
                                    "it has no analytic standard error",
                                    Advice.use(Setting.INTERVALS.is("percentile")))));
            int index = i;
            found.add(estimates
                    .fit()
                    .limits(estimates.estimands().get(i), z)
                    .<Uncertainty>map(limits -> new Inverted(wald, limits[0], limits[1]))
                    .or(() -> both.ofDifference().map(shared -> new Shared(wald, shared[index])))
                    .orElse(wald));
        }
        return found;
    }

    /** A median that is not reached may still have a lower limit, which trial reports quote. */
    public static ResultRow withLowerLimit(ResultRow row, Estimand estimand, Fit fit, double level) {
        return row.estimate().isPresent()
                ? row
                : fit.limits(estimand, Wald.critical(level))
                        .filter(limits -> Double.isFinite(limits[0]))
                        .map(limits -> row.withLowerLimit(limits[0]))
                        .orElse(row);
    }

    /** Limits from a band around a curve. A difference still takes the standard error. */
    private record Inverted(Wald wald, double lower, double upper) implements Uncertainty {
        @Override
        public ResultRow describe(ResultRow row) {
            return OpenInterval.describe(
                    Double.isFinite(wald.error()) ? row.withStandardError(wald.error()) : row,
                    lower,
                    upper,
                    "the curve's band does not reach that level within follow-up");
        }

        @Override
        public Uncertainty minus(Uncertainty reference) {
            return wald.minus(reference instanceof Inverted other ? other.wald : reference);
        }
    }

    /** An estimate that shares an error with the reference's, so that their difference has its own. */
    private record Shared(Wald wald, double ofDifference) implements Uncertainty {
        @Override
        public ResultRow describe(ResultRow row) {
            return wald.describe(row);
        }

        @Override
        public Uncertainty minus(Uncertainty reference) {
            Wald apart = wald.minus(reference);
            return new Wald(
                    Double.isNaN(apart.error()) ? Double.NaN : ofDifference,
                    apart.critical(),
                    apart.bounds(),
                    apart.missing());
        }
    }
}
