package org.idm.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class PreciseTest {
    @Test
    void bothAgreeWithTheJdk() {
        for (double size = 1e-300; size < 700; size *= 1.37) {
            for (double x : new double[] {size, -size}) {
                assertEquals(Math.expm1(x), Precise.expm1(x), 1e-15 * Math.abs(Math.expm1(x)));
                assertEquals(Math.log1p(x), Precise.log1p(x), x > -1 ? 1e-15 * Math.abs(Math.log1p(x)) : 0);
            }
        }
        assertEquals(-1, Precise.expm1(Double.NEGATIVE_INFINITY));
        assertEquals(Double.POSITIVE_INFINITY, Precise.log1p(Double.POSITIVE_INFINITY));
    }
}
