package org.idm.simulation.model;

import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;

/** Guards on the numbers of a design, which reject NaN too. A name is a text or a setting. */
public final class Checks {
    private Checks() {}

    public static double positive(Object name, double value) {
        Refusal.INVALID_VALUE.unless(
                value > 0 && Double.isFinite(value), name, " must be above 0, not " + Text.number(value));
        return value;
    }

    public static double nonNegative(Object name, double value) {
        Refusal.INVALID_VALUE.unless(
                value >= 0 && Double.isFinite(value), name, " must be 0 or more, not " + Text.number(value));
        return value;
    }

    public static int count(Object name, long value, int most) {
        Refusal.INVALID_VALUE.unless(
                value >= 1 && value <= most, name, " must be from 1 to " + most + ", not " + value);
        return (int) value;
    }
}
