package org.idm.api.spi;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.idm.api.Note;

/**
 * The settings of a run, and its services, as an {@link IntervalMethod} sees them.
 *
 * @param level the confidence level, between 0 and 1
 * @param seed a replicate's random numbers must depend only on it, the group and the replicate's index
 */
public record IntervalContext(
        double level,
        int resamples,
        long seed,
        BiFunction<Replicate, Integer, double[][]> runner,
        BiFunction<Replicate, Integer, double[][]> aside,
        Consumer<Note> notes) {
    /** Runs replicates 0 to {@code count} − 1 and returns their values in that order. */
    public double[][] run(Replicate replicate, int count) {
        return runner.apply(replicate, count);
    }

    /** The same for a few more, of which no progress is reported. */
    public double[][] runAside(Replicate replicate, int count) {
        return aside.apply(replicate, count);
    }

    /** Adds a note on the group and model at hand. */
    public void note(Note note) {
        notes.accept(note);
    }
}
