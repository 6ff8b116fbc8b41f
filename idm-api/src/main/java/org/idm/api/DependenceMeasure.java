package org.idm.api;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * A number that says how strongly PFS and OS depend on each other; a service. It sees only the joint law, so it works
 * with every estimator, horizon and interval method. Implementations are safe to share between threads.
 */
public interface DependenceMeasure {
    /** Returns the name used in options and result rows: lower-case letters, digits and hyphens. */
    String name();

    /**
     * Returns the measure of this law.
     *
     * @throws UndefinedException if it does not exist; let those of the law pass
     */
    double value(JointDistribution law);

    /** Returns the values that the measure can take, which intervals respect. The default is −1 to 1. */
    default Range range() {
        return Range.CORRELATION;
    }

    /** Returns a one-line definition, shown by {@code idm plugins}. */
    default String description() {
        return "";
    }

    /** Returns the names of the settings, which users give in brackets, as in {@code upper-tail(q=0.9)}. */
    default Set<String> settingNames() {
        return Set.of();
    }

    /**
     * Returns the measure with these settings. Its rows are named as the user wrote it.
     *
     * @param settings those that were given, by names among {@link #settingNames}; a single number is a list of one
     * @throws InvalidInputException if a value is impossible
     */
    default DependenceMeasure withSettings(Map<String, List<Double>> settings) {
        return this;
    }

    /** Returns whether it gives way to another measure of its name, where two of one name are otherwise an error. */
    default boolean yieldsName() {
        return false;
    }

    /** Returns what people should call it in sentences, tables and charts, such as "AUC at one year". The default is its name. */
    default String label() {
        return "";
    }

    /** Returns the latest time that it looks at, if it is local in time. It then gets one row, with that time as t, and a law that is cut off just after it. */
    default OptionalDouble latestTime() {
        return OptionalDouble.empty();
    }
}
