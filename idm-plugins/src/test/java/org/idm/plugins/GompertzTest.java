package org.idm.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class GompertzTest {
    /** R: H is -5*expm1(-0.1*t), and h is 0.5*exp(-0.1*t). */
    @Test
    void agreesWithR() {
        HazardValues.check(
                new Gompertz().hazard(0.5, -0.1),
                0.01,
                0.004997500833125,
                0.49950024991669,
                2,
                0.90634623461009,
                0.40936537653899,
                60,
                4.9876062391167,
                0.0012393760883332);
    }

    @Test
    void aFallingHazardSparesSome() {
        assertEquals(
                OptionalDouble.of(Double.POSITIVE_INFINITY),
                new Gompertz().hazard(0.5, -0.1).inverseCumulativeHazard(5.1));
    }
}
