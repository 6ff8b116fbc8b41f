package org.idm.api.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;

/** Estimates as people read them, the same in the summary and in the report. */
public final class Rounded {
    public static final String UNDEFINED = "undefined";

    private Rounded() {}

    public static String fixed(double value, int decimals) {
        return Math.abs(value) < 1e9
                ? new BigDecimal(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : Text.number(value);
    }

    /** Returns the estimate and its interval with three decimals, as suits a correlation. */
    public static String measure(ResultRow row) {
        return interval(row, value -> fixed(value, 3));
    }

    /** Returns the estimate and its interval with four significant digits. */
    public static String value(ResultRow row) {
        return interval(row, Text::number);
    }

    /** Returns seven digits of a computed number, or four of a simulated one with its error. */
    public static String precise(ResultRow row) {
        return estimate(row, value -> Text.number(value, row.standardError().isPresent() ? 4 : 7)) + error(row);
    }

    /** Returns a summary of a study; bias and coverage come with their Monte Carlo errors. */
    public static String summary(ResultRow row) {
        boolean coverage = row.quantity().name().endsWith(".coverage");
        return estimate(row, value -> fixed(value, coverage ? 3 : 4))
                + (coverage || row.quantity().name().endsWith(".bias") ? error(row) : "");
    }

    private static String error(ResultRow row) {
        return row.standardError().isPresent()
                ? " +/- " + Text.number(row.standardError().getAsDouble(), 2)
                : "";
    }

    public static String estimate(ResultRow row, DoubleFunction<String> format) {
        return row.estimate().isPresent() ? format.apply(row.estimate().getAsDouble()) : UNDEFINED;
    }

    private static String interval(ResultRow row, DoubleFunction<String> format) {
        Function<OptionalDouble, String> limit =
                value -> value.isPresent() ? format.apply(value.getAsDouble()) : "open";
        return estimate(row, format)
                + (row.lower().isPresent() || row.upper().isPresent()
                        ? " (" + limit.apply(row.lower()) + ", " + limit.apply(row.upper()) + ")"
                        : "");
    }

    /** Returns the heading of a measure, such as {@code Pearson to 1825}. */
    public static String heading(Quantity measure) {
        return Character.toUpperCase(measure.name().charAt(0))
                + measure.name().substring(1)
                + (measure.t().isPresent() ? " to " + Text.exact(measure.t().getAsDouble()) : "");
    }

    /** Returns a quantity's name with its times. */
    public static String label(Quantity quantity) {
        return quantity.t().isEmpty()
                ? quantity.name()
                : DoubleStream.concat(quantity.s().stream(), quantity.t().stream())
                        .mapToObj(Text::exact)
                        .collect(Collectors.joining(", ", quantity.name() + "(", ")"));
    }
}
