package org.idm.io;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.idm.api.InvalidInputException;
import org.idm.api.LifeTable;
import org.idm.io.life.LifeTableFile;
import org.idm.io.table.InputFiles;
import org.idm.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Reads a life table from text or xlsx, as statistical offices publish it. It has a column of ages, and one of yearly
 * hazards (mx) or probabilities (qx), or one of values that an indicator names so. The sexes may be in a column, in columns
 * of their own, or in tables beside or below each other under their titles. Immutable.
 */
public final class LifeTableReader {
    private final @Nullable String year;
    private final @Nullable String sheet;
    private final Map<String, String> names;

    private LifeTableReader(@Nullable String year, @Nullable String sheet, Map<String, String> names) {
        this.year = year;
        this.sheet = sheet;
        this.names = names;
    }

    /** Returns the reader of a table with one year. */
    public static LifeTableReader withDefaults() {
        return new LifeTableReader(null, null, Map.of());
    }

    /** Picks one of several years or periods, as the file writes it. */
    public LifeTableReader withYear(String value) {
        return new LifeTableReader(value, sheet, names);
    }

    /** Names the sheet of a workbook. */
    public LifeTableReader withSheet(String name) {
        return new LifeTableReader(year, name, names);
    }

    /** Names the sexes as the patients' data do: each key is the data's code for the table's sex that is its value. */
    public LifeTableReader withSexes(Map<String, String> codes) {
        return new LifeTableReader(year, sheet, Map.copyOf(codes));
    }

    /**
     * Reads the table in one file, or those in several whose titles tell their sexes.
     *
     * @throws InvalidInputException if a file has none, an age is missing or repeated, or no population could have its rates
     */
    public LifeTable read(Path... files) {
        Map<String, LifeTable> tables = new TreeMap<>();
        for (Path file : files) {
            tables(file).forEach((sex, table) -> {
                if (tables.put(sex, table) != null || (sex.isEmpty() && files.length > 1)) {
                    throw new InvalidInputException(
                            file + ": its sex is unknown or repeated; give each file as --life-table SEX=FILE");
                }
            });
        }
        LifeTable whole =
                tables.keySet().equals(Set.of("")) ? tables.values().iterator().next() : LifeTable.bySex(tables);
        return names.isEmpty() || whole.sexes().isEmpty()
                ? whole
                : LifeTable.bySex(names.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, code -> whole.forSex(code.getValue()))));
    }

    private Map<String, LifeTable> tables(Path file) {
        return InputFiles.read(file, in -> {
            try {
                return LifeTableFile.read(Table.bytesOf(in), sheet, year);
            } catch (InvalidInputException e) {
                throw new InvalidInputException(
                        "the life table " + file + ": " + e.getMessage().replace("--sheet", "--life-table-sheet"), e);
            }
        });
    }
}
