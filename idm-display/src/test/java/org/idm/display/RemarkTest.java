package org.idm.display;

import static org.idm.display.Sample.A;
import static org.idm.display.Sample.ALL;
import static org.idm.display.Sample.B;
import static org.idm.display.Sample.B_AGAINST_A;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.idm.api.Note;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.junit.jupiter.api.Test;

class RemarkTest {
    private static Sample twoArms(Command command) {
        return new Sample(command).add(A, Kind.PATIENTS.only(), 9).add(B, Kind.PATIENTS.only(), 9);
    }

    private static List<String> remarks(Sample sample) {
        return Sample.texts(Remark.of(sample.view()));
    }

    @Test
    void oneTextIsSaidOnceForAllOfWhichItHolds() {
        Sample sample = twoArms(Command.ANALYZE).add(B_AGAINST_A, "cox", Kind.HAZARD_RATIO.of(Endpoint.OS), 1);
        for (String model : List.of("weibull", "gompertz")) {
            sample.note(NoteCode.POOR_FIT, A, model, "poor").note(NoteCode.POOR_FIT, B, model, "poor");
        }
        sample.note(NoteCode.POOR_FIT, B, "exponential", "poor");
        assertEquals(List.of("weibull and gompertz in every group; exponential in B: poor"), remarks(sample));
    }

    @Test
    void differentTextsStayApartButBesideTheirKind() {
        assertEquals(
                List.of("m in A: 3 events", "m in B: 4 events", "m in A: poor"),
                remarks(twoArms(Command.ANALYZE)
                        .note(NoteCode.FEW_EVENTS, A, "m", "3 events")
                        .note(NoteCode.POOR_FIT, A, "m", "poor")
                        .note(NoteCode.FEW_EVENTS, B, "m", "4 events")));
    }

    @Test
    void oneCountOfFailedResamplesStandsForAll() {
        assertEquals(
                List.of("m in every group: in the first of these, 3 failed"),
                remarks(twoArms(Command.ANALYZE)
                        .note(NoteCode.RESAMPLES_FAILED, A, "m", "3 failed")
                        .note(NoteCode.RESAMPLES_FAILED, B, "m", "4 failed")));
    }

    @Test
    void aDesignNamesBothItsArms() {
        Note note = Notes.of(NoteCode.NO_EVENTS, "nobody dies");
        assertEquals(
                List.of("A and B: nobody dies"),
                remarks(twoArms(Command.POWER).add(note.about("A", null)).add(note.about("B", null))));
    }

    @Test
    void aWarningIsNoRemarkAndAnApplicationsNoteIs() {
        Sample sample = new Sample(Command.ANALYZE)
                .add(ALL, Kind.PATIENTS.only(), 9)
                .add(Notes.of(NoteCode.TIMES_MISALIGNED, "two units"))
                .add(Note.of("site", "Basel").about("all", null));
        assertEquals(List.of("Basel"), remarks(sample));
        assertEquals(List.of("two units"), Sample.texts(sample.view().warnings()));
    }
}
