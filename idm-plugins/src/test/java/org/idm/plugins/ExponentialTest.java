package org.idm.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.idm.api.Hazard;
import org.junit.jupiter.api.Test;

class ExponentialTest {
    /** R: H is -pexp(t,0.3,lower=FALSE,log=TRUE), and h is dexp(t,0.3)/pexp(t,0.3,lower=FALSE). */
    @Test
    void agreesWithR() {
        HazardValues.check(new Exponential().hazard(0.3), 0.01, 0.003, 0.3, 2, 0.6, 0.3, 60, 18, 0.3);
    }

    @Test
    void aRateOfZeroIsNoHazard() {
        assertEquals(Hazard.zero(), new Exponential().hazard(0));
    }
}
