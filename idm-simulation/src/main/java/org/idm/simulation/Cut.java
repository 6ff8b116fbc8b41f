package org.idm.simulation;

import java.io.Serializable;
import org.idm.api.InvalidInputException;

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

    /** Returns the cut at this calendar time, counted from the start of accrual. */
    public static Cut atTime(double time) {
        return new Cut(Checks.positive("the time of the cut", time), 0, false);
    }

    /** Returns the cut at which this many PFS events have been seen in all arms together. */
    public static Cut atPfsEvents(int events) {
        return atEvents(events, false);
    }

    /** Returns the cut at which this many patients have died in all arms together. */
    public static Cut atOsEvents(int events) {
        return atEvents(events, true);
    }

    private static Cut atEvents(int events, boolean ofOs) {
        return new Cut(Double.POSITIVE_INFINITY, Checks.count("the number of events", events, Integer.MAX_VALUE), ofOs);
    }
}
