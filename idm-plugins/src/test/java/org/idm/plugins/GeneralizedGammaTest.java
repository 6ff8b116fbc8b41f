package org.idm.plugins;

import org.junit.jupiter.api.Test;

class GeneralizedGammaTest {
    /** R: H is -pgamma(4*sqrt(t),4,lower=FALSE,log=TRUE), and h is 2/sqrt(t)*dgamma(4*sqrt(t),4)/pgamma(4*sqrt(t),4,lower=FALSE). */
    @Test
    void agreesWithR() {
        HazardValues.check(
                new GeneralizedGamma().hazard(0, 1, 0.5),
                0.01,
                0.00077655281531166,
                0.14311270125224,
                2,
                1.6898366798124,
                0.80767171654178,
                60,
                22.376942103259,
                0.23402921769213);
    }
}
