package org.idm.simulation;

import java.io.Serializable;
import java.util.List;
import org.idm.api.InvalidInputException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** When the data of a trial are cut for an analysis. The factories throw {@link InvalidInputException} unless their argument is above 0. Immutable. */
public final class Cut implements Serializable {
    private static final long serialVersionUID = 1L;
    static final Cut NEVER = new Cut(Double.POSITIVE_INFINITY, 0, false);

    final double time;
    /** 0 for a cut at a time. */
    final int events;

    final boolean ofOs;

    private Cut(double time, int events, boolean ofOs) {
        this.time = time;
        this.events = events;
        this.ofOs = ofOs;
    }

    /**
     * Returns the cut at this calendar time, counted from the start of accrual.
     *
     * @param time in the unit of the hazards
     */
    public static Cut atTime(double time) {
        return new Cut(Checks.positive("the time of the cut", time), 0, false);
    }

    /**
     * Returns the cut at which this many PFS events have been seen in all arms together.
     *
     * @param events 1 or more
     */
    public static Cut atPfsEvents(int events) {
        return atEvents(events, false);
    }

    /**
     * Returns the cut at which this many patients have died in all arms together.
     *
     * @param events 1 or more
     */
    public static Cut atOsEvents(int events) {
        return atEvents(events, true);
    }

    private static Cut atEvents(int events, boolean ofOs) {
        return new Cut(Double.POSITIVE_INFINITY, Checks.count("the number of events", events, Integer.MAX_VALUE), ofOs);
    }

    Endpoint endpoint() {
        return ofOs ? Endpoint.OS : Endpoint.PFS;
    }

    Cut withEvents(int count) {
        return atEvents(count, ofOs);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cut that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(time, events, ofOs);
    }

    /** Returns the cut in words, such as {@code at 300 OS events}. */
    @Override
    public String toString() {
        return events > 0
                ? "at " + Text.count(events, ofOs ? "OS event" : "PFS event")
                : Double.isFinite(time) ? "at time " + Text.exact(time) : "never";
    }
}
