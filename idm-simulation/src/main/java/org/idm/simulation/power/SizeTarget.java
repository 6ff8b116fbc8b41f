package org.idm.simulation.power;

import org.idm.api.estimand.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * The power for which a size is sought.
 *
 * @param scaled whose events are scaled; null for the patients, and all events with them
 */
public record SizeTarget(
        @Nullable Endpoint scaled, double power, @Nullable Goal goal) {
    public String noun() {
        return scaled == null ? "patient" : scaled.event();
    }
}
