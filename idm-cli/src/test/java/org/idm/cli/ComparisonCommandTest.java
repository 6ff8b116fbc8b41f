package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.io.ResultFormat;
import org.idm.io.SavedResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonCommandTest {
    private static final String ADTTE = "analyze ../examples/colon-adtte.csv --by TRTP --reference Obs ";
    private static final String CONTRAST = "Lev+5FU - Obs";

    @TempDir
    Path folder;

    private Results results(String command) throws IOException {
        return SavedResults.read(Files.writeString(
                folder.resolve("saved.json"), Run.of(command + " --format json").output()));
    }

    private static ResultRow row(Results results, String name) {
        return results.rows().stream()
                .filter(row ->
                        row.group().contains(" - ") && row.quantity().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void tiesWeightsAndLateEntryAgreeWithTheirReferences() {
        assertTrue(Run.of("validate --cases src/test/resources/comparison/cases.txt")
                .output()
                .contains("PASSED: 2 cases"));
    }

    @Test
    void strataChangeNoOtherModelAndNoResample() throws IOException {
        String command = ADTTE + "--model exponential --model cox --bootstrap 20";
        Predicate<ResultRow> other =
                row -> !row.model().equals(Optional.of("cox")) && !row.group().contains("|");
        assertEquals(
                results(command).rows().stream().filter(other).toList(),
                results(command + " --strata nodes --adjust age --subgroups sex").rows().stream()
                        .filter(other)
                        .toList());
    }

    @Test
    void savedResultsShowTheSameText() throws IOException {
        String command = ADTTE
                + "--model kaplan-meier --model cox --model aalen-johansen --strata nodes --subgroups sex --pathways --horizon 1825 --ci delta";
        StringWriter text = new StringWriter();
        ResultFormat.TEXT.write(results(command), text);
        assertEquals(Run.of(command).output(), text.toString());
        assertTrue(
                text.toString().contains("stratified by NODES")
                        && text.toString().contains("SEX=M"),
                text::toString);
    }

    /** Both models are true here. With 200 resamples, that of the bootstrap is itself off by 5%. */
    @ParameterizedTest
    @ValueSource(strings = {"aalen-johansen", "exponential"})
    void thePathwaysErrorsAgree(String model) throws IOException {
        Path trial = Files.writeString(
                folder.resolve("trial.csv"),
                Run.of("simulate ../examples/design.json").output());
        String command = "analyze " + trial + " --by arm --pathways --horizon 18 --measure pearson --model " + model;
        Results delta = results(command + " --ci delta");
        Results resampled = results(command + " --ci bca --bootstrap 200");
        for (String part : List.of("mean_os.via_01", "mean_os.via_02", "mean_os.via_12")) {
            assertEquals(
                    1,
                    row(delta, part).standardError().orElseThrow()
                            / row(resampled, part).standardError().orElseThrow(),
                    0.15,
                    part);
            assertEquals(
                    row(delta, part).lower().orElseThrow(),
                    row(resampled, part).lower().orElseThrow(),
                    row(delta, part).standardError().orElseThrow(),
                    part);
        }
    }

    @Test
    void theFrailtiesTakeWhatTheTransitionsLeave() throws IOException {
        Results results = results(
                ADTTE + "--pathways --horizon 1825 --measure pearson --model exponential/frailty --bootstrap 0");
        double whole = results.row(CONTRAST, "exponential/frailty", Quantity.of("mean_os", 1825))
                .orElseThrow()
                .estimate()
                .orElseThrow();
        assertEquals(
                whole,
                Stream.of("01", "02", "12", "frailty")
                        .mapToDouble(part ->
                                row(results, "mean_os.via_" + part).estimate().orElseThrow())
                        .sum(),
                1e-8);
        assertTrue(Math.abs(row(results, "mean_os.via_frailty").estimate().orElseThrow()) > 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PFS", "OS"})
    void oneEndpointGetsTheRowsThatItHasBesideTheOther(String endpoint) throws IOException {
        String options =
                "--by TRTP --reference Obs --model cox --model kaplan-meier --model maxcombo --subgroups sex --times 365 --ci delta";
        Path file = Files.write(
                folder.resolve("one.csv"),
                Files.readAllLines(Path.of("../examples/colon-adtte.csv")).stream()
                        .filter(line -> line.contains("PARAMCD") || line.contains("," + endpoint + ","))
                        .toList());
        Predicate<ResultRow> own = row -> row.quantity().name().contains("_" + endpoint.toLowerCase(Locale.ROOT));
        List<ResultRow> alone = results("analyze " + file + " " + options + " --report " + folder.resolve("one.html"))
                .rows();
        List<ResultRow> beside = results("analyze ../examples/colon-adtte.csv " + options).rows().stream()
                .filter(own)
                .toList();
        assertEquals(
                beside.stream().map(ResultRow::quantity).toList(),
                alone.stream().filter(own).map(ResultRow::quantity).toList());
        assertArrayEquals(
                beside.stream().mapToDouble(row -> row.estimate().orElse(-1)).toArray(),
                alone.stream()
                        .filter(own)
                        .mapToDouble(row -> row.estimate().orElse(-1))
                        .toArray(),
                1e-10);
        assertEquals(
                Set.of("patients", "follow_up", "median_follow_up"),
                alone.stream()
                        .filter(own.negate())
                        .map(row -> row.quantity().name())
                        .collect(Collectors.toSet()));
        assertEquals(
                1, Files.readString(folder.resolve("one.html")).split("<figure id=\"kaplan-meier-", -1).length - 1);
        Run.of("analyze " + file + " " + options + " --model weibull").assertRefused("no row has PARAMCD");
    }

    @Test
    void aWideFileMayLackAnEndpointToo() {
        assertTrue(Run.of("analyze - --model kaplan-meier --bootstrap 0", "os,os_event\n1,1\n2,1\n3,0\n", Map.of())
                .output()
                .contains("only OS was found"));
    }

    @Test
    void whatNoModelWouldUseIsRefused() {
        Run.of(ADTTE + "--strata sex --model weibull").assertRefused("--strata needs cox, logrank or maxcombo");
        Run.of(ADTTE + "--adjust age --model logrank").assertRefused("--adjust needs cox");
        Run.of(ADTTE + "--pathways").assertRefused("--pathways needs --horizon");
        Run.of(ADTTE + "--pathways --horizon 900 --model cox").assertRefused("a parametric model or aalen-johansen");
        Run.of(ADTTE + "--pathways --horizon 900 --covariates age").assertRefused("--at");
        Run.of(ADTTE + "--subgroups usubjid").assertRefused("limit of 50 levels");
        Run.of(ADTTE + "--model cox(ties=sas)").assertRefused("breslow, exact or discrete");
        Run.of(ADTTE + "--model logrank(rho=-1)").assertRefused("0 or more");
        Run.of("analyze ../examples/colon.csv --strata sex").assertRefused("--strata is for comparing groups", "--by");
    }

    @Test
    void theTotalOfDeathsShowsWhereTheTransitionsLeaveSomeOut() {
        assertTrue(Run.of(
                        "analyze - --model exponential --bootstrap 0",
                        "pfs,pfs_event,os,os_event\n1,1,2,1\n1,0,3,1\n2,1,2,1\n",
                        Map.of())
                .output()
                .contains("1 died after it (1->2); 3 deaths in all"));
    }

    @Test
    void theReportHasTheFiguresOfAStudyReport() throws IOException {
        Path page = folder.resolve("report.html");
        Run.of(ADTTE
                        + "--model kaplan-meier --model cox --model exponential --subgroups sex --pathways --horizon 1825 --bootstrap 0 --report "
                        + page)
                .output();
        String html = Files.readString(page);
        for (String expected : List.of(
                "<h1>PFS and OS with Lev+5FU against Obs</h1>",
                "Hazard ratio 0.69 (0.55, 0.87)",
                "At risk, Obs",
                "id=\"subgroups-os\"",
                "interaction p = 0.042",
                "Gain in mean OS to 5 years, in days")) {
            assertTrue(html.contains(expected), expected);
        }
    }

    @Test
    void aCodeForMissingInACovariateGivesNoRatio() throws IOException {
        Path file = Files.writeString(
                folder.resolve("coded.csv"),
                Files.readString(Path.of("../examples/colon-adtte.csv"))
                        .replace("C001,Lev+5FU,43,", "C001,Lev+5FU,99999999,"));
        ResultRow ratio = row(results("analyze " + file + " --by TRTP --model cox --adjust age"), "hr_os");
        assertTrue(
                ratio.estimate().isEmpty() && ratio.note().orElseThrow().contains("the covariate AGE runs from"),
                ratio::toString);
    }
}
