package org.idm.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.junit.jupiter.api.Test;

class MessageTest {
    private static final Wording FORM =
            (id, value) -> "<" + id + value.map(text -> ":" + text).orElse("") + ">";
    private static final Message MISS = Message.of(
            "it misses by ",
            0.5,
            Advice.of("; try ", Setting.MODEL.is("auto"), Advice.of(" and ", Setting.HORIZON.is("auto"))));

    @Test
    void eachCallerHasItsNamesForTheSettings() {
        assertEquals("it misses by 0.5; try withModels(\"auto\") and withAutomaticHorizon()", MISS.toString());
        assertEquals(
                "it misses by 0.5; try <model:auto> and <horizon:auto>",
                MISS.in(FORM).toString());
    }

    @Test
    void adviceIsAValueThatCanBeLeftOut() {
        assertEquals(
                List.of(Map.of("model", Optional.of("auto"), "horizon", Optional.of("auto"))),
                MISS.advice().stream().map(Message::settings).toList());
        assertEquals("it misses by 0.5", MISS.withoutAdvice().toString());
        assertEquals(
                "it misses by 0.5; try <model:auto>",
                MISS.in(FORM).withoutAdviceOn("horizon").toString());
        assertEquals("it misses by 0.5", MISS.withoutAdviceOn("model").toString());
    }

    @Test
    void adviceStandsAlone() {
        assertEquals(
                "[try <model:auto> and <horizon:auto>]", MISS.in(FORM).advice().toString());
        assertEquals(
                "[see <horizon>]",
                Message.of("cut", Advice.of(" (see ", Setting.HORIZON, ")"))
                        .in(FORM)
                        .advice()
                        .toString());
    }

    @Test
    void aWordingSurvivesJoining() {
        assertEquals("A: " + MISS.in(FORM), Message.of("A: ", MISS.in(FORM)).toString());
    }

    @Test
    void aRewordedRefusalKeepsItsCodeAndItsAdvice() {
        InvalidInputException inner = Refusal.MISSING_SETTING.of(MISS);
        InvalidInputException outer = inner.reworded("arm A: ", inner.content());
        assertEquals("missing-setting", outer.code());
        assertEquals("arm A: it misses by 0.5", outer.content().withoutAdvice().toString());
        assertEquals(Refusal.INVALID_VALUE.code(), new InvalidInputException("plain").code());
    }

    @Test
    void resultsWordTheirNotesAndTheirRows() {
        Results results = Results.builder()
                .add(Notes.of(NoteCode.POOR_FIT, MISS))
                .add(ResultRow.failed("all", null, Quantity.of("x"), UndefinedException.notComputed(MISS)))
                .build(Provenance.of("1"))
                .in(FORM);
        assertEquals(MISS.in(FORM).toString(), results.notes().get(0).message());
        assertEquals(
                Optional.of(MISS.in(FORM).toString()), results.rows().get(0).note());
    }

    @Test
    void theCodeTellsHowMuchANoteWeighs() {
        assertEquals(Note.Severity.WARNING, Note.of("times-misaligned", "").severity());
        assertTrue(Note.of("poor-fit", "").callsForAction());
        assertFalse(Note.of("rows-selected", "").callsForAction());
        assertEquals(Note.Severity.INFORMATION, Note.of("of-an-application", "").severity());
    }
}
