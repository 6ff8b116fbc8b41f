package org.idm.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.idm.api.Hazard;

/** Holds a hazard to reference values. */
final class HazardValues {
    private HazardValues() {}

    /** Takes triples of t, H(t) and h(t). */
    static void check(Hazard hazard, double... values) {
        for (int i = 0; i < values.length; i += 3) {
            double t = values[i];
            assertEquals(1, hazard.cumulativeHazard(t) / values[i + 1], 1e-11, "H at " + t);
            assertEquals(1, hazard.hazard(t) / values[i + 2], 1e-11, "h at " + t);
        }
    }
}
