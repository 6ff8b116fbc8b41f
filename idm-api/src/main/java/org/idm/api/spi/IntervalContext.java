package org.idm.api.spi;

import org.idm.api.Note;

/** The settings of a run, and its services, as an {@link IntervalMethod} sees them. */
public interface IntervalContext {
    /** Returns the confidence level, between 0 and 1. */
    double level();

    /** Returns the number of resamples asked for. */
    int resamples();

    /** Returns the seed. A replicate's random numbers must depend only on it, the group and the replicate's index. */
    long seed();

    /** Runs replicates 0 to {@code count} − 1 and returns their values in that order. */
    double[][] run(Replicate replicate, int count);

    /** Adds a note on the group and model at hand. */
    void note(Note note);
}
