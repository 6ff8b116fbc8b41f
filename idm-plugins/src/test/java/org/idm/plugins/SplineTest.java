package org.idm.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.idm.api.HazardFamily;
import org.junit.jupiter.api.Test;

class SplineTest {
    private static final HazardFamily SPLINE = new Spline().withSettings(Map.of("knot_times", List.of(1.0, 3.0, 9.0)));

    /** Royston and Parmar's basis (2002, section 2.2), written out in R. */
    @Test
    void agreesWithTheTruncatedPowerBasis() {
        HazardValues.check(
                SPLINE.hazard(-2, 1.5, 0.1),
                0.01,
                0.00013533528323661,
                0.020300292485492,
                2,
                0.37646490053466,
                0.26878314819377,
                60,
                21.259589347671,
                0.40319353733941);
    }

    @Test
    void aFallingCumulativeHazardIsADefect() {
        assertTrue(SPLINE.hazard(-2, 1.5, 1).defect().isPresent());
        assertEquals(Optional.empty(), SPLINE.hazard(-2, 1.5, 0.1).defect());
    }

    /** Without inner knots it is the Weibull H = exp(gamma0)·t^gamma1. */
    @Test
    void anInfiniteTimeGivesTheLimits() {
        HazardFamily line = new Spline().withSettings(Map.of("knot_times", List.of(2.0, 5.0)));
        double never = Double.POSITIVE_INFINITY;
        assertEquals(never, line.hazard(-1, 0.5).cumulativeHazard(never));
        assertEquals(0, line.hazard(-1, 0.5).hazard(never));
        assertEquals(Math.exp(-1), line.hazard(-1, 1).hazard(never), 1e-15);
        assertEquals(never, line.hazard(-1, 2).hazard(never));
    }
}
