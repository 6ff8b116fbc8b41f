package org.idm.api;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The shares of a group's patients in the three states over time, under one fit of a model: a cohort trace. Immutable. */
public final class Trace {
    private final String group;
    private final String model;
    private final int resample;
    private final double[] times;
    private final double[] shares;

    private Trace(String group, String model, int resample, double[] times, double[] shares) {
        this.group = group;
        this.model = model;
        this.resample = resample;
        this.times = times;
        this.shares = shares;
    }

    /**
     * Returns a trace.
     *
     * @param group whom it describes
     * @param model as it was typed
     * @param resample 0 for the estimate, and else counted from 1
     * @param times ascending
     * @param shares those of the states 0, 1 and 2 at the first time, then at the second, and so on; NaN where there is none
     * @throws InvalidInputException unless there are three for each time
     */
    public static Trace of(String group, String model, int resample, double[] times, double[] shares) {
        if (shares.length != 3 * times.length) {
            throw new InvalidInputException("a trace needs three shares for each time");
        }
        return new Trace(group, model, resample, times.clone(), shares.clone());
    }

    /** Returns the group. */
    public String group() {
        return group;
    }

    /** Returns the model. */
    public String model() {
        return model;
    }

    /** Returns 0 for the estimate, and else the number of the resample, which is that of its draw. */
    public int resample() {
        return resample;
    }

    /** Returns the times. */
    public double[] times() {
        return times.clone();
    }

    /**
     * Returns the share in a state, or nothing if that fit failed. Its draw says why.
     *
     * @param state 0 for progression-free, 1 for progressed and 2 for dead
     * @param index of the time
     */
    public OptionalDouble share(int state, int index) {
        double value = shares[3 * index + Objects.checkIndex(state, 3)];
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Trace that
                && group.equals(that.group)
                && model.equals(that.model)
                && resample == that.resample
                && Arrays.equals(times, that.times)
                && Arrays.equals(shares, that.shares);
    }

    @Override
    public int hashCode() {
        return Objects.hash(group, model, resample, Arrays.hashCode(shares));
    }

    /** Returns whose it is. */
    @Override
    public String toString() {
        return "the trace of " + model + " in " + group + ", resample " + resample;
    }
}
