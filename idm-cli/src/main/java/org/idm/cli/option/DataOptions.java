package org.idm.cli.option;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.idm.api.InvalidInputException;
import org.idm.io.AfterPfsCensoring;
import org.idm.io.TrialReader;
import picocli.CommandLine.Option;

/** How the file is read. Each option hands its value straight to the reader. */
final class DataOptions {
    TrialReader reader = TrialReader.withDefaults();
    /** What a life table takes from a column, by its name. */
    final Map<String, String> person = new HashMap<>();

    String group = "";

    @Option(
            names = "--by",
            paramLabel = "COLUMN",
            order = 1,
            description = "Analyse each value of this column as a group.")
    void by(String column) {
        group = column;
        reader = reader.withGroup(column);
    }

    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            order = 300,
            description = "Use only these rows; repeatable. In place of =, also !=, <, <=, > or >=, as in 'age>=65'.")
    void where(List<String> filters) {
        // picocli calls this with the list so far, once for every value.
        for (String filter : filters.subList(Math.max(0, filters.size() - 1), filters.size())) {
            reader = reader.withFilter(filter);
        }
    }

    @Option(names = "--sheet", paramLabel = "NAME", order = 301, description = "The sheet of a workbook.")
    void sheet(String name) {
        reader = reader.withSheet(name);
    }

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 302,
            description = "Of a text or SAS file, such as Shift_JIS, GBK or windows-1251.")
    void encoding(String name) {
        reader = reader.withEncoding(name);
    }

    @Option(
            names = "--missing",
            paramLabel = "TEXT",
            order = 303,
            description =
                    "The texts that mean missing, with commas between; repeatable. Give \"\" for empty cells alone, so that NA is a name.")
    void missing(String[] lists) {
        // picocli also calls this with no values, to reset the option.
        if (lists.length > 0) {
            reader = reader.withMissing(String.join(",", lists).split(",", -1));
        }
    }

    @Option(names = "--id", paramLabel = "COLUMN", order = 310, description = "The patient.")
    void id(String column) {
        reader = reader.withId(column);
    }

    @Option(names = "--pfs", paramLabel = "COLUMN", order = 311, description = "The PFS time.")
    void pfs(String column) {
        reader = reader.withPfs(column);
    }

    @Option(
            names = "--pfs-event",
            paramLabel = "COLUMN",
            order = 312,
            description = "The PFS flag, where 1 is an event.")
    void pfsEvent(String column) {
        reader = reader.withPfsEvent(column);
    }

    @Option(
            names = "--pfs-censored",
            paramLabel = "COLUMN",
            order = 313,
            description = "The PFS flag, where 0 is an event.")
    void pfsCensored(String column) {
        reader = reader.withPfsCensored(column);
    }

    @Option(names = "--os", paramLabel = "COLUMN", order = 314, description = "The OS time.")
    void os(String column) {
        reader = reader.withOs(column);
    }

    @Option(names = "--os-event", paramLabel = "COLUMN", order = 315, description = "The OS flag, where 1 is a death.")
    void osEvent(String column) {
        reader = reader.withOsEvent(column);
    }

    @Option(
            names = "--os-censored",
            paramLabel = "COLUMN",
            order = 316,
            description = "The OS flag, where 0 is a death.")
    void osCensored(String column) {
        reader = reader.withOsCensored(column);
    }

    @Option(
            names = "--progression",
            paramLabel = "COLUMN",
            order = 317,
            description = "The time of progression, in place of PFS.")
    void progression(String column) {
        reader = reader.withProgression(column);
    }

    @Option(
            names = "--progression-event",
            paramLabel = "COLUMN",
            order = 318,
            description = "Its flag. Without one, an empty time means no progression.")
    void progressionEvent(String column) {
        reader = reader.withProgressionEvent(column);
    }

    @Option(
            names = "--event-value",
            paramLabel = "V",
            order = 319,
            description =
                    "The values of a flag that mean an event, with commas between; repeatable. A value may have a comma of its own.")
    void eventValues(String[] values) {
        reader = reader.withEventValues(values);
    }

    @Option(
            names = "--start",
            paramLabel = "COLUMN",
            order = 320,
            description = "Times are dates, counted in days from this column.")
    void start(String column) {
        reader = reader.withStart(column);
    }

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            order = 321,
            description = "dmy or mdy, where the dates do not settle it.")
    void dateOrder(String order) {
        reader = reader.withDayFirst(choice("--date-order", order, "dmy", "mdy") == 0);
    }

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            order = 322,
            description = "point or comma, where the numbers do not settle it.")
    void decimal(String mark) {
        reader = reader.withDecimalComma(choice("--decimal", mark, "point", "comma") == 1);
    }

    @Option(
            names = "--endpoint",
            paramLabel = "COLUMN",
            order = 330,
            description = "One row per patient and endpoint, with its code here. ADTTE needs none.")
    void endpoint(String column) {
        reader = reader.withEndpoint(column);
    }

    @Option(names = "--pfs-code", paramLabel = "CODE", order = 331, description = "The code of PFS. Default: PFS.")
    void pfsCode(String code) {
        reader = reader.withPfsCode(code);
    }

    @Option(
            names = "--progression-code",
            paramLabel = "CODE",
            order = 332,
            description = "The code of progression, in place of PFS.")
    void progressionCode(String code) {
        reader = reader.withProgressionCode(code);
    }

    @Option(names = "--os-code", paramLabel = "CODE", order = 333, description = "The code of OS. Default: OS.")
    void osCode(String code) {
        reader = reader.withOsCode(code);
    }

    @Option(
            names = "--after-pfs-censoring",
            paramLabel = "RULE",
            order = 340,
            description =
                    "If PFS is censored before OS ends: censor (the default), no-progression, or unknown (a progression may have happened unseen).")
    void afterPfsCensoring(String rule) {
        reader = reader.withAfterPfsCensoring(List.of(AfterPfsCensoring.values())
                .get(choice("--after-pfs-censoring", rule, "censor", "no-progression", "unknown")));
    }

    @Option(
            names = "--drop-invalid",
            order = 341,
            description = "Leave out invalid patients, with a note, instead of refusing the file.")
    void dropInvalid(boolean drop) {
        reader = reader.withDropInvalid(drop);
    }

    @Option(names = "--entry", paramLabel = "COLUMN", order = 352, description = "The time of delayed entry.")
    void entry(String column) {
        reader = reader.withEntry(column);
    }

    @Option(
            names = "--last-clear",
            paramLabel = "COLUMN",
            order = 353,
            description = "The last visit without progression.")
    void lastClear(String column) {
        reader = reader.withLastClear(column);
    }

    @Option(
            names = "--assessments-every",
            paramLabel = "T",
            order = 354,
            description = "The time between scans, in place of --last-clear. It implies --after-pfs-censoring unknown.")
    void assessmentsEvery(double spacing) {
        reader = reader.withAssessmentsEvery(spacing);
    }

    @Option(
            names = "--age",
            paramLabel = "COLUMN",
            order = 405,
            description = "The age in years at time 0, for --life-table.")
    void age(String column) {
        reader = reader.withAge(column);
        person.put(column, "age");
    }

    @Option(names = "--sex", paramLabel = "COLUMN", order = 406, description = "The sex, for --life-table.")
    void sex(String column) {
        reader = reader.withSex(column);
        person.put(column, "sex");
    }

    static int choice(String option, String value, String... choices) {
        int index = List.of(choices).indexOf(value.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new InvalidInputException(
                    option + " takes " + String.join(" or ", choices) + ", not '" + value + "'");
        }
        return index;
    }
}
