package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.idm.io.SavedResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hazards that pass through {@code idm model} take a life table just if they did before. */
class ResavedHazardsTest {
    private static final String TABLE = " --life-table ../examples/life-table.csv --at age=60,sex=1";
    private static final String MODEL = "model --measure kendall --time-unit days";

    @TempDir
    Path folder;

    private Path save(String command, String file) {
        Run.of(command + " --format json --output " + folder.resolve(file)).output();
        return folder.resolve(file);
    }

    @Test
    void hazardsFittedToAllDeathsNeverTakeALifeTable() throws IOException {
        Path file = save(
                "analyze ../examples/colon.csv --time-unit days --where arm=Obs --bootstrap 0 --measure kendall --model exponential",
                "fit.json");
        for (String name : new String[] {"again.json", "third.json"}) {
            file = save(MODEL + " --hazards " + file, name);
            Run.of(MODEL + TABLE + " --hazards " + file).assertRefused(name, "fitted to all deaths", "twice");
        }
        Files.copy(Path.of("../examples/life-table.csv"), folder.resolve("table.csv"));
        String design = "{'patients': 9, 'arms': [{'name': 'A', 'hazards': {'file': 'again.json'}}], 'life_table':"
                + " {'file': 'table.csv', 'time_unit': 'days', 'people': [{'age': 60, 'sex': 1}]}}";
        Run.of("simulate " + Files.writeString(folder.resolve("design.json"), design.replace('\'', '"')))
                .assertRefused("arms[1]", "fitted to all deaths");
    }

    @Test
    void norDoHazardsThatWereCalibratedToMedians() {
        Path file = save("calibrate --median-pfs 150 --median-os 360 --target pearson=0.6", "medians.json");
        Run.of(MODEL + TABLE + " --hazards " + file).assertRefused("medians", "twice");
    }

    /** The same hazards, written out, are the reference. */
    @Test
    void givenHazardsStillTakeOne() {
        String given =
                MODEL + " --h01 exponential(rate=0.001) --h02 exponential(rate=0.0001) --h12 exponential(rate=0.002)";
        Path again = save(MODEL + " --hazards " + save(given, "given.json"), "again.json");
        assertEquals(
                SavedResults.read(save(given + TABLE, "direct.json")).rows(),
                SavedResults.read(save(MODEL + TABLE + " --hazards " + again, "saved.json"))
                        .rows());
    }
}
