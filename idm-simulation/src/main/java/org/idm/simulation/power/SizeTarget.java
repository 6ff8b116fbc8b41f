package org.idm.simulation.power;

import org.idm.api.estimand.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * The power for which a size is sought.
 *
 * @param scaled whose events are scaled; null for the patients, and all events with them
 * @param goal the name of a test, or a word for any or all of them
 */
public record SizeTarget(
        @Nullable Endpoint scaled, double power, @Nullable String goal) {
    public String noun() {
        return scaled == null ? "patient" : scaled.event();
    }
}
