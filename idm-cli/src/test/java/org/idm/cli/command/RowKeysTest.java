package org.idm.cli.command;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.idm.api.Results;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.SavedNames;
import org.idm.cli.terminal.Terminal;
import org.idm.core.Catalog;
import org.idm.io.ResultFormat;
import org.idm.io.SavedResults;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** A file has only the rows' names. Results that are opened again must mean what they meant when they were computed. */
class RowKeysTest {
    private static final String COLON = "analyze ../examples/colon.csv ";
    private static final String LIFE_TABLE = " --life-table ../examples/life-table.csv";
    private static final String HAZARDS =
            " --h01 weibull(rate=0.57,shape=1.5) --h02 exponential(rate=0.07) --h12 exponential(rate=1)";
    private static final String FORECAST = "forecast ../examples/running-trial.csv --model exponential ";

    @ParameterizedTest
    @ValueSource(
            strings = {
                COLON + "--by arm --reference Obs --bootstrap 0",
                COLON
                        + "--by arm --model cox --model maxcombo --model kaplan-meier --model exponential --subgroups sex --pathways --horizon 900 --times 365 --bootstrap 0",
                COLON
                        + "--by arm --model exponential --horizon 1825 --times 365,730 --from 100 --time-unit days --discount 0.035 --ci delta",
                COLON
                        + "--by arm --model kaplan-meier --model aalen-johansen --model landmark --model cox --times 730 --from 100 --horizon 1825 --bootstrap 0",
                COLON + "--where arm=Obs --model exponential --measure spearman --bootstrap 20",
                COLON + "--where arm=Obs --model auto --measure pearson --bootstrap 0",
                COLON
                        + "--where arm=Obs --model cure:weibull,exponential,weibull/reset/entry --horizon 1825 --bootstrap 0",
                COLON
                        + "--by arm --model exponential --model cox --covariates age,node4 --at age=60,node4=1 --bootstrap 0",
                COLON
                        + "--where arm=Obs --model exponential --measure pearson --time-unit days --age age --sex sex --at age=60,sex=1 --bootstrap 0"
                        + LIFE_TABLE,
                "model" + HAZARDS + " --measure kendall --measure spearman --horizon 3 --times 1,2 --from 0.5",
                "model" + HAZARDS + " --time-unit years --at age=60,sex=1 --horizon 10 --discount 0.03" + LIFE_TABLE,
                "study" + HAZARDS + " --patients 100 --trials 4 --model exponential --horizon 2 --ci delta",
                "study ../examples/design.json --patients 100 --cut-time 30 --trials 4 --model weibull --measure pearson",
                "calibrate --median-pfs 5 --median-os 12 --target pearson=0.6",
                "power ../examples/design.json --trials 100 --times 6,12 --horizon 20",
                "power ../examples/interim-design.json --trials 100",
                "power src/main/reference/designs/solve.json --trials 200 --solve os-events --target-power 0.9",
                FORECAST + "--design ../examples/interim-design.json --bootstrap 0 --trials 50",
                FORECAST + "--design ../examples/interim-design.json --by arm --bootstrap 0 --trials 50",
                FORECAST + "--os-events 300 --pfs-events 100,500 --times 100,200 --bootstrap 12",
                FORECAST + "--by arm --os-events 300 --times 100 --test-level 0.05 --bootstrap 0 --trials 200",
                "plugins"
            })
    void everyRowKeepsTheKeyThatItsSavedNameGives(String command) throws IOException {
        Results computed = compute(command.split(" ", -1));
        List<RowKey> kept = keys(computed);
        assertFalse(kept.isEmpty());
        StringWriter json = new StringWriter();
        ResultFormat.JSON.write(computed, json);
        Results opened =
                SavedResults.read(new ByteArrayInputStream(json.toString().getBytes(StandardCharsets.UTF_8)), "saved");
        assertIterableEquals(kept, keys(SavedNames.keyed(opened)));
    }

    private static List<RowKey> keys(Results results) {
        return results.rows().stream().map(RowKey::of).toList();
    }

    private static Results compute(String[] words) {
        Terminal terminal = Terminal.ofProcess(words);
        ResultsCommand command = switch (words[0]) {
            case "analyze" -> new AnalyzeCommand(terminal);
            case "model" -> new ModelCommand(terminal);
            case "study" -> new StudyCommand(terminal);
            case "calibrate" -> new CalibrateCommand(terminal);
            case "power" -> new PowerCommand(terminal);
            case "forecast" -> new ForecastCommand(terminal);
            case "plugins" -> new PluginsCommand(terminal);
            default -> throw new IllegalArgumentException(words[0]);
        };
        new CommandLine(command).parseArgs(Arrays.copyOfRange(words, 1, words.length));
        return command.compute(Catalog.load(), (task, done, total) -> {});
    }
}
