package org.idm.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.idm.api.text.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatientTest {
    @Test
    void aDeathAtThePfsTimeIsDirect() {
        Patient patient = Patient.of(3, false, 3, true);
        assertTrue(patient.pfsEvent() && patient.made(Transition.DIRECT_DEATH));
        assertFalse(patient.made(Transition.PROGRESSION));
        assertTrue(Patient.of(3, true, 3, false).made(Transition.PROGRESSION));
    }

    @Test
    void refusesImpossibleTimes() {
        assertThrows(InvalidInputException.class, () -> Patient.of(Double.NaN, true, 1, true));
        assertThrows(InvalidInputException.class, () -> Patient.of(2, true, 1, true));
        assertThrows(InvalidInputException.class, () -> Patient.of(0, true, 1, true));
        assertThrows(
                InvalidInputException.class, () -> Patient.of(2, true, 3, true).withEntry(2));
        assertThrows(
                InvalidInputException.class,
                () -> Patient.of(2, true, 3, true).withEntry(1).withLastClear(0.5));
        assertThrows(
                InvalidInputException.class,
                () -> Patient.of(2, true, 3, true).withLastClear(0.5).withEntry(1));
    }

    @Test
    void aLastClearVisitCountsOnlyIfItLeavesAGap() {
        assertTrue(Patient.of(2, true, 3, true).withLastClear(2).lastClear().isEmpty());
        assertEquals(
                OptionalDouble.of(2),
                Patient.of(2, false, 3, true).withLastClear(2).lastClear());
    }

    @Test
    void groupsAreOrderedByValueIfAllAreNumbers() {
        Cohort one = Cohort.of(List.of(Patient.of(1, true, 1, true)));
        assertEquals(
                List.of("2", "10"),
                List.copyOf(Trial.of(Map.of("10", one, "2", one)).groups().keySet()));
        assertEquals(
                List.of("a", "B"),
                List.copyOf(Trial.of(Map.of("B", one, "a", one)).groups().keySet()));
    }

    @Test
    void aRowNeverHoldsNaN() {
        assertThrows(IllegalArgumentException.class, () -> ResultRow.of("all", null, Quantity.of("x"), Double.NaN));
    }

    @Property(seed = "1", tries = 200)
    void exactTextReadsBack(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits);
        net.jqwik.api.Assume.that(Double.isFinite(value));
        assertEquals(value + 0.0, Double.parseDouble(Text.exact(value)));
    }

    @ParameterizedTest
    @CsvSource({"0.1,0.1", "1825,1825", "0.30000000000000004,0.30000000000000004", "2.5000,2.5"})
    void exactTextIsNoLongerThanItMustBe(double value, String text) {
        assertEquals(text, Text.exact(value));
    }
}
