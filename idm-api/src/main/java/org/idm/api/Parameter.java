package org.idm.api;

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

    private Parameter(String name, Domain domain) {
        this.name = name;
        this.domain = domain;
    }

    /** Returns a parameter that is above 0. */
    public static Parameter positive(String name) {
        return new Parameter(name, Domain.POSITIVE);
    }

    /** Returns a parameter that is 0 or above. */
    public static Parameter nonNegative(String name) {
        return new Parameter(name, Domain.NON_NEGATIVE);
    }

    /** Returns a parameter that may be any real number. */
    public static Parameter real(String name) {
        return new Parameter(name, Domain.REAL);
    }

    /** Returns the name used in specifications and result rows. */
    public String name() {
        return name;
    }

    /** Returns the domain. */
    public Domain domain() {
        return domain;
    }

    /** Returns whether the value is finite and in the domain. */
    public boolean allows(double value) {
        return Double.isFinite(value)
                && (domain == Domain.REAL || value > 0 || (value == 0 && domain == Domain.NON_NEGATIVE));
    }

    /** Returns the name with its domain, such as {@code shape > 0}. */
    @Override
    public String toString() {
        return switch (domain) {
            case POSITIVE -> name + " > 0";
            case NON_NEGATIVE -> name + " >= 0";
            case REAL -> name;
        };
    }
}
