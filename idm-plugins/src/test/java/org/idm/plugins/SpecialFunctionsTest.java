package org.idm.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class SpecialFunctionsTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/gengamma.csv")
    void generalisedGammaMatchesRInBothTails(double q, double w, double cumulative) {
        assertEquals(
                cumulative, new GeneralizedGamma().hazard(0, 1, q).cumulativeHazard(Math.exp(w)), 1e-9 * cumulative);
    }

    /** For a shape a near 0, the survival is a·E1(x); E1(1) is from Abramowitz and Stegun, table 5.1. */
    @Test
    void gammaKeepsItsDigitsAsTheShapeVanishes() {
        assertEquals(
                -Math.log(1e-12 * 0.219383934), new Gamma().hazard(1e-12, 1).cumulativeHazard(1), 1e-8);
    }

    @Test
    void splineIsTheSumOfItsBasis() {
        Hazard hazard = new Spline()
                .withSettings(Map.of("knot_times", List.of(1.0, Math.exp(1), Math.exp(3))))
                .hazard(-2, 1.2, 0.05);
        for (double x : new double[] {-1, 0.5, 2, 5}) {
            double basis = Math.pow(Math.max(0, x - 1), 3)
                    - 2.0 / 3 * Math.pow(Math.max(0, x), 3)
                    - Math.pow(Math.max(0, x - 3), 3) / 3;
            assertEquals(-2 + 1.2 * x + 0.05 * basis, Math.log(hazard.cumulativeHazard(Math.exp(x))), 1e-12);
        }
        assertTrue(hazard.defect().isEmpty());
    }

    @Test
    void splineThatDipsBetweenKnotsHasADefect() {
        HazardFamily family =
                new Spline().withSettings(Map.of("knot_times", List.of(1.0, Math.exp(1), Math.exp(2), Math.exp(3))));
        // At the knots the slope of log H is 1.3, 0.3, 0.3 and 1.3; midway between the inner ones it is −0.2.
        Hazard hazard = family.hazard(0, 1.3, 1, -1);
        assertTrue(hazard.hazard(Math.exp(1)) > 0 && hazard.hazard(Math.exp(2)) > 0);
        assertTrue(hazard.defect().orElseThrow().contains("negative"));
    }
}
