package org.idm.api;

/** The three transitions of the illness-death model. */
public enum Transition {
    /** 0→1. */
    PROGRESSION("01"),
    /** 0→2. */
    DIRECT_DEATH("02"),
    /** 1→2. */
    DEATH_AFTER_PROGRESSION("12");

    private final String code;

    Transition(String code) {
        this.code = code;
    }

    /** Returns the two digits that stand for the transition in result rows, such as {@code 01}. */
    public String code() {
        return code;
    }

    /** Returns the transition as messages write it, such as {@code 0->1}. */
    public String arrow() {
        return code.charAt(0) + "->" + code.charAt(1);
    }
}
