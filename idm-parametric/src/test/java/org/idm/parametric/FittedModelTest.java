package org.idm.parametric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.Hazard;
import org.idm.api.InvalidInputException;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.core.FittedModel;
import org.idm.core.FittedParameter;
import org.junit.jupiter.api.Test;

class FittedModelTest {
    private static final List<Patient> PATIENTS = Samples.weibull(Clock.RESET, 200, 3);

    private static FittedModel fit(String model, List<Patient> patients) {
        return Samples.POINTS
                .withModels(model)
                .fit(Trial.of(Cohort.of(patients)))
                .model(Trial.ALL, model);
    }

    /** A constant hazard is events over time at risk, with the variance rate² / events. */
    @Test
    void constantHazardsHaveTheirClosedForms() {
        FittedModel fit = fit("exponential", PATIENTS);
        int events = fit.cohort().events(Transition.PROGRESSION);
        double rate = events / PATIENTS.stream().mapToDouble(Patient::pfs).sum();
        assertEquals(rate, fit.parameters().get(0).estimate(), 1e-14);
        assertArrayEquals(new double[] {rate * rate / events, 0, 0}, fit.covariance()[0], 1e-9);
        double leaving = rate + fit.parameters().get(1).estimate();
        double late = fit.parameters().get(2).estimate();
        DoubleUnaryOperator alive =
                t -> Math.exp(-leaving * t) + rate * (Math.exp(-leaving * t) - Math.exp(-late * t)) / (late - leaving);
        assertEquals(alive.applyAsDouble(2), fit.survival(Patient.of(1, false, 1, false), 3), 1e-9);
        assertEquals(
                alive.applyAsDouble(2) / alive.applyAsDouble(1), fit.survival(Patient.of(1, false, 2, false), 3), 1e-9);
        assertEquals(Math.exp(-late), fit.survival(Patient.of(1, true, 2, false).withLastClear(0.5), 3), 1e-9);
        assertEquals(Math.exp(-2 * leaving), fit.progressionFreeSurvival(Patient.of(1, false, 1, false), 3), 1e-12);
        assertThrows(InvalidInputException.class, () -> fit.survival(Patient.of(1, true, 2, true), 3));
        assertThrows(InvalidInputException.class, () -> fit.survival(Patient.of(1, true, 2, false), 1.5));
    }

    @Test
    void theResetClockCountsFromTheProgression() {
        FittedModel fit = fit("weibull/reset/entry", PATIENTS);
        Hazard late = fit.hazards().hazard(Transition.DEATH_AFTER_PROGRESSION);
        assertEquals(
                Math.exp(-Math.exp(0.5 * fit.hazards().entryEffect())
                        * (late.cumulativeHazard(2.5) - late.cumulativeHazard(1.5))),
                fit.survival(Patient.of(0.5, true, 2, false), 3),
                1e-12);
    }

    @Test
    void aSharedParameterIsListedOnce() {
        List<FittedParameter> parameters = fit("weibull/shared=shape", PATIENTS).parameters();
        assertEquals(
                List.of("01.rate", "01.shape", "02.rate", "12.rate"),
                parameters.stream().map(FittedParameter::name).toList());
        assertEquals(List.of(Transition.values()), parameters.get(1).transitions());
    }

    @Test
    void anotherPatientNeedsNoRefit() {
        List<Patient> patients = IntStream.range(0, 200)
                .mapToObj(i -> PATIENTS.get(i).withCovariates(Covariates.none().with("site", i % 2 == 0 ? "a" : "b")))
                .toList();
        Covariates b = Covariates.none().with("site", "b");
        FittedModel mix = fit("lognormal", patients);
        assertEquals(
                Samples.run(Samples.POINTS.withModels("lognormal").withPatient(b), patients)
                        .models()
                        .get(Trial.ALL)
                        .get("lognormal"),
                mix.forPatient(b).spec());
        assertEquals(Optional.of("b"), mix.parameters().get(2).level());
        assertThrows(UndefinedException.class, mix::hazards);
    }

    @Test
    void aRefitIsTheFitOfItsWeights() {
        FittedModel resample = fit("gamma", PATIENTS).resample(4);
        Cohort drawn = resample.cohort();
        assertEquals(
                Samples.POINTS
                        .withModels("gamma")
                        .fit(Trial.of(drawn))
                        .model(Trial.ALL, "gamma")
                        .logLikelihood(),
                resample.logLikelihood(),
                1e-6);
        assertEquals(drawn, fit("exponential", PATIENTS).resample(4).cohort());
        assertNotEquals(drawn, resample.resample(5).cohort());
    }
}
