package org.idm.core.law.hazard;

/**
 * An unseen factor Z on a patient's hazards, gamma with mean 1. Its Laplace transform gives every mean over Z in closed form: (33) in
 * docs/numerics.md. Each method takes the cumulative hazard H of a patient with Z = 1.
 *
 * @param variance θ; a search may step a little below 0, where the formulas go on smoothly
 */
public record Frailty(double variance) {
    public static final Frailty NONE = new Frailty(0);

    /** Below this θH, series replace the logarithms. */
    private static final double SMALL = 1e-3;

    public boolean isNone() {
        return variance == 0;
    }

    /** Returns −log E[exp(−ZH)], the cumulative hazard of the population. */
    public double cumulative(double baseline) {
        if (variance == 0) {
            return baseline;
        }
        // The JDK's log1p is a native call, too slow here.
        double x = variance * baseline;
        return Math.abs(x) < SMALL
                ? baseline * (1 - x * (0.5 - x * (1.0 / 3 - x * (0.25 - x / 5))))
                : Math.log(1 + x) / variance;
    }

    /** Undoes {@link #cumulative}. */
    public double baseline(double cumulative) {
        return variance == 0 ? cumulative : Math.expm1(variance * cumulative) / variance;
    }

    /** Returns the mean of Z among those who have had so many events. */
    public double mean(double baseline, double events) {
        return variance == 0 ? 1 : (1 + events * variance) / (1 + variance * baseline);
    }

    /** Returns the law of Z over its {@link #mean}, after one event. */
    public Frailty afterEvent() {
        return variance == 0 ? this : new Frailty(variance / (1 + variance));
    }

    /** Returns E[Z·exp(−ZH)]·exp(offset), which times a hazard is the density of a first event. */
    public double firstEvent(double baseline, double offset) {
        return Math.exp(offset - cumulative(baseline)) * mean(baseline, 0);
    }

    /** Returns the derivative in θ of log E[Z^d·exp(−ZH)], for d of 0, 1 or 2 events; between those, for a mixture of the two. */
    public double slope(double baseline, double events) {
        double x = variance * baseline;
        double ofSurvival = Math.abs(x) < SMALL
                ? baseline * baseline * (0.5 - x * (2.0 / 3 - x * (0.75 - x * 0.8)))
                : (Math.log(1 + x) - x / (1 + x)) / (variance * variance);
        return ofSurvival - events * baseline / (1 + x) + Math.max(0, events - 1) / (1 + variance);
    }
}
