package org.idm.api;

/** Hears how far long work has come. Calls may come from any thread. */
@FunctionalInterface
public interface Progress {
    /**
     * Reports that {@code done} of {@code total} replicates of the named task are finished.
     *
     * @param task such as a group and a model
     * @param done from 1 to the total; calls from several threads may overtake each other
     * @param total the task's replicates
     */
    void update(String task, int done, int total);

    /**
     * Announces how many tasks follow, so that the time left can be told for all of them.
     *
     * @param tasks 0 or more; fewer may come
     */
    default void expect(int tasks) {}

    /** Returns the listener that does nothing. */
    static Progress none() {
        return (task, done, total) -> {};
    }
}
