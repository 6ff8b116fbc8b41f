package org.idm.parametric.transition;

import org.idm.api.Hazard;
import org.idm.api.TransitionSample;
import org.idm.core.numeric.CompensatedSum;
import org.jspecify.annotations.Nullable;

/** The counting-process likelihood of one transition: Σ log h at events − Σ (H(exit) − H(entry)). */
public final class Sample implements TransitionSample {
    // Beyond this ratio of H to the events, H(exit) − H(entry) is mostly rounding, which an optimiser would climb.
    private static final double MOST_CANCELLATION = 1e7;

    private final double[] times;
    private final double[] logTimes;
    private final double[] events;
    private final double[] netExits;
    private final double linearTerm;
    private final double totalEvents;
    private final double timeAtRisk;

    public Sample(double[] times, double[] logTimes, double[] events, double[] netExits, double linearTerm) {
        this.times = times;
        this.logTimes = logTimes;
        this.events = events;
        this.netExits = netExits;
        this.linearTerm = linearTerm;
        double count = 0;
        double time = 0;
        for (int i = 0; i < times.length; i++) {
            count += events[i];
            time += netExits[i] * times[i];
        }
        totalEvents = count;
        timeAtRisk = time;
    }

    /** Returns −∞ where the likelihood is 0 or cannot be computed. */
    public double logLikelihood(Hazard hazard) {
        return sum(hazard, null);
    }

    /** Returns −Σ (H(exit) − H(entry)) alone, and writes log h at the times with events. */
    double exposureTerm(Hazard hazard, double[] logRates) {
        return sum(hazard, logRates);
    }

    private double sum(Hazard hazard, double @Nullable [] logRates) {
        CompensatedSum sum = new CompensatedSum(logRates == null ? linearTerm : 0);
        double size = 0;
        for (int i = 0; i < times.length; i++) {
            if (events[i] == 0 && netExits[i] == 0) {
                continue;
            }
            double cumulative = hazard.cumulativeHazard(times[i]);
            double term = -netExits[i] * cumulative;
            size += Math.abs(term);
            if (!(size < Double.POSITIVE_INFINITY)) {
                return Double.NEGATIVE_INFINITY;
            }
            if (events[i] != 0) {
                double rate = hazard.hazardGiven(times[i], cumulative);
                double logRate = rate > Double.MIN_NORMAL ? Math.log(rate) : hazard.logHazard(times[i]);
                if (logRates == null) {
                    term += events[i] * logRate;
                } else {
                    logRates[i] = logRate;
                }
            }
            sum.add(term);
        }
        return Double.isFinite(sum.value()) && size < MOST_CANCELLATION * (totalEvents + 1)
                ? sum.value()
                : Double.NEGATIVE_INFINITY;
    }

    /** Returns the geometric mean of the event times. */
    public double typicalTime() {
        double sum = 0;
        for (int i = 0; i < times.length; i++) {
            sum += events[i] * logTimes[i];
        }
        return Math.exp(sum / totalEvents);
    }

    @Override
    public int size() {
        return times.length;
    }

    @Override
    public double time(int index) {
        return times[index];
    }

    @Override
    public double logTime(int index) {
        return logTimes[index];
    }

    @Override
    public double events(int index) {
        return events[index];
    }

    @Override
    public double netExits(int index) {
        return netExits[index];
    }

    @Override
    public double totalEvents() {
        return totalEvents;
    }

    @Override
    public double timeAtRisk() {
        return timeAtRisk;
    }
}
