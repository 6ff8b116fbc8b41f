package org.idm.cli.option;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.InvalidInputException;
import org.idm.api.notice.Refusal;
import org.idm.core.Analysis;
import picocli.CommandLine.Option;

/** Where curves are evaluated. */
public final class GridOptions {
    private static final int MOST_STEPS = 100_000;

    @Option(
            names = "--times",
            paramLabel = "T",
            split = ",",
            order = 210,
            description =
                    "Times at which to give survival, cumulative hazards and transition probabilities. An item may be a range FROM:TO:STEP.")
    List<String> times = new ArrayList<>();

    @Option(
            names = "--from",
            paramLabel = "S",
            split = ",",
            order = 211,
            description = "First times of transition probabilities and of the joint distribution.")
    List<String> from = new ArrayList<>();

    public Analysis apply(Analysis analysis) {
        if (!from.isEmpty() && times.isEmpty()) {
            throw Refusal.MISSING_SETTING.of("--from needs --times, the times to which it leads");
        }
        return analysis.withTimes(parse("--times", times)).withFrom(parse("--from", from));
    }

    public static double[] parse(String option, List<String> items) {
        for (int i = 1; i < items.size(); i++) {
            if (items.get(i).matches("0\\d\\d(?:\\D.*)?")) {
                throw new InvalidInputException(option + " has '" + items.get(i - 1) + "," + items.get(i)
                        + "'; a comma separates two times, so write no comma within a number");
            }
        }
        return items.stream().flatMapToDouble(item -> expand(option, item)).toArray();
    }

    /** A range is counted in decimals, so that 0:1:0.1 has 0.3 and ends at 1. */
    private static DoubleStream expand(String option, String item) {
        String[] parts = item.split(":", -1);
        try {
            if (parts.length == 1) {
                return DoubleStream.of(Syntax.number(item));
            }
            List<BigDecimal> range = Arrays.stream(parts)
                    .map(Syntax::number)
                    .map(BigDecimal::valueOf)
                    .toList();
            if (range.size() != 3 || range.get(2).signum() <= 0 || range.get(1).compareTo(range.get(0)) < 0) {
                throw new InvalidInputException(
                        option + " takes a range as FROM:TO:STEP, rising and with a step above 0, not '" + item + "'");
            }
            double steps = range.get(1)
                    .subtract(range.get(0))
                    .divide(range.get(2), MathContext.DECIMAL64)
                    .doubleValue();
            if (steps > MOST_STEPS) {
                throw Refusal.LIMIT_EXCEEDED.of(
                        option + " " + item + " has more than the limit of " + MOST_STEPS + " times");
            }
            return IntStream.rangeClosed(0, (int) steps)
                    .mapToDouble(i -> range.get(0)
                            .add(range.get(2).multiply(BigDecimal.valueOf(i)))
                            .doubleValue());
        } catch (NumberFormatException e) {
            throw new InvalidInputException(option + " takes numbers, or ranges FROM:TO:STEP, not '" + item + "'", e);
        }
    }

    public boolean hasTimes() {
        return !times.isEmpty();
    }
}
