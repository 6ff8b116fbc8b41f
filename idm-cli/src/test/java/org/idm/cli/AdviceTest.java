package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.idm.api.Note;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.io.SavedResults;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows every piece of advice that a run gives, and expects the numbers that were missing or in doubt. */
class AdviceTest {
    private static final Pattern OPTIONS =
            Pattern.compile("(?:--model \\S+ )?--horizon(?: auto| [\\d.]+)?|--ci percentile|aalen-johansen\\+weibull");

    @TempDir
    static Path folder;

    private static Results run(String command) throws IOException {
        return SavedResults.read(Files.writeString(
                folder.resolve("results.json"),
                Run.of("analyze " + command + " --format json").output()));
    }

    /** Four in ten never progress, and the trial ends long after the others have. */
    private static Path plateau() throws IOException {
        return Files.writeString(
                folder.resolve("plateau.csv"),
                Run.of(
                                "simulate --h01 gompertz(rate=1.4,shape=-1.5) --h02 exponential(rate=0.01) --h12 weibull(rate=0.7,shape=1.2) --clock reset --patients 400 --accrual 3 --cut-time 9")
                        .output());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                " --model weibull",
                " --model auto",
                " --model gompertz",
                " --model gengamma",
                " --model aalen-johansen",
                " --model km-weighted --horizon auto --ci delta"
            })
    void adviceLeadsToNumbers(String options) throws IOException {
        for (String data : List.of("../examples/colon.csv --by arm", plateau().toString())) {
            Results results = run(data + options + " --bootstrap 0");
            List<String> advice = Stream.concat(
                            results.notes().stream().map(Note::message),
                            results.rows().stream().flatMap(row -> row.note().stream()))
                    .flatMap(text -> OPTIONS.matcher(text).results())
                    .map(MatchResult::group)
                    .distinct()
                    .toList();
            assertFalse(advice.isEmpty(), data + options);
            for (String given : advice) {
                String followed = given.startsWith("aalen")
                        ? " --model " + given + " --measure kendall"
                        : given.startsWith("--ci")
                                ? options.replace("--ci delta", given)
                                : (given.startsWith("--model") ? "" : options.replace(" --horizon auto", "")) + " "
                                        + given + (given.endsWith("horizon") ? " auto" : "");
                boolean resampled = given.startsWith("--ci");
                List<ResultRow> measures = run(data + followed + " --bootstrap " + (resampled ? 40 : 0)).rows().stream()
                        .filter(row -> row.quantity().name().matches("pearson|kendall")
                                && row.quantity().t().isPresent() == followed.contains("--horizon"))
                        .toList();
                assertTrue(
                        !measures.isEmpty()
                                && measures.stream()
                                        .allMatch(row -> (resampled ? row.lower() : row.estimate()).isPresent()),
                        data + followed + ": " + measures);
            }
        }
    }
}
