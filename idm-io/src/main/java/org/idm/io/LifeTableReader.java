package org.idm.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.idm.api.InvalidInputException;
import org.idm.api.LifeTable;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.io.file.InputFiles;
import org.idm.io.life.LifeTableFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads a life table from text or xlsx, as statistical offices publish it. It has a column of ages, and one of yearly
 * hazards (mx) or probabilities (qx), or one of values that an indicator names so. The sexes may be in a column, in columns
 * of their own, or in tables beside or below each other under their titles. Immutable.
 *
 * <p>To cancel the reading, interrupt the thread that called it. It then ends with a {@link java.util.concurrent.CancellationException}, and the thread stays
 * interrupted.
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
            InputFiles.read(file, in -> tables(in, file.toString())).forEach((sex, table) -> {
                if (tables.put(sex, table) != null || (sex.isEmpty() && files.length > 1)) {
                    throw Refusal.AMBIGUOUS_FILE.of(
                            file + ": its sex is unknown or repeated",
                            Advice.of("; give each file as ", Setting.LIFE_TABLE.is("SEX=FILE")));
                }
            });
        }
        return combined(tables);
    }

    /**
     * Reads a stream to its end, as {@link #read(Path...)} does one file, and leaves it open.
     *
     * @param in the bytes of a file
     * @param name what messages call it
     */
    public LifeTable read(InputStream in, String name) {
        return combined(InputFiles.read(in, name, stream -> tables(stream, name)));
    }

    private LifeTable combined(Map<String, LifeTable> tables) {
        LifeTable whole =
                tables.keySet().equals(Set.of("")) ? tables.values().iterator().next() : LifeTable.bySex(tables);
        return names.isEmpty() || whole.sexes().isEmpty()
                ? whole
                : LifeTable.bySex(names.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, code -> whole.forSex(code.getValue()))));
    }

    private Map<String, LifeTable> tables(InputStream in, String name) throws IOException {
        try {
            return LifeTableFile.read(InputFiles.bytesOf(in), sheet, year);
        } catch (InvalidInputException e) {
            throw e.reworded("the life table " + name + ": ", e.content());
        }
    }
}
