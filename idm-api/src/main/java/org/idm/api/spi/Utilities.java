package org.idm.api.spi;

import java.io.Serializable;

/** What a stretch of time is worth in each living state, where one in full health is worth 1. */
public record Utilities(double free, double progressed) implements Serializable {
    /** Returns the worth of one of so many parts of that stretch. */
    public Utilities over(double parts) {
        return new Utilities(free / parts, progressed / parts);
    }
}
