package org.idm.parametric.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.Parameter;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.spi.Adjustment;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.numeric.Vectors;
import org.idm.parametric.Mixture;
import org.idm.parametric.Samples;
import org.idm.parametric.covariates.Regressors;
import org.idm.parametric.fit.PreparedModel;
import org.idm.parametric.transition.AtRisk;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;
import org.junit.jupiter.api.Test;

class CoordinatesTest {
    private static final Cohort COHORT = Cohort.of(Samples.weibull(Clock.FORWARD, 50, 1));

    private static AtRisk atRisk(Transition transition, Cohort cohort) {
        return new AtRisk(
                cohort,
                new Regressors(cohort, Adjustment.DEFAULT).predictor(transition, cohort),
                Optional.empty(),
                Clock.FORWARD,
                false,
                false,
                new double[0]);
    }

    private static Submodel submodel(Transition transition, HazardFamily family, double... values) {
        AtRisk atRisk = atRisk(transition, COHORT);
        return new Submodel(atRisk, family, atRisk.sample(COHORT), values, new double[0], Frailty.NONE);
    }

    private static Coordinates of(List<Submodel> submodels, String shared) {
        return new Coordinates(
                submodels,
                new ModelForm(
                        submodels.stream().map(submodel -> submodel.family).toList(),
                        Clock.FORWARD,
                        shared,
                        false,
                        false));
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

    /** S = 1 / (1 + rate·t^shape), in which no parameter is a plain scale or multiplies the hazard. */
    private static final class Odds implements HazardFamily {
        @Override
        public String name() {
            return "odds";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(Parameter.positive("shape"), Parameter.positive("rate"));
        }

        @Override
        public double[] start(double rate) {
            return new double[] {1, rate};
        }

        @Override
        public Hazard hazard(double... p) {
            return Hazard.of(
                    t -> p[0] / t / (1 + Math.pow(t, -p[0]) / p[1]), t -> Math.log1p(p[1] * Math.pow(t, p[0])));
        }
    }

    /** Returns H at a time of the data after one step from the start, in variables and units that the data's unit gave. */
    private static double afterStep(HazardFamily given, double unit, double length) {
        Cohort cohort = Cohort.of(Samples.weibull(Clock.FORWARD, 50, 1).stream()
                .map(p -> Patient.of(unit * p.pfs(), p.pfsEvent(), unit * p.os(), p.osEvent()))
                .toList());
        AtRisk atRisk = atRisk(Transition.PROGRESSION, cohort);
        List<Submodel> start =
                List.of(Submodel.start(atRisk, PreparedModel.adapt(given, atRisk, cohort), atRisk.sample(cohort)));
        Coordinates coordinates = of(start, null);
        return coordinates
                .decode(Vectors.plus(coordinates.origin(), length, coordinates.units()), start)
                .orElseThrow()
                .get(0)
                .hazard()
                .cumulativeHazard(0.9 * unit);
    }

    @Test
    void aStepGivesTheSameHazardInAnyTimeUnit() {
        for (String name :
                List.of("spline", "spline(knots=3)", "cure:spline", "odds", "cure:odds", "weibull", "gengamma")) {
            HazardFamily family = Samples.CATALOG.with(new Odds()).family(name);
            for (double length : new double[] {-0.7, 0.3, 1.5}) {
                assertEquals(1, afterStep(family, 365.25, length) / afterStep(family, 1, length), 1e-7, name);
            }
        }
    }
}
