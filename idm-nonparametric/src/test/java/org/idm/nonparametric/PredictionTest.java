package org.idm.nonparametric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Trial;
import org.idm.api.UndefinedException;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.FittedModel;
import org.junit.jupiter.api.Test;

class PredictionTest {
    /** At 5, one of the two in state 1 dies. */
    @Test
    void aGapWithoutAnyProgressionInTheDataStillGivesTheMarkovAnswer() {
        FittedModel fit = Analysis.of(Catalog.load())
                .withModels("aalen-johansen")
                .fit(Trial.of(Cohort.of(List.of(
                        Patient.of(2, true, 5, true), Patient.of(1, true, 7, false), Patient.of(9, false, 9, false)))))
                .model(Trial.ALL, "aalen-johansen");
        assertEquals(0.5, fit.survival(Patient.of(4, true, 4, false).withLastClear(3), 6), 1e-15);
        assertThrows(UndefinedException.class, () -> fit.survival(Patient.of(4, true, 4, false), 8));
    }
}
