package org.idm.api.spi;

import java.util.List;
import org.idm.api.ResultRow;

/** What an {@link IntervalMethod} knows about one estimate. */
public interface Uncertainty {
    /** Returns the row with its standard error and interval, or with a note on why they are missing. */
    ResultRow describe(ResultRow row);

    /** Returns the uncertainty of this estimate minus the reference's, assessed by the same method. */
    Uncertainty minus(Uncertainty reference);

    /** Returns further rows that go with this one, such as a simultaneous band. */
    default List<ResultRow> companions(ResultRow row) {
        return List.of();
    }
}
