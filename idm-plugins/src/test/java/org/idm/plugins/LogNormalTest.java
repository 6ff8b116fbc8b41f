package org.idm.plugins;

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
}
