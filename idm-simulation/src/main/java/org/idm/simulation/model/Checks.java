package org.idm.simulation.model;

import org.idm.api.InvalidInputException;
import org.idm.api.text.Text;

/** Guards on the numbers of a design, which reject NaN too. */
public final class Checks {
    private Checks() {}

    public static double positive(String name, double value) {
        require(value > 0 && Double.isFinite(value), name + " must be above 0, not " + Text.number(value));
        return value;
    }

    public static double nonNegative(String name, double value) {
        require(value >= 0 && Double.isFinite(value), name + " must be 0 or more, not " + Text.number(value));
        return value;
    }

    public static int count(String name, long value, int most) {
        require(value >= 1 && value <= most, name + " must be from 1 to " + most + ", not " + value);
        return (int) value;
    }

    public static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new InvalidInputException(otherwise);
        }
    }
}
