package org.idm.cli.option;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.idm.api.InvalidInputException;
import org.idm.api.LifeTable;
import org.idm.api.notice.Refusal;
import org.idm.core.Analysis;
import org.idm.io.LifeTableReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Background mortality, and the unit of time that it needs. */
public final class LifetimeOptions {
    @Option(
            names = "--life-table",
            paramLabel = "[SEX=]FILE",
            order = 400,
            description =
                    "Background mortality, by age with mx or qx; the hazards of death become the excess over it. Repeat it for a file per sex. Needs --time-unit.")
    List<String> files = new ArrayList<>();

    @Option(names = "--life-table-year", paramLabel = "YEAR", order = 401, description = "Where it has several.")
    @Nullable
    String year;

    @Option(names = "--life-table-sheet", paramLabel = "NAME", order = 402, description = "Of a workbook.")
    @Nullable
    String sheet;

    @Option(
            names = "--life-table-sexes",
            paramLabel = "CODE=SEX",
            split = ",",
            order = 403,
            description = "The data's codes for its sexes, such as 1=male,0=female.")
    List<String> sexes = new ArrayList<>();

    @Option(
            names = "--mortality-ratio",
            paramLabel = "R",
            order = 405,
            description = "Multiplies the hazard of --life-table, such as 1.5.")
    @Nullable
    Double ratio;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            order = 700,
            description =
                    "The unit of time. It labels the output, and saved hazards are converted to it; a life table, a discount or utilities need days, weeks, months or years.")
    @Nullable
    String timeUnit;

    /** A file's own name may have an equals sign. */
    private static int split(String argument) {
        return new File(argument).exists() ? -1 : argument.indexOf('=');
    }

    private static Path file(String argument) {
        return Syntax.path(argument.substring(split(argument) + 1));
    }

    public List<Path> inputs() {
        return files.stream().map(LifetimeOptions::file).toList();
    }

    Analysis apply(Analysis given) {
        Analysis analysis = timeUnit == null ? given : given.withTimeUnit(timeUnit);
        analysis = ratio == null ? analysis : analysis.withMortalityRatio(ratio);
        if (files.isEmpty() && (year != null || sheet != null || !sexes.isEmpty())) {
            throw Refusal.MISSING_SETTING.of(
                    "--life-table-year, --life-table-sheet and --life-table-sexes go with --life-table");
        }
        return files.isEmpty() ? analysis : analysis.withLifeTable(table());
    }

    private LifeTable table() {
        LifeTableReader reader = LifeTableReader.withDefaults().withSexes(Syntax.pairs("--life-table-sexes", sexes));
        reader = year == null ? reader : reader.withYear(year);
        reader = sheet == null ? reader : reader.withSheet(sheet);
        if (files.stream().allMatch(argument -> split(argument) < 0)) {
            return reader.read(inputs().toArray(new Path[0]));
        }
        Map<String, LifeTable> tables = new HashMap<>();
        for (String argument : files) {
            String sex = argument.substring(0, Math.max(0, split(argument)));
            LifeTable table = reader.read(file(argument));
            if (sex.isEmpty()
                    || tables.put(
                                    sex,
                                    table.forSex(
                                            table.sexes().size() > 1
                                                            || (isWord(sex)
                                                                    && table.sexes().stream()
                                                                            .allMatch(LifetimeOptions::isWord))
                                                    ? sex
                                                    : ""))
                            != null) {
                throw new InvalidInputException("give each --life-table as SEX=FILE, with a different sex");
            }
        }
        return LifeTable.bySex(tables);
    }

    /** A code may stand for the sex that a file states, but the other word may not. */
    private static boolean isWord(String sex) {
        return sex.matches("(?i)[mfw]|(?:fe)?males?|(?:wo)?m[ae]n");
    }

    public boolean hasTable() {
        return !files.isEmpty();
    }

    public @Nullable String timeUnit() {
        return timeUnit;
    }
}
