package org.idm.api.spi;

/** The chances of a patient's further course. Times are finite, and in the order of the arguments. */
public interface Prognosis {
    /** Returns P(progression-free at t | progression-free at s). */
    double stayFree(double s, double t);

    /** Returns P(a progression in (s, by], and alive at t | progression-free at s). */
    double progressAndLive(double s, double by, double t);

    /** Returns P(alive at t | a progression at u, and alive at s). */
    double stayAlive(double u, double s, double t);

    /** Returns whether the time of a progression has no bearing on what follows. */
    default boolean isMarkov() {
        return false;
    }
}
