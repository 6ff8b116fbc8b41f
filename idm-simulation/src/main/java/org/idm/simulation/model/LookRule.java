package org.idm.simulation.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;

/**
 * When the data are cut: for a look, for a two-sided test, or for a simulated trial.
 *
 * @param futility the hazard ratios above which the trial stops
 * @param afterPrevious the least time since the look before it
 * @param arms with the strata, whose events it counts; none stands for all
 */
@SuppressWarnings("serial") // The maps and lists are the JDK's.
public record LookRule(
        Map<Endpoint, Integer> events,
        Map<Endpoint, Double> futility,
        double notBefore,
        double notAfter,
        double afterPrevious,
        List<String> arms,
        List<String> strata)
        implements Serializable {
    /** As a cut, it keeps all follow-up. */
    public static final LookRule NONE =
            new LookRule(Map.of(), Map.of(), 0, Double.POSITIVE_INFINITY, 0, List.of(), List.of());

    public LookRule {
        Refusal.CONFLICT.unless(
                notBefore <= notAfter,
                "not_before, " + Text.number(notBefore) + ", is later than not_after, " + Text.number(notAfter));
    }

    public LookRule between(double earliest, double latest) {
        return new LookRule(events, futility, earliest, latest, afterPrevious, arms, strata);
    }

    public LookRule after(double time) {
        return new LookRule(events, futility, notBefore, notAfter, time, arms, strata);
    }

    public LookRule among(List<String> someArms, List<String> someStrata) {
        return new LookRule(events, futility, notBefore, notAfter, afterPrevious, someArms, someStrata);
    }

    public boolean countsAll() {
        return arms.isEmpty() && strata.isEmpty();
    }

    public LookRule withEvents(Endpoint endpoint, int count) {
        return new LookRule(
                with(events, endpoint, Checks.count("the number of events", count, Integer.MAX_VALUE)),
                futility,
                notBefore,
                notAfter,
                afterPrevious,
                arms,
                strata);
    }

    public LookRule withFutility(Endpoint endpoint, double ratio) {
        return new LookRule(
                events,
                with(futility, endpoint, Checks.positive("a hazard ratio", ratio)),
                notBefore,
                notAfter,
                afterPrevious,
                arms,
                strata);
    }

    private static <T> Map<Endpoint, T> with(Map<Endpoint, T> values, Endpoint endpoint, T value) {
        Map<Endpoint, T> changed = new HashMap<>(values);
        changed.put(endpoint, value);
        return Map.copyOf(changed);
    }

    public int events(Endpoint endpoint) {
        return events.getOrDefault(endpoint, 0);
    }

    public double futility(Endpoint endpoint) {
        return futility.getOrDefault(endpoint, Double.POSITIVE_INFINITY);
    }

    public boolean hasFutility() {
        return !futility.isEmpty();
    }

    public boolean hasTime() {
        return notBefore > 0 || afterPrevious > 0 || Double.isFinite(notAfter);
    }

    public boolean countsEvents() {
        return !events.isEmpty();
    }

    /** Returns the time before which it never happens. A latest time that stands alone is its time. */
    public double earliest() {
        return countsEvents() || notBefore > 0 || afterPrevious > 0 ? notBefore : notAfter;
    }

    /** Refuses a look that has no time, or that cannot come after those before it. */
    public void requireAfter(List<LookRule> earlier) {
        Refusal.MISSING_SETTING.unless(
                Double.isFinite(earliest()), "a look needs pfs_events, os_events, not_after, or a not_before above 0");
        Refusal.CONFLICT.unless(
                afterPrevious == 0 || !earlier.isEmpty(),
                "after_previous needs a look before it; for the first, give not_before");
        for (int k = 0; k < earlier.size(); k++) {
            LookRule other = earlier.get(k);
            String disorder = " of look " + (k + 1) + "; put the looks in order";
            // Counts of other patients tell nothing of the order.
            boolean alike = Set.copyOf(arms).equals(Set.copyOf(other.arms))
                    && Set.copyOf(strata).equals(Set.copyOf(other.strata));
            for (Endpoint endpoint : Endpoint.values()) {
                Refusal.CONFLICT.unless(
                        !alike || events(endpoint) == 0 || events(endpoint) >= other.events(endpoint),
                        Design.key(endpoint) + "_events is " + events(endpoint) + ", fewer than the "
                                + other.events(endpoint) + disorder);
            }
            Refusal.CONFLICT.unless(
                    earliest() == 0 || earliest() >= other.earliest(),
                    "its time, " + Text.number(earliest()) + ", is before that" + disorder);
            Refusal.CONFLICT.unless(
                    notAfter > other.earliest()
                            && (notAfter >= other.notAfter
                                    || Double.isInfinite(other.notAfter)
                                    || !other.countsEvents()),
                    "not_after, " + Text.number(notAfter) + ", is not past the time" + disorder);
            // Every death is a PFS event too.
            Refusal.CONFLICT.unless(
                    (other.countsEvents() && Double.isFinite(other.notAfter))
                            || afterPrevious > 0
                            || (!alike && countsEvents())
                            || earliest() > other.earliest()
                            || events(Endpoint.OS) > other.events(Endpoint.OS)
                            || events(Endpoint.PFS) > Math.max(other.events(Endpoint.PFS), other.events(Endpoint.OS)),
                    "all that it waits for has come by the time" + disorder);
        }
    }

    public OptionalInt count(Endpoint endpoint) {
        return events(endpoint) == 0 ? OptionalInt.empty() : OptionalInt.of(events(endpoint));
    }

    /** Returns the endpoint whose events a cut counts. A cut has one count or a time, and nothing else. */
    public Endpoint cutEndpoint() {
        return events(Endpoint.OS) > 0 ? Endpoint.OS : Endpoint.PFS;
    }

    /** Returns the events that a cut waits for, or 0. */
    public int cutEvents() {
        return events(cutEndpoint());
    }

    /** Returns whose events it counts, as that ends a phrase. */
    public String whose() {
        return (arms.isEmpty() ? "" : " in " + Text.and(arms))
                + (strata.isEmpty()
                        ? ""
                        : (strata.size() == 1 ? " in the stratum " : " in the strata ") + Text.and(strata));
    }

    public String cutInWords() {
        return countsEvents()
                ? "at " + Text.count(cutEvents(), cutEndpoint() + " event")
                : Double.isFinite(notAfter) ? "at time " + Text.exact(notAfter) : "never";
    }

    @Override
    public String toString() {
        String whose = whose();
        String when = !countsEvents() && afterPrevious == 0
                ? "at time " + Text.number(earliest(), 7)
                : (!countsEvents()
                                ? Text.number(afterPrevious, 7) + " after the look before it"
                                : "at "
                                        + Text.and(Arrays.stream(Endpoint.values())
                                                .filter(endpoint -> events(endpoint) > 0)
                                                .map(endpoint -> Text.count(events(endpoint), endpoint.event()))
                                                .toList())
                                        + whose
                                        + (afterPrevious > 0
                                                ? ", at least " + Text.number(afterPrevious, 7)
                                                        + " after the look before it"
                                                : ""))
                        + (notBefore > 0 ? ", not before time " + Text.number(notBefore, 7) : "")
                        + (Double.isFinite(notAfter) ? ", not after time " + Text.number(notAfter, 7) : "");
        return when
                + Arrays.stream(Endpoint.values())
                        .filter(endpoint -> Double.isFinite(futility(endpoint)))
                        .map(endpoint -> ", with a stop for futility if the hazard ratio of " + endpoint
                                + (countsEvents() ? "" : whose) + " is above " + Text.number(futility(endpoint), 7))
                        .collect(Collectors.joining());
    }
}
