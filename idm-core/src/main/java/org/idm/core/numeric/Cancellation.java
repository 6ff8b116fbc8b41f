package org.idm.core.numeric;

import java.util.concurrent.CancellationException;

/** Ends a computation whose thread is interrupted. Every loop that may take long asks. */
public final class Cancellation {
    private Cancellation() {}

    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw exception();
        }
    }

    public static CancellationException exception() {
        return new CancellationException("the computation was interrupted");
    }
}
