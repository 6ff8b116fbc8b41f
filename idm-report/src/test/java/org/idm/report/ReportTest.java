package org.idm.report;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.idm.api.Note;
import org.idm.api.Provenance;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.junit.jupiter.api.Test;

class ReportTest {
    @Test
    void aMissingNumberSaysWhichKindItIs() {
        String html = Report.of(Results.builder()
                        .add(ResultRow.undefined(
                                "all",
                                null,
                                Quantity.of("first"),
                                UndefinedException.Reason.DOES_NOT_EXIST,
                                "no <mean>"))
                        .add(ResultRow.undefined(
                                "all",
                                null,
                                Quantity.of("second"),
                                UndefinedException.Reason.NOT_COMPUTED,
                                "no convergence"))
                        .build(Provenance.of("1")))
                .html();
        assertTrue(
                html.matches("(?s).*first.*undefined\u00a0\\[1].*second.*not computed\u00a0\\[2].*no &lt;mean&gt;.*"),
                html);
    }

    @Test
    void aWarningStandsAboveTheAnswer() {
        String html = Report.of(Results.builder()
                        .add(ResultRow.of("all", null, Quantity.of("x"), 1234.5))
                        .add(Note.of("times-misaligned", "two units"))
                        .build(Provenance.of("1")))
                .html();
        assertTrue(html.contains("Two units.") && html.indexOf("Two units.") < html.indexOf("1234.5"), html);
    }
}
