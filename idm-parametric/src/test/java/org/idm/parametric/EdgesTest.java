package org.idm.parametric;

import static org.idm.parametric.Samples.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.junit.jupiter.api.Test;

/** Maxima at or toward the edge of a parameter's range. */
class EdgesTest {
    /** The first scan is at 3, so no gap has its middle before 1.5. */
    private static List<Patient> scanned(String h01) {
        return draw(h01, "exponential(rate=0.05)", "exponential(rate=0.3)", Clock.FORWARD, 200, 12, 3).stream()
                .map(p -> {
                    double visit = 3 * Math.ceil(p.pfs() / 3);
                    return (p.made(Transition.PROGRESSION) && visit < p.os()
                                    ? Patient.of(visit, true, p.os(), p.osEvent())
                                    : Patient.of(visit - 3, false, p.os(), p.osEvent()))
                            .withLastClear(visit - 3);
                })
                .toList();
    }

    @Test
    void aPieceWithoutTheMiddleOfAGapStillGetsARate() {
        String pieces = "piecewise(cuts=[1]),exponential,exponential";
        Results results = run(POINTS.withModels(pieces, "exponential"), scanned("exponential(rate=0.3)"));
        assertTrue(value(results, pieces, "log_lik") >= value(results, "exponential", "log_lik"));
        assertEquals(0.3, value(results, pieces, "01.rates[1]"), 0.15);
    }

    @Test
    void aRateWhoseMaximumIsAtZeroIsZeroAndTheRestHaveErrors() {
        List<Patient> patients = scanned("exponential(rate=0.3)").stream()
                .filter(p -> p.pfsEvent() || p.os() > 2)
                .toList();
        String pieces = "exponential,piecewise(cuts=[2.5]),exponential";
        Results results = run(POINTS.withModels(pieces).withIntervals("delta"), patients);
        assertEquals(0, value(results, pieces, "02.rates[1]"));
        assertTrue(row(results, pieces, "kendall").standardError().isPresent());
    }

    /** All deaths are unclear, and come only in the long gaps that allow an unseen progression. */
    @Test
    void deathsAfterProgressionAreFittedWhenNoneWasSeen() {
        List<Patient> patients = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            patients.add(Patient.of(10, false, 10, false));
            patients.add(Patient.of(2, true, 2.01, false).withLastClear(1.9));
            patients.add(Patient.of(0, false, 8, true).withLastClear(0));
        }
        assertTrue(value(run(POINTS.withModels("exponential"), patients), "exponential", "12.rate") > 0.1);
    }

    /** Deaths whose hazard falls faster than 1 / t, which no positive shape can follow. */
    @Test
    void aShapeThatRunsToZeroIsNamed() {
        List<Patient> patients = IntStream.range(0, 40)
                .mapToObj(i -> i < 20
                        ? Patient.of(1 + i / 40.0, true, 1.6 + i / 20.0, true)
                        : Patient.of(1 + i / 40.0, true, 100, false))
                .toList();
        assertTrue(note(run(POINTS.withModels("exponential,exponential,weibull"), patients), "flat-likelihood")
                .contains("shape of 1->2"));
    }

    @Test
    void fewEventsAreNoted() {
        assertTrue(note(run(POINTS.withModels("weibull"), weibull(Clock.RESET, 20, 1)), "few-events")
                .contains("0->2 has"));
        assertTrue(run(POINTS.withModels("weibull"), weibull(Clock.RESET, 200, 1)).notes().stream()
                .noneMatch(note -> note.code().equals("few-events")));
    }

    /** 4.4 − 2.4 is just above 2. One death in the 4 time units before the cut, and one in the 1 after it. */
    @Test
    void aDeathOnACutButForRoundingBelongsToThePieceThatEndsThere() {
        String model = "exponential,exponential,piecewise(cuts=[2])/reset";
        Results results =
                run(POINTS.withModels(model), List.of(Patient.of(2.4, true, 4.4, true), Patient.of(1, true, 4, true)));
        assertEquals(0.25, value(results, model, "12.rates[1]"), 1e-12);
        assertEquals(1, value(results, model, "12.rates[2]"), 1e-12);
    }

    /** The only direct death is the last exit from state 0, so a hazard that shrinks to it raises the likelihood without bound. */
    @Test
    void aHazardThatShrinksToOneDeathFailsTheFit() {
        Cohort cohort = Cohort.of(
                List.of(Patient.of(2, true, 2, true), Patient.of(1, true, 3, true), Patient.of(1, false, 1, false)));
        Results results = Analysis.of(Catalog.load())
                .withModels("exponential,gamma,exponential")
                .withResamples(0)
                .run(Trial.of(cohort));
        assertEquals(
                List.of("fit-failed"),
                results.notes().stream()
                        .map(Note::code)
                        .filter(code -> code.matches("fit-failed|flat-likelihood"))
                        .toList());
    }
}
