package org.idm.parametric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.HazardFamily;
import org.idm.api.Transition;
import org.idm.api.spi.Adjustment;
import org.junit.jupiter.api.Test;

class CoordinatesTest {
    private static final Cohort COHORT = Cohort.of(Samples.weibull(Clock.FORWARD, 50, 1));

    private static Submodel submodel(Transition transition, HazardFamily family, double... values) {
        AtRisk atRisk = new AtRisk(
                COHORT,
                new Regressors(COHORT, Adjustment.DEFAULT).predictor(transition, COHORT),
                Optional.empty(),
                Clock.FORWARD,
                false,
                new double[0]);
        return new Submodel(atRisk, family, atRisk.sample(COHORT), values, new double[0]);
    }

    private static Coordinates of(List<Submodel> submodels, String shared) {
        return new Coordinates(
                submodels,
                new ModelForm(submodels.stream().map(own -> own.family).toList(), Clock.FORWARD, shared, false));
    }

    @Test
    void aSharedParameterIsOneVariable() {
        HazardFamily weibull = Samples.CATALOG.family("weibull");
        List<Submodel> both = List.of(
                submodel(Transition.PROGRESSION, weibull, 0.5, 1.4),
                submodel(Transition.DIRECT_DEATH, weibull, 0.2, 1.4));
        Coordinates coordinates = of(both, "shape");
        assertEquals(3, coordinates.size());
        assertArrayEquals(
                new double[] {0.2, 1.4},
                coordinates.decode(coordinates.origin(), both).orElseThrow().get(1).values,
                1e-14);
        assertEquals(Optional.empty(), coordinates.decode(new double[] {1000, 0, 0}, both));
    }

    @Test
    void aShareIsItsLogitAndStaysAtZero() {
        List<Submodel> one = List.of(submodel(Transition.PROGRESSION, new Mixture(), 0.2, 1));
        assertArrayEquals(new double[] {Math.log(0.25), 0}, of(one, null).origin(), 1e-15);
        assertEquals(0.5, of(one, null).decode(new double[2], one).orElseThrow().get(0).values[0]);
        assertEquals(
                1,
                of(List.of(submodel(Transition.PROGRESSION, new Mixture(), 0, 1)), null)
                        .size());
    }
}
