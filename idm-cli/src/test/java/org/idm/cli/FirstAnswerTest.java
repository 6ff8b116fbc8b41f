package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run without named models says first. */
class FirstAnswerTest {
    private static final String COLON = "analyze ../examples/colon.csv --by arm --reference Obs --bootstrap 0";

    private static String words(Run run) {
        return run.output().replaceAll("\\s+", " ");
    }

    /** Patient i progresses at i and dies at i + 1 + i mod 3; the arms follow each other. */
    private static Run analyze(String options, int... sizes) {
        return Run.of(
                "analyze - --by arm --bootstrap 0" + options,
                "arm,start,age,pfs,pfs_event,os,os_event\n"
                        + IntStream.range(0, sizes.length)
                                .boxed()
                                .flatMap(arm -> IntStream.rangeClosed(1, sizes[arm])
                                        .mapToObj(i -> "%d,0.5,%d,%d,1,%d,1\n".formatted(arm, i % 7, i, i + 1 + i % 3)))
                                .collect(Collectors.joining()),
                Map.of());
    }

    @Test
    void theTextLeadsWithTheFindingsAndSaysEachCaveatOnce() {
        Run run = Run.of(COLON + " --time-unit days");
        String text = words(run);
        assertTrue(
                text.matches(
                        "Within follow-up, to 2391 days \\(6.5 years\\).* 0.86 in Obs.*Do not rely on that.*Lev\\+5FU has a hazard ratio of 0.62 .*progression \\(0.59\\).*\\(1.29\\), though the last is no randomised comparison.*"),
                text);
        assertEquals(
                1,
                Pattern.compile("rest on each model's tail")
                        .matcher(text)
                        .results()
                        .count());
        assertTrue(run.out().lines().count() <= 87, run.out());
    }

    @Test
    void theDefaultsAddOnlyRestrictedRowsAndNamedModelsGetNone() {
        assertEquals(
                Set.of("pearson,,2391", "kendall,,2391", "mean_pfs,,2391", "mean_os,,2391", "mean_progressed,,2391"),
                Run.of(COLON + " --times 365 --format csv")
                        .output()
                        .lines()
                        .filter(line -> line.matches("Obs,(?:km-weighted|aalen-johansen),.*"))
                        .map(line -> line.replaceAll("[^,]*,[^,]*,([^,]*,[^,]*,[^,]*),.*", "$1"))
                        .collect(Collectors.toSet()));
        assertFalse(Run.of(COLON + " --model weibull --format csv").output().matches("(?s).*(?:km-weighted|cox).*"));
    }

    @Test
    void anEarlierHorizonServesAndALaterDoesNot() {
        assertTrue(words(Run.of(COLON + " --horizon 1000")).startsWith("Within follow-up, to time 1000,"));
        assertTrue(words(Run.of(COLON + " --horizon 9000")).startsWith("Within follow-up, to time 2391,"));
    }

    @Test
    void whatIsLeftOutIsSaid() {
        assertTrue(words(analyze("", 19, 30))
                .matches(".* is [\\d.]+ in group 1\\. .*group 0: no measure within follow-up is given.*"));
        assertTrue(
                words(analyze(" --entry start", 30, 30)).matches("Within .*This assumes.*km-weighted is left out.*"));
        assertTrue(words(analyze(" --covariates age --at age=3", 30, 30))
                .matches("Over all time.*not adjusted.*only a model can describe one given patient.*"));
        analyze(" --horizon auto", 9, 9).assertRefused("--horizon auto", "10 patients");
        Run.of("analyze ../examples/colon.csv --model cox").assertRefused("--by");
        Run.of("study ../examples/design.json --horizon auto").assertRefused("give a time");
        Run.of("model --h01 none --h02 exponential(rate=1) --h12 none --horizon auto")
                .assertRefused("give a time");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " --model auto --model gengamma --model aalen-johansen --model cox --covariates-01 none",
                " --model weibull/entry --covariates age"
            })
    void theReportSpeaksWithoutOptionsOrRowCodes(String options, @TempDir Path folder) throws IOException {
        Path page = folder.resolve("report.html");
        Run.of(COLON + options + " --time-unit days --report " + page).output();
        String html = Files.readString(page);
        String prose = html.replaceAll("(?s)<(style|pre|svg)\\b.*?</\\1>|<[^>]*>", " ");
        assertEquals(
                List.of(),
                Pattern.compile("--\\w+|\\b(?:01|02|12)\\.[a-z]+|\\b(?:surv|median|mean|cumhaz|hr|p)_\\w+")
                        .matcher(prose)
                        .results()
                        .map(MatchResult::group)
                        .toList());
        assertTrue(html.contains("Time (years)") && html.contains(">315<"));
    }

    @Test
    void theLeadAvoidsTheEstimatorThatEarlyLeaversBias() {
        String rows = IntStream.rangeClosed(1, 40)
                .mapToObj(i -> "%d,%d,%d,1\n".formatted(i, i % 4 == 0 ? 0 : 1, i + 5 + i % 7))
                .collect(Collectors.joining());
        assertTrue(words(Run.of("analyze - --bootstrap 0", "pfs,pfs_event,os,os_event\n" + rows, Map.of()))
                .matches("Within [^.]*\\.\\d+\\. This takes OS as observed.*km-weighted: patients who leave.*"));
    }

    @Test
    void theLeadDoesNotEndorseARejectedClock() {
        String patients = Run.of(
                        "simulate --h01 exponential(rate=1) --h02 none --h12 exponential(rate=1) --entry-effect=-0.6 --patients 150")
                .output();
        assertTrue(words(Run.of("analyze - --model aalen-johansen --bootstrap 0", patients, Map.of()))
                .contains("Do not rely on that: a test speaks against"));
    }

    /** R's survfit gives 0.8257 and 0.7206. */
    @Test
    void observedSurvivalStandsBeforeTheModelled() {
        assertTrue(words(Run.of(COLON + " --times 365"))
                .matches(".*Group kaplan-meier .*PFS at 365 0.105 .*Group weibull/forward Lev mean PFS.*"));
    }
}
