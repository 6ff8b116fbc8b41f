package org.idm.api;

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
}
