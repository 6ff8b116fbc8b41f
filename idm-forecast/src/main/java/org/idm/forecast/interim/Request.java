package org.idm.forecast.interim;

import java.io.Serializable;
import java.util.Map;
import java.util.function.Consumer;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.jspecify.annotations.Nullable;

/** What a forecast is asked, and what it is to assume. Whoever hands one out hands out a copy. */
@SuppressWarnings("serial") // The map is the JDK's.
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

    /** Whether deaths are known at once, and not only at contacts; null until the data have decided. */
    @Nullable
    public Boolean atOnce;

    /** The two-sided levels that a design gives its targets. */
    public Map<Estimand, Double> levels = Map.of();

    /** Whether the model is the {@link DefaultModel}, which may stand in for what the data do not show yet. */
    public boolean byDefault;

    public int[] targets(Endpoint endpoint) {
        return endpoint == Endpoint.OS ? osTargets : pfsTargets;
    }

    public double testLevel() {
        return testLevel == null ? 0.05 : testLevel;
    }

    public double testLevel(Endpoint endpoint, int target) {
        return levels.getOrDefault(Kind.LEVEL_AT_EVENT.of(endpoint, target), testLevel());
    }

    public boolean knowsDeathsAtOnce() {
        return Boolean.TRUE.equals(atOnce);
    }

    public Request with(Consumer<Request> change) {
        Request copy = copy();
        change.accept(copy);
        return copy;
    }

    public int trials() {
        return trials == null ? 10_000 : trials;
    }

    private Request copy() {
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
        copy.atOnce = atOnce;
        copy.levels = levels;
        return copy;
    }
}
