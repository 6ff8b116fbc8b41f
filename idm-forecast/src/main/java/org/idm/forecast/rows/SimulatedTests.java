package org.idm.forecast.rows;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.text.Text;
import org.idm.core.interval.Wald;

/**
 * What the simulated completions of a trial show of two groups at one target.
 *
 * @param byFit the log-rank statistic and the hazard ratio of each trial in turn, which are NaN without a test
 */
record SimulatedTests(List<double[]> byFit) {
    private static final double NOTABLE = 0.005;

    private static DoubleStream column(double[] trials, int column) {
        return IntStream.range(0, trials.length / 2).mapToDouble(i -> trials[2 * i + column]);
    }

    private double share(DoublePredicate test) {
        return byFit.stream()
                .flatMapToDouble(trials -> column(trials, 0))
                .map(z -> test.test(z) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    /** Returns the share of trials without a test, unless that is all of them. */
    private double untested() {
        double share = share(Double::isNaN);
        if (share == 1) {
            throw new UndefinedException("no simulated trial reaches the target with both groups at risk");
        }
        return share;
    }

    /** Returns the chance that the test rejects: on either side, or on that of the key. */
    ResultRow power(RowKey key, double level) {
        double critical = Wald.critical(1 - level);
        double untested = untested();
        Kind kind = key.estimand().kind();
        DoublePredicate rejects =
                z -> (kind == Kind.HARM_AT_EVENT ? z : kind == Kind.BENEFIT_AT_EVENT ? -z : Math.abs(z)) > critical;
        double power = share(rejects);
        double harm = kind == Kind.POWER_AT_EVENT ? share(z -> z > critical) : 0;
        // The trials of one fit are alike, so the error comes from the spread between fits.
        double variance = byFit.size() == 1
                ? power * (1 - power) / (byFit.get(0).length / 2.0)
                : byFit.stream()
                                .mapToDouble(trials -> Math.pow(
                                        column(trials, 0).filter(rejects).count() / (trials.length / 2.0) - power, 2))
                                .average()
                                .orElseThrow()
                        / (byFit.size() - 1);
        ResultRow row = key.row(power).withStandardError(Math.sqrt(variance));
        row = harm > NOTABLE
                ? row.withNote(
                        "this includes a chance of " + Text.percent(harm) + " that the test favours the reference")
                : row;
        return untested > NOTABLE
                ? row.withNote(
                        Text.percent(untested) + " of the trials never reach the target, and count as not rejecting")
                : row;
    }

    /** Returns the median, with limits unless the tail is 0. */
    ResultRow ratio(RowKey key, double tail) {
        double untested = untested();
        double[] ratios = byFit.stream()
                .flatMapToDouble(trials -> column(trials, 1))
                .filter(ratio -> !Double.isNaN(ratio))
                .sorted()
                .toArray();
        DoubleUnaryOperator quantile =
                p -> ratios.length == 0 ? Double.NaN : ratios[Math.max(0, (int) Math.ceil(p * ratios.length) - 1)];
        double median = quantile.applyAsDouble(0.5);
        if (!(median > 0 && Double.isFinite(median))) {
            throw new UndefinedException("in most trials, one group has no event by then");
        }
        ResultRow row = key.row(median);
        if (tail > 0) {
            double upper = quantile.applyAsDouble(1 - tail);
            row = row.withLowerLimit(quantile.applyAsDouble(tail));
            row = Double.isFinite(upper) ? row.withUpperLimit(upper) : row;
        }
        return untested > NOTABLE
                ? row.withNote("among the " + Text.percent(1 - untested) + " of the trials that reach the target")
                : row;
    }
}
