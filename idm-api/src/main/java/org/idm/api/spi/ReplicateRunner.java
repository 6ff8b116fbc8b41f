package org.idm.api.spi;

import java.util.function.IntConsumer;

/** Decides where replicates are computed; a service. Without an active one, they run on local threads. */
@FunctionalInterface
public interface ReplicateRunner {
    /** Returns the values of replicates 0 to {@code count} − 1 in that order, and reports how many are done. */
    double[][] run(Replicate replicate, int count, IntConsumer done);

    /** Returns whether this process was started in a way that lets it work. */
    default boolean isActive() {
        return true;
    }
}
