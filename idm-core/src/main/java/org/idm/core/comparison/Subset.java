package org.idm.core.comparison;

import java.io.Serializable;

/** Some of a trial's patients: those in any of some arms and in any of some strata, each given by a bit. */
public record Subset(long arms, long strata) implements Serializable {
    public static final int MOST = Long.SIZE;
    public static final Subset ALL = new Subset(-1, -1);

    public boolean hasArm(int arm) {
        return (arms >>> arm & 1) != 0;
    }

    public boolean hasStratum(int stratum) {
        return (strata >>> stratum & 1) != 0;
    }
}
