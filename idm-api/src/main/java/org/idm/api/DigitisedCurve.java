package org.idm.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The points that were taken from a published Kaplan-Meier curve, with the numbers that were printed beside it. Immutable. */
public final class DigitisedCurve {
    private static final int MOST_PATIENTS = 1_000_000;

    private final double[] times;
    private final double[] survivals;
    private final String arm;
    private final @Nullable String endpoint;
    private final SortedMap<Double, Integer> atRisk;
    private final OptionalInt events;

    private DigitisedCurve(
            double[] times,
            double[] survivals,
            String arm,
            @Nullable String endpoint,
            SortedMap<Double, Integer> atRisk,
            OptionalInt events) {
        this.times = times;
        this.survivals = survivals;
        this.arm = arm;
        this.endpoint = endpoint;
        this.atRisk = Collections.unmodifiableSortedMap(atRisk);
        this.events = events;
    }

    /**
     * Returns the curve through some points. They may come in any order, and stray a little as a hand does.
     *
     * @param times those of the points
     * @param survivals shares, or percentages if any is above 1.5
     * @throws InvalidInputException unless there are two points or more, and all numbers are finite
     */
    public static DigitisedCurve of(double[] times, double[] survivals) {
        if (times.length != survivals.length || times.length < 2) {
            throw new InvalidInputException("a curve needs two points or more, each with a time and a survival");
        }
        if (!Arrays.stream(times).allMatch(Double::isFinite)
                || !Arrays.stream(survivals).allMatch(Double::isFinite)) {
            throw new InvalidInputException("the points of a curve must be finite numbers");
        }
        double whole = Arrays.stream(survivals).anyMatch(value -> value > 1.5) ? 100 : 1;
        return new DigitisedCurve(
                times.clone(),
                Arrays.stream(survivals).map(value -> value / whole).toArray(),
                Trial.ALL,
                null,
                new TreeMap<>(),
                OptionalInt.empty());
    }

    /** Returns the curve as that of an arm. */
    public DigitisedCurve withArm(String name) {
        if (name.isBlank()) {
            throw new InvalidInputException("an arm needs a name");
        }
        return new DigitisedCurve(times, survivals, name, endpoint, atRisk, events);
    }

    /** Returns the curve as that of {@code PFS} or of {@code OS}. */
    public DigitisedCurve withEndpoint(String name) {
        return new DigitisedCurve(times, survivals, arm, endpointNamed(name), atRisk, events);
    }

    static String endpointNamed(String name) {
        String capitals = name.toUpperCase(Locale.ROOT);
        if (!List.of("PFS", "OS").contains(capitals)) {
            throw new InvalidInputException("an endpoint is PFS or OS, not '" + name + "'");
        }
        return capitals;
    }

    /**
     * Returns the curve with one more entry of the table under the figure.
     *
     * @param time 0 or more
     * @param number the patients whose time is that or later
     * @throws InvalidInputException if the time has another number already
     */
    public DigitisedCurve withAtRisk(double time, int number) {
        if (!(time >= 0 && Double.isFinite(time)) || number < (time == 0 ? 1 : 0) || number > MOST_PATIENTS) {
            throw new InvalidInputException("a number at risk of " + number + " at time " + time
                    + " is impossible, or beyond the limit of a million");
        }
        SortedMap<Double, Integer> more = new TreeMap<>(atRisk);
        Integer earlier = more.put(time + 0.0, number);
        if (earlier != null && earlier != number) {
            throw new InvalidInputException(
                    "the number at risk at time " + time + " is given as " + earlier + " and as " + number);
        }
        return new DigitisedCurve(times, survivals, arm, endpoint, more, events);
    }

    /**
     * Returns the curve with its patients.
     *
     * @param number those at risk at time 0
     */
    public DigitisedCurve withPatients(int number) {
        return withAtRisk(0, number);
    }

    /**
     * Returns the curve with its events.
     *
     * @param total as it was published
     */
    public DigitisedCurve withEvents(int total) {
        if (total < 0) {
            throw new InvalidInputException("a total of " + total + " events is impossible");
        }
        return new DigitisedCurve(times, survivals, arm, endpoint, atRisk, OptionalInt.of(total));
    }

    /** Returns the times of the points, in the order in which they were given. */
    public double[] times() {
        return times.clone();
    }

    /** Returns their survivals, as shares. */
    public double[] survivals() {
        return survivals.clone();
    }

    /** Returns the arm, which is {@link Trial#ALL} unless one was named. */
    public String arm() {
        return arm;
    }

    /** Returns {@code PFS} or {@code OS}, if the endpoint was named. */
    public Optional<String> endpoint() {
        return Optional.ofNullable(endpoint);
    }

    /** Returns the numbers at risk by time. */
    public SortedMap<Double, Integer> atRisk() {
        return atRisk;
    }

    /** Returns the published total of events. */
    public OptionalInt events() {
        return events;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DigitisedCurve that
                && Arrays.equals(times, that.times)
                && Arrays.equals(survivals, that.survivals)
                && arm.equals(that.arm)
                && Objects.equals(endpoint, that.endpoint)
                && atRisk.equals(that.atRisk)
                && events.equals(that.events);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(times), Arrays.hashCode(survivals), arm, endpoint, atRisk, events);
    }

    /** Returns its name, such as {@code the OS curve of Obs}. */
    @Override
    public String toString() {
        return "the " + (endpoint == null ? "" : endpoint + " ") + "curve"
                + (arm.equals(Trial.ALL) ? "" : " of " + arm);
    }
}
