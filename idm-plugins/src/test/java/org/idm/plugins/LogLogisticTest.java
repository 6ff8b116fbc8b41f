package org.idm.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class LogLogisticTest {
    /** R: H is -plogis(log(t),log(2),1/3.5,lower=FALSE,log=TRUE), and h is dlogis(log(t),log(2),1/3.5)/plogis(log(t),log(2),1/3.5,lower=FALSE)/t. */
    @Test
    void agreesWithR() {
        HazardValues.check(
                new LogLogistic().hazard(3.5, 2),
                0.01,
                8.8388347257693e-09,
                3.0935921403474e-06,
                2,
                0.69314718055995,
                0.875,
                60,
                11.904197597802,
                0.058332938885599);
    }

    @Test
    void momentsEndAtTheShape() {
        assertEquals(OptionalDouble.of(3.5), new LogLogistic().hazard(3.5, 2).tailIndex());
    }
}
