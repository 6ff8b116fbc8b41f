package org.idm.api.estimand;

import java.util.Arrays;

/** The ways to allow for patients who took the other arm's treatment. Each is a suffix of a model. */
public enum SwitchMethod {
    RPSFT(
            "rpsft",
            "the rank-preserving structural failure time model",
            "the treatment stretches time by one factor, whenever it starts"),
    TWO_STAGE(
            "two-stage",
            "the two-stage method",
            "patients switch at progression, and that no unmeasured prognosis decides who does"),
    ON_SWITCH(
            "on-switch",
            "a hazard of 1->2 that changes at the switch",
            "no unmeasured prognosis decides who switches, or when");

    public final String suffix;
    public final String words;
    public final String assumption;

    SwitchMethod(String suffix, String words, String assumption) {
        this.suffix = suffix;
        this.words = words;
        this.assumption = assumption;
    }

    /** Returns whether the model is fitted to the times that patients would have had. No formula then has its errors. */
    public boolean changesTimes() {
        return this != ON_SWITCH;
    }

    public static SwitchMethod named(String suffix) {
        return Arrays.stream(values())
                .filter(method -> method.suffix.equals(suffix))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(suffix));
    }
}
