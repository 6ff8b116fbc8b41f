package org.idm.api;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One endpoint of the patients of an arm, with nothing to tell who they are. Immutable. */
public final class ArmOutcomes {
    private final String arm;
    private final @Nullable String endpoint;
    private final double[] times;
    private final boolean[] events;

    private ArmOutcomes(String arm, @Nullable String endpoint, double[] times, boolean[] events) {
        this.arm = arm;
        this.endpoint = endpoint;
        this.times = times;
        this.events = events;
    }

    /**
     * Returns the outcomes of an arm.
     *
     * @param arm its name
     * @param times one for each patient
     * @param events whether each time is that of an event, and not of censoring
     * @throws InvalidInputException unless there is a patient, and all times are finite and 0 or more
     */
    public static ArmOutcomes of(String arm, double[] times, boolean[] events) {
        if (times.length != events.length
                || times.length == 0
                || !Arrays.stream(times).allMatch(time -> time >= 0 && Double.isFinite(time))) {
            throw new InvalidInputException(
                    "outcomes need one patient or more, each with a flag and a finite time of 0 or more");
        }
        return new ArmOutcomes(arm, null, times.clone(), events.clone());
    }

    /** Returns them as those of {@code PFS} or of {@code OS}. */
    public ArmOutcomes withEndpoint(String name) {
        return new ArmOutcomes(arm, DigitisedCurve.endpointNamed(name), times, events);
    }

    /** Returns the name of the arm. */
    public String arm() {
        return arm;
    }

    /** Returns {@code PFS} or {@code OS}, if the endpoint was named. */
    public Optional<String> endpoint() {
        return Optional.ofNullable(endpoint);
    }

    /** Returns the number of patients. */
    public int size() {
        return times.length;
    }

    /**
     * Returns a patient's time.
     *
     * @param index from 0 to below the size
     */
    public double time(int index) {
        return times[index];
    }

    /**
     * Returns whether a patient's time is that of an event.
     *
     * @param index from 0 to below the size
     */
    public boolean event(int index) {
        return events[index];
    }

    /** Returns the number of events. */
    public int events() {
        return (int) IntStream.range(0, size()).filter(this::event).count();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ArmOutcomes that
                && arm.equals(that.arm)
                && Objects.equals(endpoint, that.endpoint)
                && Arrays.equals(times, that.times)
                && Arrays.equals(events, that.events);
    }

    @Override
    public int hashCode() {
        return Objects.hash(arm, endpoint, Arrays.hashCode(times), Arrays.hashCode(events));
    }

    @Override
    public String toString() {
        return size() + " outcomes of " + arm
                + endpoint().map(name -> " in " + name).orElse("");
    }
}
