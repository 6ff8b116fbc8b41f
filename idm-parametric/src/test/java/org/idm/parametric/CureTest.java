package org.idm.parametric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.idm.api.Clock;
import org.idm.api.LifeTable;
import org.idm.api.Patient;
import org.idm.api.Person;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.core.Analysis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CureTest {
    private static final String MODEL = "cure:weibull,exponential,exponential";

    private static Results fit(String h01, double followUp, long seed) {
        return Samples.run(
                Samples.POINTS
                        .withModels(MODEL, "weibull,exponential,exponential")
                        .withIntervals("delta"),
                Samples.draw(h01, "exponential(rate=0.02)", "exponential(rate=1)", Clock.FORWARD, 400, followUp, seed));
    }

    @Test
    void aPlateauIdentifiesTheShare() {
        Results results = fit("cure:weibull(cured=0.4,rate=1,shape=1.3)", 8, 1);
        ResultRow cured = Samples.row(results, MODEL, "01.cured");
        assertTrue(
                cured.lower().orElseThrow() < 0.4
                        && cured.upper().orElseThrow() > 0.4
                        && cured.note().isEmpty(),
                cured.toString());
    }

    @Test
    void shortFollowUpDoesNot() {
        Results results = fit("cure:weibull(cured=0.4,rate=1,shape=1.3)", 0.7, 1);
        assertTrue(Samples.note(results, "cure-not-identified").contains("0->1"));
        assertTrue(Samples.row(results, MODEL, "mean_os").note().orElseThrow().contains("too short"));
    }

    /** Everyone leaves state 0, so the fit is that of the family alone, with one parameter more. */
    @Test
    void aShareOfZeroIsAnOrdinaryResult() {
        Results results = fit("weibull(rate=1,shape=1.3)", 100, 2);
        assertEquals(0, Samples.value(results, MODEL, "01.cured"));
        assertEquals(
                Samples.value(results, "weibull,exponential,exponential", "aic") + 2,
                Samples.value(results, MODEL, "aic"),
                1e-6);
        assertTrue(results.notes().stream().noneMatch(note -> note.code().equals("flat-likelihood")));
    }

    /** Under a flat table, a constant excess is the crude rate less the table's, or 0. */
    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.6})
    void aConstantExcessHasItsClosedForm(double population) {
        List<Patient> patients = Samples.weibull(Clock.FORWARD, 200, 1);
        Analysis plain = Samples.POINTS.withModels("exponential");
        Results crude = Samples.run(plain, patients);
        Results excess = Samples.run(
                plain.withLifeTable(LifeTable.of(0, population)).withTimeUnit("years"),
                patients.stream()
                        .map(patient -> patient.withPerson(Person.of(50, "")))
                        .toList());
        for (String name : List.of("02.rate", "12.rate")) {
            assertEquals(
                    Math.max(0, Samples.value(crude, "exponential", name) - population),
                    Samples.value(excess, "exponential", name),
                    1e-7);
        }
        assertEquals(
                population > 0.1,
                excess.notes().stream().anyMatch(note -> note.code().equals("healthier-than-population")));
        assertEquals(
                population < 0.1,
                Math.abs(Samples.value(crude, "exponential", "aic") - Samples.value(excess, "exponential", "aic"))
                        < 1e-6);
    }
}
