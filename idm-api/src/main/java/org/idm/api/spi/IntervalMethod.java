package org.idm.api.spi;

import java.util.List;

/** A way to find confidence intervals; a service. Implementations are safe to share between threads. */
public interface IntervalMethod {
    /** Returns the name by which an analysis chooses it. */
    String name();

    /** Returns whether it draws resamples, so that asking for none turns it off. */
    default boolean resamples() {
        return true;
    }

    /**
     * Returns the uncertainty of each estimate, in order.
     *
     * @throws org.idm.api.InvalidInputException if the method does not apply to the model
     */
    List<Uncertainty> assess(Estimates estimates, IntervalContext context);
}
