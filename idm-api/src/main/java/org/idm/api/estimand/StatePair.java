package org.idm.api.estimand;

/** The states of a transition probability: the one that is given at s, and the one asked for at t. */
public enum StatePair {
    FREE_FREE(0, 0),
    FREE_PROGRESSED(0, 1),
    FREE_DEAD(0, 2),
    PROGRESSED_PROGRESSED(1, 1),
    PROGRESSED_DEAD(1, 2);

    public final int from;
    public final int to;

    StatePair(int from, int to) {
        this.from = from;
        this.to = to;
    }
}
