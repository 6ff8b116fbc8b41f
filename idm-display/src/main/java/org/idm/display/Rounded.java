package org.idm.display;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Statistic;
import org.idm.api.text.Text;

/** Estimates as people read them, the same in the summary and in the report. */
public final class Rounded {

    /** A smaller number is 0 but for the error of an integral. */
    private static final double ROUNDING = 1e-9;

    private Rounded() {}

    /** Returns the estimate and its interval with three decimals, as suits a correlation. */
    public static String measure(ResultRow row) {
        // A plugin's measure may have any scale, as a density per day has.
        boolean tiny = row.estimate().isPresent() && isTiny(row.estimate().getAsDouble());
        return interval(row, value -> tiny && isTiny(value) ? Text.number(value, 3) : Text.fixed(value, 3));
    }

    private static boolean isTiny(double value) {
        return Math.abs(value) < 5e-4 && Math.abs(value) > ROUNDING;
    }

    /** Returns the estimate and its interval with four significant digits. */
    public static String value(ResultRow row) {
        return interval(row, Text::number);
    }

    /** Returns a time and its interval in years, which have this length. */
    public static String years(ResultRow row, double year) {
        return interval(row, value -> Text.fixed(value / year, 2));
    }

    /** Returns seven digits of a computed number, or four of a simulated one with its error. */
    public static String precise(ResultRow row) {
        return estimate(row, value -> Text.number(value, row.standardError().isPresent() ? 4 : 7)) + error(row);
    }

    /** Returns a summary of a study; bias and coverage come with their Monte Carlo errors. */
    public static String summary(ResultRow row, Statistic statistic) {
        return estimate(row, value -> Text.fixed(value, statistic == Statistic.COVERAGE ? 3 : 4))
                + (statistic == Statistic.COVERAGE || statistic == Statistic.BIAS ? error(row) : "");
    }

    /** Returns what stands in place of an estimate. */
    public static String missing(ResultRow row) {
        return row.reason().equals(Optional.of(UndefinedException.Reason.NOT_COMPUTED)) ? "not computed" : "undefined";
    }

    private static String error(ResultRow row) {
        return row.standardError().isPresent()
                ? " +/- " + Text.number(row.standardError().getAsDouble(), 2)
                : "";
    }

    public static String estimate(ResultRow row, DoubleFunction<String> format) {
        return row.estimate().isPresent() ? format.apply(row.estimate().getAsDouble()) : missing(row);
    }

    static String interval(ResultRow row, DoubleFunction<String> format) {
        Function<OptionalDouble, String> limit =
                value -> value.isPresent() ? format.apply(value.getAsDouble()) : "open";
        return estimate(row, format)
                + (row.lower().isPresent() || row.upper().isPresent()
                        ? " (" + limit.apply(row.lower()) + ", " + limit.apply(row.upper()) + ")"
                        : "");
    }

    /** Returns the estimate and its interval with two decimals, for a sentence. */
    public static String brief(ResultRow row) {
        return interval(row, Rounded::brief);
    }

    /** The same for a measure, which rounding must not make perfect. */
    public static String dependence(ResultRow row) {
        return interval(row, value -> value > 0.99 && value < 1 ? Text.fixed(value, 3) : brief(value));
    }

    public static String brief(double value) {
        return Math.abs(value) < 0.1 && Math.abs(value) > ROUNDING ? Text.number(value, 2) : Text.fixed(value, 2);
    }

    /** Returns a quantity's name with its times. */
    public static String label(Quantity quantity) {
        return quantity.t().isEmpty()
                ? quantity.name()
                : DoubleStream.concat(quantity.s().stream(), quantity.t().stream())
                        .mapToObj(Text::exact)
                        .collect(Collectors.joining(", ", quantity.name() + "(", ")"));
    }

    /** Returns a simulated chance in percent, which is never quite 0 or 100. */
    public static String chance(double share) {
        return share < 0.005 ? "below 1%" : share >= 0.995 ? "above 99%" : Text.percent(share);
    }

    /** Returns a measure's least value, whose row is given, and its greatest. */
    public static String range(ResultsView view, ResultRow low) {
        return estimate(
                low,
                least -> Text.fixed(least, 3) + " to "
                        + Text.fixed(
                                view.value(
                                                view.scope(low),
                                                low.model().orElseThrow(),
                                                view.estimand(low).with(Statistic.HIGH))
                                        .orElseThrow(),
                                3));
    }
}
