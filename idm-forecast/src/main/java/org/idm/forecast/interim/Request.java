package org.idm.forecast.interim;

import java.io.Serializable;
import org.idm.api.estimand.Endpoint;
import org.jspecify.annotations.Nullable;

/** What a forecast is asked, and what it is to assume. Whoever hands one out hands out a copy. */
public final class Request implements Serializable {
    private static final long serialVersionUID = 1L;

    @Nullable
    public CalendarTime cut;

    public int[] pfsTargets = {};
    public int[] osTargets = {};
    public double[] times = {};
    public CalendarTime[] calendarTimes = {};
    public double lostAfter = Double.POSITIVE_INFINITY;

    @Nullable
    public Double dropout;

    @Nullable
    public Integer patients;

    @Nullable
    public CalendarTime enrolledBy;

    @Nullable
    public Double testLevel;

    @Nullable
    public Integer trials;

    /** Whether the model is the {@link DefaultModel}, which may stand in for what the data do not show yet. */
    public boolean byDefault;

    public int[] targets(Endpoint endpoint) {
        return endpoint == Endpoint.OS ? osTargets : pfsTargets;
    }

    public double testLevel() {
        return testLevel == null ? 0.05 : testLevel;
    }

    public int trials() {
        return trials == null ? 10_000 : trials;
    }

    public Request copy() {
        Request copy = new Request();
        copy.cut = cut;
        copy.pfsTargets = pfsTargets;
        copy.osTargets = osTargets;
        copy.times = times;
        copy.calendarTimes = calendarTimes;
        copy.lostAfter = lostAfter;
        copy.dropout = dropout;
        copy.patients = patients;
        copy.enrolledBy = enrolledBy;
        copy.testLevel = testLevel;
        copy.trials = trials;
        copy.byDefault = byDefault;
        return copy;
    }
}
