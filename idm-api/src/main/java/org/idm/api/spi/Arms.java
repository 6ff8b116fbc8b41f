package org.idm.api.spi;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.idm.api.Cohort;

/**
 * The patients of a trial as estimators get them. A resample is the same patients with other weights.
 *
 * @param cohorts by the arm's name, in order
 * @param reference the arm with which the others are compared
 * @param unlinked by the arm's name, if no patient links its endpoints; its cohort is then that of OS
 */
@SuppressWarnings("serial") // The maps are the JDK's.
public record Arms(Map<String, Cohort> cohorts, String reference, Map<String, Unlinked> unlinked)
        implements Serializable {
    public Arms(Map<String, Cohort> cohorts, String reference) {
        this(cohorts, reference, Map.of());
    }

    public static Arms of(String name, Unlinked arm) {
        return new Arms(Map.of(name, arm.os()), name, Map.of(name, arm));
    }

    public static Arms of(String name, Cohort cohort) {
        return new Arms(Map.of(name, cohort), name);
    }

    public Cohort cohort(String arm) {
        return Objects.requireNonNull(cohorts.get(arm), arm);
    }

    /** Returns the trial with each arm's patients as the function gives them. */
    public Arms map(BiFunction<String, Cohort, Cohort> change) {
        Map<String, Cohort> changed = new LinkedHashMap<>(cohorts);
        changed.replaceAll(change);
        return new Arms(Collections.unmodifiableMap(changed), reference);
    }

    /** Returns the trial that has this arm alone. */
    public Arms only(String arm) {
        return unlinked.containsKey(arm) ? of(arm, unlinked.get(arm)) : of(arm, cohort(arm));
    }

    /** Returns the trial that has these arms alone, with the reference among them. */
    public Arms only(Set<String> names) {
        Map<String, Cohort> kept = new LinkedHashMap<>(cohorts);
        kept.keySet().retainAll(names);
        Map<String, Unlinked> apart = new LinkedHashMap<>(unlinked);
        apart.keySet().retainAll(names);
        return new Arms(kept, reference, apart);
    }
}
