package org.idm.api.spi;

import java.util.Map;
import java.util.OptionalDouble;
import org.idm.api.Cohort;
import org.idm.api.Results;

/** A check of models against a group's data, made in every analysis; a service. */
public interface Diagnostic {
    /** Adds rows and notes on the group, and on its fits, which are given by model name. The spacing is that of scans which the dates suggest, though no gaps were given. */
    void examine(String group, Cohort cohort, OptionalDouble spacing, Map<String, Fit> fits, Results.Builder results);

    /** The same for endpoints that no patient links. */
    default void examine(
            String group, Unlinked arm, OptionalDouble spacing, Map<String, Fit> fits, Results.Builder results) {}
}
