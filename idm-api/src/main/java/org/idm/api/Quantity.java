package org.idm.api;

import java.io.Serializable;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a result row estimates: a name such as {@code p_01}, and the times s and t where it takes them. Immutable. */
public final class Quantity implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final double s;
    private final double t;

    private Quantity(String name, double s, double t) {
        this.name = name;
        this.s = s;
        this.t = t;
    }

    /** Returns a quantity without times. */
    public static Quantity of(String name) {
        return new Quantity(name, Double.NaN, Double.NaN);
    }

    /**
     * Returns a quantity at time t, or restricted to the horizon t.
     *
     * @param name as in the column {@code quantity}
     * @param t the time, or the second of two
     */
    public static Quantity of(String name, double t) {
        return new Quantity(name, Double.NaN, t + 0.0);
    }

    /**
     * Returns a quantity of two times.
     *
     * @param name as in the column {@code quantity}
     * @param s the first time
     * @param t the time, or the second of two
     */
    public static Quantity of(String name, double s, double t) {
        return new Quantity(name, s + 0.0, t + 0.0);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the first of two times. */
    public OptionalDouble s() {
        return Double.isNaN(s) ? OptionalDouble.empty() : OptionalDouble.of(s);
    }

    /** Returns the only or the second time. */
    public OptionalDouble t() {
        return Double.isNaN(t) ? OptionalDouble.empty() : OptionalDouble.of(t);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Quantity that
                && name.equals(that.name)
                && Double.compare(s, that.s) == 0
                && Double.compare(t, that.t) == 0;
    }

    @Override
    public int hashCode() {
        return (name.hashCode() * 31 + Double.hashCode(s)) * 31 + Double.hashCode(t);
    }

    /** Returns the name, with its times in brackets. */
    @Override
    public String toString() {
        return Double.isNaN(t) ? name : name + "(" + (Double.isNaN(s) ? "" : s + ", ") + t + ")";
    }
}
