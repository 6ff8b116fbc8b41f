package org.idm.api;

import java.util.Locale;

/** The time on which the hazard of death after progression runs. */
public enum Clock {
    /** Time since the start of the trial, h12(t): the Markov model. */
    FORWARD,
    /** Time since the progression at u, h12(t − u): the semi-Markov model. */
    RESET;

    /** Returns {@code forward} or {@code reset}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the clock with this label, or throws {@link InvalidInputException}. */
    public static Clock parse(String label) {
        for (Clock clock : values()) {
            if (clock.label().equalsIgnoreCase(label)) {
                return clock;
            }
        }
        throw new InvalidInputException("unknown clock '" + label + "'; use forward or reset");
    }
}
