package org.idm.api.spi;

import java.io.Serializable;

/** The times since the start between which an arm's hazards turn into the reference's. They may be equal. */
public record Waning(double from, double to) implements Serializable {
    /** Returns the weight of the reference's log hazard. As elsewhere, a time on a jump belongs to what ends there. */
    public double weight(double t) {
        return t <= from ? 0 : t >= to ? 1 : (t - from) / (to - from);
    }
}
