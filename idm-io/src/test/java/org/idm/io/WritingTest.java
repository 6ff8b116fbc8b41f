package org.idm.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.idm.api.Provenance;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Notes;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WritingTest {
    private static String written(ResultFormat format, String group) throws IOException {
        StringWriter out = new StringWriter();
        format.write(
                Results.builder()
                        .add(ResultRow.of(group, "m", Quantity.of("q", 1, 2), -0.1))
                        .add(ResultRow.of("other", "m", Quantity.of("q"), Double.parseDouble("2e23")))
                        .build(Provenance.of("1")),
                out);
        return out.toString();
    }

    @Test
    void aFormulaStaysText() throws IOException {
        assertTrue(written(ResultFormat.CSV, "=SUM(A1)").contains("\n'=SUM(A1),m,q,1,2,-0.1,,,,\n"));
        assertTrue(written(ResultFormat.CSV, "a;=\"b\"").contains("\n\"a;=\"\"b\"\"\",m"));
        assertTrue(written(ResultFormat.CSV, "-1").contains("\n-1,m"));
    }

    @ParameterizedTest
    @EnumSource(ResultFormat.class)
    void controlCharactersReachNoTerminal(ResultFormat format) throws IOException {
        String text = written(format, "a\u001b[2J\u009b\r" + (char) 0x202e);
        assertTrue(text.chars().allMatch(c -> c == '\n' || (c >= ' ' && c < 127)), text);
    }

    @Test
    void theSummaryNamesSettingsAsTheResultsDo() throws IOException {
        Scope all = new Scope.Arm(Trial.ALL);
        Results.Builder rows = Results.builder()
                .add(all.key(null, Kind.FOLLOW_UP.only()).row(20))
                .add(Notes.of(NoteCode.EXTRAPOLATION, "many are alive", Advice.use(Setting.HORIZON)));
        IntStream.rangeClosed(1, 13)
                .forEach(t -> rows.add(
                        all.key("m", Kind.SURVIVAL.of(Endpoint.OS).at(t)).row(0.5)));
        Results results = rows.build(new RunFacts(Provenance.of("1"))
                .with(Fact.COMMAND, Command.ANALYZE)
                .provenance());
        StringWriter inJava = new StringWriter();
        ResultFormat.TEXT.write(results, inJava);
        assertTrue(
                inJava.toString().matches("(?s).*; ResultFormat.CSV has them.*; use withHorizon\n"), inJava::toString);
        StringWriter inForm = new StringWriter();
        ResultFormat.TEXT.write(results.in((setting, value) -> "the field " + setting), inForm);
        assertTrue(
                inForm.toString().matches("(?s).*; the field format has them.*; use the field horizon\n"),
                inForm::toString);
    }

    /** Double.toString gives 1.9999999999999998E23 before JDK 19. */
    @Test
    void numbersDoNotDependOnTheJdk() throws IOException {
        assertTrue(written(ResultFormat.JSON, "g").contains("2.0E23"));
    }

    /** The file was saved by release 1.0.0, and must never be changed. */
    @Test
    void savedResultsOpenWhole() throws IOException {
        Path file = Path.of("src/test/resources/results-1.json");
        StringWriter out = new StringWriter();
        ResultFormat.JSON.write(SavedResults.read(file), out);
        // A note has gained one member since, which follows from its code.
        assertEquals(Files.readString(file), out.toString().replaceAll(",\"calls_for_action\":(?:true|false)", ""));
    }
}
