package org.idm.api.spi;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.idm.api.InvalidInputException;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Setting;
import org.jspecify.annotations.Nullable;

/** Where curves are evaluated, and the horizon of restricted estimands. Immutable. */
public final class Grid implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int MOST_PAIRS = 100_000;

    private final double[] times;
    private final double[] from;
    private final double horizon;
    private final double discount;
    private final @Nullable Utilities utilities;

    private Grid(double[] times, double[] from, double horizon, double discount, @Nullable Utilities utilities) {
        this.utilities = utilities;
        this.discount = discount;
        long pairs = times.length * (from.length + 1L);
        if (pairs > MOST_PAIRS) {
            throw Refusal.LIMIT_EXCEEDED.of(
                    times.length + " ",
                    Setting.TIMES,
                    ", from 0 and from " + from.length + " ",
                    Setting.FROM,
                    ", make "
                            + pairs + " pairs of times, with up to seven rows each. The limit is " + MOST_PAIRS
                            + " pairs; ask for fewer, or in several runs");
        }
        this.times = times;
        this.from = from;
        this.horizon = horizon;
    }

    /** Returns the grid with no times and no horizon. */
    public static Grid empty() {
        return new Grid(new double[0], new double[0], Double.NaN, Double.NaN, null);
    }

    /** Returns a copy with these times t, or throws {@link InvalidInputException} if one is negative or not finite, or they are too many. */
    public Grid withTimes(double... values) {
        return new Grid(sorted(Setting.TIMES, values), from, horizon, discount, utilities);
    }

    /** Returns a copy with these first times s, or throws {@link InvalidInputException} as {@link #withTimes} does. */
    public Grid withFrom(double... values) {
        return new Grid(times, sorted(Setting.FROM, values), horizon, discount, utilities);
    }

    /** Returns a copy with this horizon, or throws {@link InvalidInputException} unless it is positive and finite. */
    public Grid withHorizon(double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw Refusal.INVALID_VALUE.of(Setting.HORIZON, " must be a positive time, not " + value);
        }
        return new Grid(times, from, value, discount, utilities);
    }

    /** Returns a copy that also has the times up to the horizon, discounted continuously at this rate per unit of time. */
    public Grid withDiscount(double rate) {
        return new Grid(times, from, horizon, rate, utilities);
    }

    /** Returns a copy that also has the quality-adjusted time up to the horizon, with the worth of one unit of time. */
    public Grid withUtilities(Utilities perUnit) {
        return new Grid(times, from, horizon, discount, perUnit);
    }

    public Optional<Utilities> utilities() {
        return Optional.ofNullable(utilities);
    }

    public OptionalDouble discount() {
        return Double.isNaN(discount) ? OptionalDouble.empty() : OptionalDouble.of(discount);
    }

    /** Returns the distinct times t, ascending. */
    public double[] times() {
        return times.clone();
    }

    /** Returns the distinct first times s, ascending. */
    public double[] from() {
        return from.clone();
    }

    /** Returns the horizon, if there is one. */
    public OptionalDouble horizon() {
        return Double.isNaN(horizon) ? OptionalDouble.empty() : OptionalDouble.of(horizon);
    }

    private static double[] sorted(Setting setting, double[] values) {
        for (double value : values) {
            if (!(value >= 0 && Double.isFinite(value))) {
                throw Refusal.INVALID_VALUE.of(setting, " takes finite times of 0 or more, not " + value);
            }
        }
        return Arrays.stream(values)
                .map(value -> value + 0.0)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns the times that cut the span from 0 to the end into so many equal intervals. */
    public static double[] even(double end, int intervals) {
        return IntStream.rangeClosed(0, intervals)
                .mapToDouble(i -> i == intervals ? end : end * i / intervals)
                .toArray();
    }
}
