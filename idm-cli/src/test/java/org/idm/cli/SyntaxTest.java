package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every option and key with a syntax of its own. The part between braces is spoilt with a sign that has no meaning in it. */
class SyntaxTest {
    private static final String SIGNS = "!~^*&|";
    private static final String HAZARDS = " --h01 exponential(rate=1) --h02 none --h12 exponential(rate=2)";
    private static final String MODEL = "model --measure pearson" + HAZARDS;
    private static final String TABLE = " --life-table ../examples/life-table.csv --time-unit years";
    private static final String DESIGN = """
            {"patients": 40, "arms": [
              {"name": "A", "h01": "weibull(rate=1,shape=1)", "h02": "none", "h12": "exponential(rate=2)", "clock": "reset"},
              {"name": "B", "median_pfs": 1, "median_os": 2, "target": "pearson=0.6"}],
             "looks": [{"os_events": 20}],
             "tests": {"pfs": {"alpha": 0.01, "passes_to": "os"},
                       "os": {"alpha": 0.01, "spending": "hwang-shih-decani(gamma=-4)"}}}""";

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private String analyze;
    private String forecast;

    @BeforeEach
    void writeTrial() throws IOException {
        Path trial = Files.writeString(
                folder.resolve("trial.csv"),
                IntStream.rangeClosed(1, 40)
                        .mapToObj(i -> (1 + i % 7) + ",1," + (9 + i % 5) + "," + (i % 3 == 0 ? 0 : 1) + ","
                                + (1 + i % 2) + "," + (40 + i) + "," + (i % 11 < 5 ? "F" : "M") + "," + i % 4)
                        .collect(Collectors.joining("\n", "pfs,pfs_event,os,os_event,arm,age,sex,enrolled\n", "\n")));
        analyze = "analyze " + trial + " --bootstrap 0 --measure pearson --model exponential";
        forecast = "forecast " + trial + " --bootstrap 0 --model exponential";
    }

    /** A number may also get a unit that Java's own parser passes over. */
    private List<String> spoilt(String text) {
        List<String> all = new ArrayList<>();
        for (int place = 0; place <= text.length(); place++) {
            char sign = SIGNS.charAt(random.nextInt(SIGNS.length()));
            String changed = text.substring(0, place) + sign + text.substring(place);
            if (sign != '!' || !text.startsWith("=", place) || !text.startsWith("arm=")) {
                all.add(changed);
            }
            if (place > 0 && Character.isDigit(text.charAt(place - 1))) {
                all.add(text.substring(0, place) + "dfDF".charAt(random.nextInt(4)) + text.substring(place));
            }
        }
        return all;
    }

    private void assertOnlyWhole(String text, Function<String, Run> run) {
        run.apply(text).output();
        for (String changed : spoilt(text)) {
            Run outcome = run.apply(changed);
            assertEquals(2, outcome.status(), changed + " in place of " + text + ": " + outcome.err());
        }
    }

    private void assertOnlyWhole(String... commands) {
        for (String command : commands) {
            int from = command.indexOf('{');
            int to = command.indexOf('}');
            assertOnlyWhole(
                    command.substring(from + 1, to),
                    text -> Run.of(command.substring(0, from) + text + command.substring(to + 1)));
        }
    }

    @Test
    void ofATrial() {
        assertOnlyWhole(
                analyze + " --where {arm=1}",
                analyze + " --where {age>=50}",
                analyze + " --by {arm}",
                analyze + " --covariates {age,sex}",
                analyze + " --covariates-01 {age}",
                analyze + " --covariates age,sex --at {age=60,sex=F}",
                analyze + " --by arm --label {arm}=A --label arm=B",
                analyze + " --model {weibull/reset/shared=shape}",
                analyze + " --model {piecewise(cuts=[3]),none,weibull}",
                analyze + " --model {aalen-johansen+exponential}",
                analyze + " --horizon {5}",
                analyze + " --level {0.9}",
                forecast + " --os-events {28,30}",
                forecast + " --times {1} --cut 12",
                forecast + " --times 1 --cut {12}",
                forecast + " --dates {20} --lost-after 9",
                forecast + " --dates 20 --lost-after {9}");
    }

    @Test
    void ofGivenHazards() {
        assertOnlyWhole(
                "model --measure pearson --h01 {weibull(rate=1,shape=2)} --h02 none --h12 exponential(rate=2)",
                MODEL + " --measure {kendall}",
                MODEL + " --times {1,2:4:0.5}",
                MODEL + " --times 2 --from {1}",
                MODEL + " --entry-effect {0.5}",
                MODEL + " --clock {reset}",
                MODEL + TABLE + " --at {age=60,sex=1}",
                MODEL + TABLE + " --at age=60,sex=F --life-table-sexes M={1},F=0",
                "simulate --patients 5" + HAZARDS + " --follow-up {36}",
                "simulate --patients {5}" + HAZARDS,
                "simulate --patients 5" + HAZARDS + " --first-date {2020-01-31}",
                "calibrate --median-pfs {1} --median-os 2 --target pearson=0.6",
                "calibrate --median-pfs 1 --median-os 2 --target {pearson=0.6}",
                "calibrate --median-pfs 1 --median-os 2 --target pearson=0.6 --shapes {1,1,1}");
    }

    @Test
    void ofADesign() {
        for (String text : List.of(
                "weibull(rate=1,shape=1)", "reset", "pearson=0.6", "hwang-shih-decani(gamma=-4)", "os", "looks")) {
            assertOnlyWhole(text, changed -> {
                try {
                    return Run.of("simulate "
                            + Files.writeString(
                                    folder.resolve("design.json"),
                                    DESIGN.replace('"' + text + '"', '"' + changed + '"')));
                } catch (IOException e) {
                    throw new AssertionError(e);
                }
            });
        }
    }

    @Test
    void nothingThatIsGivenTwiceOrAsAComparisonIsTakenQuietly() {
        Run.of(analyze + " --covariates age --at age=60,age=70").assertRefused("two values for 'age'");
        Run.of(MODEL + TABLE + " --at age=60 --at age=70").assertRefused("two values for 'age'");
        Run.of(MODEL + TABLE + " --at age=60,sex=M --life-table-sexes M=1,M=0").assertRefused("two values for 'M'");
        Run.of(analyze + " --covariates age --at age>=65").assertRefused("age>");
        Run.of(analyze + TABLE + " --age age --at age>=65,sex=1").assertRefused("age>");
        Run.of(analyze + " --covariates sex,-age").assertRefused("-age");
        Run.of(analyze + " --by arm --label arm=A --label ARM=B").assertRefused("two ways");
        Run.of(MODEL + " --times 365,1,095").assertRefused("1,095");
        Run.of(MODEL + " --horizon 0x1p3").assertRefused("--horizon");
    }
}
