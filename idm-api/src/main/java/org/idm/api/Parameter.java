package org.idm.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The name and domain of one parameter of a hazard family. Elements of a vector are named {@code rates[1]}, … */
public final class Parameter {
    /** The values that a parameter may take. All are finite. */
    public enum Domain {
        /** Above 0. */
        POSITIVE,
        /** 0 or above. */
        NON_NEGATIVE,
        /** Any real number. */
        REAL
    }

    private final String name;
    private final Domain domain;
    private final boolean belowOne;

    private Parameter(String name, Domain domain, boolean belowOne) {
        this.name = name;
        this.domain = domain;
        this.belowOne = belowOne;
    }

    /** Returns a parameter that is above 0. */
    public static Parameter positive(String name) {
        return new Parameter(name, Domain.POSITIVE, false);
    }

    /** Returns a parameter that is 0 or above. */
    public static Parameter nonNegative(String name) {
        return new Parameter(name, Domain.NON_NEGATIVE, false);
    }

    /** Returns a parameter that may be any real number. */
    public static Parameter real(String name) {
        return new Parameter(name, Domain.REAL, false);
    }

    /**
     * Returns this parameter, limited to values below 1: {@code Parameter.nonNegative("cured").belowOne()} is a share
     * that may be 0. It is fitted on the logit scale, and its intervals stay between 0 and 1.
     *
     * @throws InvalidInputException if it may be negative
     */
    public Parameter belowOne() {
        if (domain == Domain.REAL) {
            throw new InvalidInputException(
                    "only a positive or non-negative parameter can be limited to below 1, and " + name + " is neither");
        }
        return new Parameter(name, domain, true);
    }

    /** Returns the name used in specifications and result rows. */
    public String name() {
        return name;
    }

    /** Returns the domain, as far as its lower end goes; {@link #range} also has the upper. */
    public Domain domain() {
        return domain;
    }

    /** Returns the range of its intervals: {@link Range#PROBABILITY} for one that is {@link #belowOne}. */
    public Range range() {
        return belowOne ? Range.PROBABILITY : domain == Domain.REAL ? Range.REAL : Range.POSITIVE;
    }

    /**
     * Returns whether the value is finite and in the domain.
     *
     * @param value any number; NaN is never allowed
     */
    public boolean allows(double value) {
        return Double.isFinite(value)
                && !(belowOne && value >= 1)
                && (domain == Domain.REAL || value > 0 || (value == 0 && domain == Domain.NON_NEGATIVE));
    }

    /** Returns the name with its domain, such as {@code shape > 0}. */
    @Override
    public String toString() {
        if (belowOne) {
            return (domain == Domain.POSITIVE ? "0 < " : "0 <= ") + name + " < 1";
        }
        return switch (domain) {
            case POSITIVE -> name + " > 0";
            case NON_NEGATIVE -> name + " >= 0";
            case REAL -> name;
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Parameter that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(name, domain, belowOne);
    }
}
