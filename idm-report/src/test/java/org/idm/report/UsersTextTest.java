package org.idm.report;

import static org.idm.report.Sample.A;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.idm.api.Note;
import org.idm.api.Results;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.junit.jupiter.api.Test;

class UsersTextTest {
    private static final String NAME = "../<i>\"&$1\u001b";
    private static final Scope ARM = new Scope.Arm(NAME);

    @Test
    void namesStayTextInThePageAndInEachFigure() {
        Results results = Sample.analysis(ARM, A)
                .with(Fact.TIME_UNIT, "<i>")
                .with(Fact.PATIENT, NAME)
                .add(Note.of("site", NAME))
                .results();
        Report report = Report.of(
                results.withProvenance(results.provenance().withArguments(List.of("analyze", "it's <i>.csv"))),
                Sample.curves(ARM).results());
        String html = report.html();
        assertFalse(html.contains("<i>") || html.contains("\u001b"));
        assertTrue(html.contains("<h3>../&lt;i&gt;&quot;&amp;$1\\u001b</h3>"));
        assertTrue(html.replace("&#x27;", "'").contains("<pre>idm analyze 'it'\\''s &lt;i&gt;.csv'"), html);
        Map<String, String> figures = report.figures();
        assertEquals(9, figures.size());
        figures.forEach((file, svg) -> assertEquals(
                !file.equals("transitions-2-a.svg"), new Drawing(svg).text().contains("../<i>\"&$1\\u001b"), file));
    }

    @Test
    void dashesInAUsersTextAreNoAdvice() {
        String note = "2 left out: line 3: os is a; --b; line 4: the group is x--y";
        assertTrue(new Sample(Command.CALIBRATE)
                .add(Notes.of(NoteCode.ROWS_DROPPED, note))
                .report()
                .html()
                .contains("<li>" + note + ".</li>"));
    }

    @Test
    void fileNamesAreSafeAndDifferWhereOnlySignsDo() {
        Sample sample = Sample.analysis(new Scope.Arm("../a+"), new Scope.Arm("../a-"), new Scope.Arm("甲"));
        Stream.of("tail(p=+1)", "tail(p=/1)")
                .forEach(name -> sample.add(new Scope.Arm("甲"), "weibull", Kind.MEASURE.of(name), 0.5));
        assertEquals(
                List.of(
                        "forest-pearson.svg",
                        "forest-tail-p-1-2.svg",
                        "forest-tail-p-1-3.svg",
                        "transitions-1-a.svg",
                        "transitions-2-a.svg",
                        "transitions-3.svg"),
                List.copyOf(sample.report().figures().keySet()));
    }
}
