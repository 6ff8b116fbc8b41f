package org.idm.report.chart;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Scope;
import org.idm.display.ResultsView;
import org.jspecify.annotations.Nullable;

/** The defined points of one curve, in order of time. */
record Series(List<ResultRow> rows) {
    static Series of(ResultsView curves, Scope group, @Nullable String model, Estimand curve) {
        return new Series(curves.rows(group, model).stream()
                .filter(row -> curves.estimand(row).curve().equals(curve)
                        && row.quantity().t().isPresent()
                        && row.estimate().isPresent())
                .toList());
    }

    /** Returns the points at the times that the other curve has too. */
    Series sharedWith(Series other) {
        Set<OptionalDouble> times =
                other.rows.stream().map(row -> row.quantity().t()).collect(Collectors.toSet());
        return new Series(
                rows.stream().filter(row -> times.contains(row.quantity().t())).toList());
    }

    double[] times() {
        return rows.stream()
                .mapToDouble(row -> row.quantity().t().orElseThrow())
                .toArray();
    }

    double[] values() {
        return values(ResultRow::estimate);
    }

    double[] values(Function<ResultRow, OptionalDouble> column) {
        return rows.stream()
                .mapToDouble(row -> column.apply(row).orElse(row.estimate().orElseThrow()))
                .toArray();
    }

    /** Returns the times of a step function's corners; a ribbon has no step form. */
    double[] stepTimes() {
        double[] times = times();
        return IntStream.range(1, 2 * times.length)
                .mapToDouble(i -> times[i / 2])
                .toArray();
    }

    static double[] steps(double[] values) {
        return IntStream.range(1, 2 * values.length)
                .mapToDouble(i -> values[(i - 1) / 2])
                .toArray();
    }
}
