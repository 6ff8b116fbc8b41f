package org.idm.forecast;

import java.io.Serializable;
import org.idm.api.estimand.Endpoint;
import org.jspecify.annotations.Nullable;

/** What a forecast is asked, and what it is to assume. Whoever hands one out hands out a copy. */
final class Request implements Serializable {
    private static final long serialVersionUID = 1L;

    @Nullable
    Moment cut;

    int[] pfsTargets = {};
    int[] osTargets = {};
    double[] times = {};
    Moment[] moments = {};
    double lostAfter = Double.POSITIVE_INFINITY;

    @Nullable
    Double dropout;

    @Nullable
    Integer patients;

    @Nullable
    Moment enrolledBy;

    @Nullable
    Double testLevel;

    @Nullable
    Integer trials;

    /** Whether the model is the {@link DefaultModel}, which may stand in for what the data do not show yet. */
    boolean byDefault;

    int[] targets(Endpoint endpoint) {
        return endpoint == Endpoint.OS ? osTargets : pfsTargets;
    }

    double testLevel() {
        return testLevel == null ? 0.05 : testLevel;
    }

    int trials() {
        return trials == null ? 10_000 : trials;
    }

    Request copy() {
        Request copy = new Request();
        copy.cut = cut;
        copy.pfsTargets = pfsTargets;
        copy.osTargets = osTargets;
        copy.times = times;
        copy.moments = moments;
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
