package org.idm.io.life;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.idm.api.LifeTable;
import org.idm.api.text.Setting;
import org.idm.io.format.SheetChoice;
import org.idm.io.table.WholeSheet;
import org.jspecify.annotations.Nullable;

/** Turns a life table, as an office publishes it, into hazards by sex and age. */
public final class LifeTableFile {
    private LifeTableFile() {}

    /** Returns the tables by sex, with the empty name for one that holds for everyone. */
    public static Map<String, LifeTable> read(byte[] bytes, @Nullable String sheet, @Nullable String year)
            throws IOException {
        Map<String, List<Entry>> bySex =
                Entries.of(WholeSheet.of(bytes, new SheetChoice(sheet, Setting.LIFE_TABLE_SHEET), Names::score), year)
                        .stream()
                        .collect(Collectors.groupingBy(Entry::sex, TreeMap::new, Collectors.toList()));
        Map<String, LifeTable> tables = new TreeMap<>();
        bySex.forEach((sex, entries) -> {
            if (entries.stream().anyMatch(entry -> entry.function().isRate())) {
                tables.put(sex, Schedule.of(sex, entries));
            }
        });
        return tables;
    }
}
