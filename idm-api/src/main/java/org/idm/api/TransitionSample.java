package org.idm.api;

/**
 * All that the likelihood of one transition needs, at distinct positive times in ascending order:
 * log L = Σ events(i)·log h(time(i)) − Σ netExits(i)·H(time(i)). Counts are weighted, and may be 0.
 */
public interface TransitionSample {
    /** Returns the number of distinct times. */
    int size();

    /**
     * Returns the time with this index.
     *
     * @param index from 0 to {@link #size} − 1
     */
    double time(int index);

    /**
     * Returns the logarithm of the time with this index, computed once for all resamples.
     *
     * @param index from 0 to {@link #size} − 1
     */
    double logTime(int index);

    /**
     * Returns the number of events at this time.
     *
     * @param index from 0 to {@link #size} − 1
     */
    double events(int index);

    /**
     * Returns the exits from the risk set at this time, events included, minus the entries into it.
     *
     * @param index from 0 to {@link #size} − 1
     */
    double netExits(int index);

    /** Returns the number of events at all times. */
    double totalEvents();

    /** Returns the total time at risk, Σ netExits(i)·time(i). */
    double timeAtRisk();
}
