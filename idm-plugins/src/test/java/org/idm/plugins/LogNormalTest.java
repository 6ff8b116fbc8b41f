package org.idm.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Test;

class LogNormalTest {
    /** R: H is -plnorm(t,1,0.9,lower=FALSE,log=TRUE), and h is dlnorm(t,1,0.9)/plnorm(t,1,0.9,lower=FALSE). */
    @Test
    void agreesWithR() {
        HazardValues.check(
                new LogNormal().hazard(1, 0.9),
                0.01,
                2.3626347190383e-10,
                1.6751490259731e-07,
                2,
                0.45660818768533,
                0.33013961586818,
                60,
                8.1358838767359,
                0.068391075116381);
    }

    /** Commons Numbers' erfc is the reference, through the table's whole range and past its ends. */
    @Test
    void theCumulativeHazardHasThirteenDigits() {
        LogGammaLaw normal = new LogGammaLaw(0);
        for (int i = -700; i <= 700; i++) {
            double w = i * 0.01003;
            double tail = Erfc.value(Math.abs(w) / Math.sqrt(2)) / 2;
            assertEquals(1, normal.cumulativeHazard(w) / (w < 0 ? -Math.log1p(-tail) : -Math.log(tail)), 1e-13);
        }
    }
}
