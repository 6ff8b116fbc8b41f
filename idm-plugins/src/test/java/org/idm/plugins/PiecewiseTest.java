package org.idm.plugins;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.idm.api.InvalidInputException;
import org.junit.jupiter.api.Test;

class PiecewiseTest {
    /** R: H is 0.1*pmin(t,2)+0.3*pmax(0,t-2), and h is ifelse(t<=2,0.1,0.3). */
    @Test
    void agreesWithR() {
        HazardValues.check(
                new Piecewise().withSettings(Map.of("cuts", List.of(2.0))).hazard(0.1, 0.3),
                0.01,
                0.001,
                0.1,
                2,
                0.2,
                0.1,
                60,
                17.6,
                0.3);
    }

    @Test
    void cutsMustAscend() {
        assertThrows(
                InvalidInputException.class, () -> new Piecewise().withSettings(Map.of("cuts", List.of(2.0, 1.0))));
    }
}
