package org.idm.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.idm.api.estimand.Endpoint;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * An analysis of a group sequential trial. It happens once all its event counts and its earliest time are reached, or at its latest time, and never
 * before the look ahead of it. Times count from the start of accrual. A method throws {@link org.idm.api.InvalidInputException} for an impossible value. Immutable.
 */
public final class Look implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<Endpoint, Integer> events;

    /** The hazard ratios above which the trial stops. */
    private final Map<Endpoint, Double> futility;

    final double notBefore;
    final double notAfter;

    private Look(Map<Endpoint, Integer> events, Map<Endpoint, Double> futility, double notBefore, double notAfter) {
        Checks.require(
                notBefore <= notAfter,
                "not_before, " + Text.number(notBefore) + ", is later than not_after, " + Text.number(notAfter));
        this.events = events;
        this.futility = futility;
        this.notBefore = notBefore;
        this.notAfter = notAfter;
    }

    /** Returns the look without a condition. A design takes it once it has a count or a time. */
    public static Look of() {
        return new Look(Map.of(), Map.of(), 0, Double.POSITIVE_INFINITY);
    }

    /**
     * Waits for so many PFS events.
     *
     * @param count in both arms together, 1 or more
     */
    public Look withPfsEvents(int count) {
        return withEvents(Endpoint.PFS, count);
    }

    /**
     * Waits for so many deaths.
     *
     * @param count in both arms together, 1 or more
     */
    public Look withOsEvents(int count) {
        return withEvents(Endpoint.OS, count);
    }

    Look withEvents(Endpoint endpoint, int count) {
        return new Look(
                with(events, endpoint, Checks.count("the number of events", count, Integer.MAX_VALUE)),
                futility,
                notBefore,
                notAfter);
    }

    /**
     * Waits for a time.
     *
     * @param time 0 or more
     */
    public Look withNotBefore(double time) {
        return new Look(events, futility, Checks.nonNegative("the time", time), notAfter);
    }

    /**
     * Holds the look at this time at the latest, whatever its events.
     *
     * @param time above 0
     */
    public Look withNotAfter(double time) {
        return new Look(events, futility, notBefore, Checks.positive("the time", time));
    }

    /**
     * Stops the trial if Cox's hazard ratio of PFS is above a limit, unless PFS has been rejected. The rule does not bind: no boundary changes.
     *
     * @param ratio of the second arm over the first, above 0
     */
    public Look withPfsFutility(double ratio) {
        return withFutility(Endpoint.PFS, ratio);
    }

    /**
     * As {@link #withPfsFutility}, for OS.
     *
     * @param ratio of the second arm over the first, above 0
     */
    public Look withOsFutility(double ratio) {
        return withFutility(Endpoint.OS, ratio);
    }

    private Look withFutility(Endpoint endpoint, double ratio) {
        return new Look(
                events, with(futility, endpoint, Checks.positive("a hazard ratio", ratio)), notBefore, notAfter);
    }

    private static <T> Map<Endpoint, T> with(Map<Endpoint, T> values, Endpoint endpoint, T value) {
        Map<Endpoint, T> changed = new HashMap<>(values);
        changed.put(endpoint, value);
        return Map.copyOf(changed);
    }

    int events(Endpoint endpoint) {
        return events.getOrDefault(endpoint, 0);
    }

    double futility(Endpoint endpoint) {
        return futility.getOrDefault(endpoint, Double.POSITIVE_INFINITY);
    }

    boolean hasFutility() {
        return !futility.isEmpty();
    }

    boolean countsEvents() {
        return !events.isEmpty();
    }

    /** Returns the time before which it never happens. A latest time that stands alone is its time. */
    double earliest() {
        return countsEvents() || notBefore > 0 ? notBefore : notAfter;
    }

    /** Refuses a look that has no time, or that cannot come after those before it. */
    void requireAfter(List<Look> earlier) {
        Checks.require(
                Double.isFinite(earliest()), "a look needs pfs_events, os_events, not_after, or a not_before above 0");
        for (int k = 0; k < earlier.size(); k++) {
            Look other = earlier.get(k);
            String disorder = " of look " + (k + 1) + "; put the looks in order";
            for (Endpoint endpoint : Endpoint.values()) {
                Checks.require(
                        events(endpoint) == 0 || events(endpoint) >= other.events(endpoint),
                        Protocol.key(endpoint) + "_events is " + events(endpoint) + ", fewer than the "
                                + other.events(endpoint) + disorder);
            }
            Checks.require(
                    earliest() == 0 || earliest() >= other.earliest(),
                    "its time, " + Text.number(earliest()) + ", is before that" + disorder);
            Checks.require(
                    notAfter > other.earliest()
                            && (notAfter >= other.notAfter
                                    || Double.isInfinite(other.notAfter)
                                    || !other.countsEvents()),
                    "not_after, " + Text.number(notAfter) + ", is not past the time" + disorder);
            // Every death is a PFS event too.
            Checks.require(
                    (other.countsEvents() && Double.isFinite(other.notAfter))
                            || earliest() > other.earliest()
                            || events(Endpoint.OS) > other.events(Endpoint.OS)
                            || events(Endpoint.PFS) > Math.max(other.events(Endpoint.PFS), other.events(Endpoint.OS)),
                    "all that it waits for has come by the time" + disorder);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Look that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(events, futility, notBefore, notAfter);
    }

    /** Returns the look in words, such as {@code at 380 PFS events, not before time 21}. */
    @Override
    public String toString() {
        String when = !countsEvents()
                ? "at time " + Text.number(earliest(), 7)
                : "at "
                        + Text.and(Arrays.stream(Endpoint.values())
                                .filter(endpoint -> events(endpoint) > 0)
                                .map(endpoint -> Text.count(events(endpoint), endpoint.event()))
                                .toList())
                        + (notBefore > 0 ? ", not before time " + Text.number(notBefore, 7) : "")
                        + (Double.isFinite(notAfter) ? ", not after time " + Text.number(notAfter, 7) : "");
        return when
                + Arrays.stream(Endpoint.values())
                        .filter(endpoint -> Double.isFinite(futility(endpoint)))
                        .map(endpoint -> ", with a stop for futility if the hazard ratio of " + endpoint + " is above "
                                + Text.number(futility(endpoint), 7))
                        .collect(Collectors.joining());
    }
}
