package org.idm.plugins;

import org.junit.jupiter.api.Test;

class WeibullTest {
    /** R: H is -pweibull(t,0.5,16,lower=FALSE,log=TRUE), and h is dweibull(t,0.5,16)/pweibull(t,0.5,16,lower=FALSE). */
    @Test
    void agreesWithR() {
        HazardValues.check(
                new Weibull().hazard(0.25, 0.5),
                0.01,
                0.025,
                1.25,
                2,
                0.35355339059327,
                0.088388347648318,
                60,
                1.9364916731037,
                0.016137430609198);
    }
}
