package org.idm.display;

import static org.idm.display.Sample.A;
import static org.idm.display.Sample.B;
import static org.idm.display.Sample.TRIAL;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.junit.jupiter.api.Test;

class PowerViewTest {
    private static Sample design() {
        return new Sample(Command.POWER)
                .with(Fact.PATIENTS, 300)
                .add(TRIAL.key(null, Kind.POWER.of(Endpoint.OS)).row(0.812).withStandardError(0.004));
    }

    private static List<String> findings(Sample sample) {
        return Sample.texts(new PowerView(sample.view()).findings());
    }

    @Test
    void theSizeThatWasSolvedForComesFirst() {
        assertEquals(
                List.of(
                        "A power of 80% for OS needs 250 deaths.",
                        "With 300 patients, the power is above 99% for PFS and 81% for OS; both tests reject in 80% of the trials. On average the trial stops at time 36.3."),
                findings(design().with(Fact.TARGET_POWER, 0.8)
                        .with(Fact.POWER_OF, "OS")
                        .add(TRIAL, Kind.REQUIRED_EVENTS.of(Endpoint.OS), 250)
                        .add(TRIAL, Kind.POWER.of(Endpoint.PFS), 1)
                        .add(TRIAL, Kind.POWER_OF_BOTH.only(), 0.8)
                        .add(TRIAL, Kind.EXPECTED_DURATION.only(), 36.28)));
    }

    @Test
    void aDurationWithACaveatStaysOutOfTheSentence() {
        assertEquals(
                List.of("With 300 patients, the power is 81% for OS."),
                findings(design().add(TRIAL.key(null, Kind.EXPECTED_DURATION.only())
                                .row(36)
                                .withNote("some never stop"))
                        .add(Notes.of(NoteCode.LOOKS_MERGED, "words"))));
    }

    @Test
    void eventsThatWereNotReachedAskForCare() {
        for (NoteCode code : List.of(NoteCode.CUT_NOT_REACHED, NoteCode.LOOK_NOT_REACHED, NoteCode.COUNT_NOT_MET)) {
            assertEquals(
                    "Take that with care: not every trial has the events that were planned.",
                    findings(design().add(Notes.of(code, "words"))).get(1));
        }
    }

    @Test
    void eventsAreRoundedUpAndASmallChanceHasTwoDecimals() {
        assertEquals(
                List.of(
                        "Overall|",
                        "Deaths by Schoenfeld's formula|247",
                        "Power for OS|81.2% +/- 0.40",
                        "Family-wise error without an effect|2.46%"),
                Sample.lines(new PowerView(design().add(TRIAL, Kind.SCHOENFELD_EVENTS.of(Endpoint.OS), 246.1)
                                .add(TRIAL, Kind.FAMILYWISE_ERROR.only(), 0.0246)
                                .view())
                        .overall()));
    }

    @Test
    void looksAndBoundariesHaveOnlyTheColumnsThatApply() {
        PowerView power = new PowerView(design().add(TRIAL, Kind.LOOK_TIME.of(1), 12.34)
                .add(TRIAL, Kind.LOOK_EVENTS.of(Endpoint.OS, 1), 124.6)
                .add(TRIAL, Kind.INFORMATION.of(Endpoint.OS, 1), 0.5)
                .add(TRIAL, Kind.BOUNDARY_Z.of(Endpoint.OS, 1), 2.9626)
                .view());
        assertEquals(
                List.of(
                        List.of("Look|Time|Deaths", "1|12.3|125"),
                        List.of("Boundary|Look|Information|z", "OS|1|50%|2.963")),
                new DesignTables(power.view())
                        .tests().stream().map(Sample::lines).toList());
        assertTrue(power.method().startsWith("At each look"));
        assertFalse(power.method().contains("Futility"));
    }

    @Test
    void theControlArmComesFirst() {
        assertEquals(
                List.of("Arm|Patients", "B|200", "A|100"),
                Sample.lines(new DesignTables(design().with(Fact.CONTROL, "B")
                                .with(Fact.TREATMENT, "A")
                                .add(A, Kind.PATIENTS.only(), 100)
                                .add(B, Kind.PATIENTS.only(), 200)
                                .view())
                        .arms()));
    }
}
