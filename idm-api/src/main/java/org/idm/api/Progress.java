package org.idm.api;

/** Hears how far long work has come. Calls may come from any thread. */
@FunctionalInterface
public interface Progress {
    /** Reports that {@code done} of {@code total} replicates of the named task are finished. */
    void update(String task, int done, int total);

    /** Returns the listener that does nothing. */
    static Progress none() {
        return (task, done, total) -> {};
    }
}
