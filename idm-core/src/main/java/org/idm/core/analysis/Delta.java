package org.idm.core.analysis;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Estimates;
import org.idm.api.spi.IntervalContext;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.Uncertainty;
import org.idm.core.support.Wald;

/** Intervals from the fit's own standard errors, with no resampling. */
final class Delta implements IntervalMethod {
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
        double[] errors;
        try {
            errors = estimates.fit().standardErrors(estimates.quantities(), estimates::valuesOf);
        } catch (UndefinedException e) {
            return Collections.nCopies(
                    estimates.quantities().size(), new Wald(Double.NaN, z, Range.REAL, e.getMessage()));
        }
        return IntStream.range(0, errors.length)
                .<Uncertainty>mapToObj(i -> new Wald(
                        errors[i], z, estimates.range(i), "it has no analytic standard error; use --ci percentile"))
                .toList();
    }
}
