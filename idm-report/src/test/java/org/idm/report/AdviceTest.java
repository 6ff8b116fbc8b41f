package org.idm.report;

import static org.idm.report.Sample.ALL;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.idm.api.Provenance;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.Wording;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.junit.jupiter.api.Test;

/** The readers of a report set nothing, so it has the facts of a note without its advice. */
class AdviceTest {
    private static final Wording OPTIONS =
            (setting, value) -> "--" + setting + value.map(text -> " " + text).orElse("");
    private static final Advice ADVICE = Advice.use(Setting.HORIZON);

    private static void assertShown(Results results, String... texts) {
        String html = Report.of(results.in(OPTIONS)).html();
        Stream.of(texts).forEach(text -> assertTrue(html.contains(text), text + " is not in " + html));
        assertFalse(html.contains("horizon"), html);
    }

    @Test
    void notesWarningsAndRowsKeepTheirFacts() {
        assertShown(
                new Sample(Command.CALIBRATE)
                        .add(Notes.of(
                                NoteCode.POOR_FIT, "a poor fit (5 events; 9 patients)", ADVICE, "; ages are rounded"))
                        .add(Notes.of(NoteCode.TIMES_MISALIGNED, "two units", ADVICE))
                        .add(Notes.of(NoteCode.COLUMNS, "read os", ADVICE))
                        .add(ALL.key(null, Kind.MEAN.of(Endpoint.OS))
                                .undefined(UndefinedException.doesNotExist("no mean", ADVICE)))
                        .results(),
                "<li>A poor fit (5 events; 9 patients); ages are rounded.</li>",
                "<p>Two units.</p>",
                "<p>idm read os.</p>",
                "<li>[1] no mean</li>");
    }

    @Test
    void aFindingKeepsWhatFollowsTheAdvice() {
        assertShown(
                Sample.forecast(ALL.key("weibull", Kind.TIME_TO_EVENT.of(Endpoint.OS, 50))
                                .undefined(UndefinedException.doesNotExist("it is late", ADVICE)))
                        .add(ALL, Kind.OBSERVED_TIME_TO_EVENT.of(Endpoint.OS, 50), 31)
                        .results(),
                "<p>Death 50: it is late. It came on 2024-02-01.</p>");
    }

    @Test
    void aSettingThatIsPartOfAFactIsPutInWords() {
        assertShown(
                new Sample(Command.CALIBRATE)
                        .add(Notes.of(
                                NoteCode.OUTCOMES_DROPPED,
                                Setting.DROP_INVALID,
                                " left out 9 deaths. The results are biased",
                                Advice.of(". Select one assessor with ", Setting.FILTER, "; or two")))
                        .results(),
                "<p>The option drop-invalid left out 9 deaths. The results are biased.</p>");
    }

    @Test
    void theCommandThatRepeatsARunHoldsNoJava() {
        Results results = Results.builder().build(Provenance.of("1").withArguments(List.of("analyze", "trial.csv")));
        assertShown(results, "<pre>idm analyze trial.csv --report report.html</pre>");
        assertTrue(Report.of(results).html().contains("<pre>idm analyze trial.csv</pre>"));
    }
}
