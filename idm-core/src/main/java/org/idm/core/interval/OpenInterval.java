package org.idm.core.interval;

import org.idm.api.ResultRow;

/** Puts limits on a row when either may be infinite. */
public final class OpenInterval {
    private OpenInterval() {}

    /** The reason says why a limit is missing, if one is. */
    public static ResultRow describe(ResultRow row, double lower, double upper, String reason) {
        if (Double.isFinite(lower) && Double.isFinite(upper)) {
            return row.withInterval(lower, upper);
        }
        return Double.isFinite(lower)
                ? row.withLowerLimit(lower).withNote("no upper limit: " + reason)
                : Double.isFinite(upper)
                        ? row.withUpperLimit(upper).withNote("no lower limit: " + reason)
                        : row.withNote("no interval: " + reason);
    }
}
