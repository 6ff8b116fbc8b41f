package org.idm.api;

import java.util.OptionalDouble;

/**
 * Any hazard of death after progression, h12(t, u). It takes the time since progression in place of t = u + elapsed,
 * because t − u would lose its digits just after the progression.
 */
@FunctionalInterface
public interface PostProgressionHazard {
    /**
     * Returns the hazard, at least 0, when {@code elapsed} &gt; 0 has passed since a progression at the given time.
     *
     * @param progressionTime when the patient progressed
     * @param elapsed the time since then
     */
    double hazard(double progressionTime, double elapsed);

    /**
     * Returns the integral of the hazard from the progression over {@code elapsed}, or nothing to have it computed.
     *
     * @param progressionTime when the patient progressed
     * @param elapsed the time since then
     */
    default OptionalDouble cumulativeHazard(double progressionTime, double elapsed) {
        return OptionalDouble.empty();
    }
}
