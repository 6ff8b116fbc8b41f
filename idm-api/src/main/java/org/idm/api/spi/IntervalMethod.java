package org.idm.api.spi;

import java.util.List;
import java.util.stream.IntStream;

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

    /** Returns the uncertainty of each estimate minus the reference's at the same index. Together they may cost less than one by one. */
    default List<Uncertainty> differences(List<Uncertainty> own, List<Uncertainty> reference) {
        return IntStream.range(0, own.size())
                .mapToObj(k -> own.get(k).minus(reference.get(k)))
                .toList();
    }
}
