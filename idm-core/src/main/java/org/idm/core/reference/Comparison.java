package org.idm.core.reference;

/** One expectation of a reference case, beside what was found. */
public record Comparison(String subject, String expected, String found, String tolerance, boolean holds) {
    public static Comparison of(String subject, String expected, String found, boolean holds) {
        return new Comparison(subject, expected, found, "", holds);
    }

    @Override
    public String toString() {
        return subject + ": expected " + expected + (tolerance.isEmpty() ? "" : " within " + tolerance) + ", found "
                + found;
    }
}
