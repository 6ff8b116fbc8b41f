package org.idm.plugins;

import org.junit.jupiter.api.Test;

class GammaTest {
    /** R: H is -pgamma(t,1.7,0.4,lower=FALSE,log=TRUE), and h is dgamma(t,1.7,0.4)/pgamma(t,1.7,0.4,lower=FALSE). */
    @Test
    void agreesWithR() {
        HazardValues.check(
                new Gamma().hazard(1.7, 0.4),
                0.01,
                5.4147700297677e-05,
                0.0091917261667265,
                2,
                0.31924830032031,
                0.23283267415667,
                60,
                21.651141950554,
                0.38879486932261);
    }
}
