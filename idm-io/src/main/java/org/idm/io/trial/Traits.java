package org.idm.io.trial;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.idm.api.Covariates;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.Person;
import org.idm.api.Trial;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.api.time.Ties;
import org.idm.io.file.Limits;
import org.idm.io.header.Header;
import org.idm.io.header.Role;
import org.idm.io.layout.History;
import org.idm.io.layout.Times;
import org.idm.io.table.Column;
import org.idm.io.table.NumberStyle;
import org.idm.io.table.Table;

/** The columns that describe a patient in any layout: group, covariates, age and sex, entry and last clear visit. */
final class Traits {
    private static final Pattern CODE = Pattern.compile("0*[1-9]\\d{0,5}");
    private static final Pattern WHOLE = Pattern.compile("^(-?\\d+)[.,]0{1,2}$");

    private final Table table;
    private final Optional<Column> group;
    private final Optional<Column> entry;
    private final Optional<Column> lastClear;
    private final Optional<Column> age;
    private final Optional<Column> sex;
    private final List<Column> ofTransitions;
    private final List<Column> baseline;

    /** Those that may be numeric: the covariates of the transitions and of Cox's model. */
    private final List<Column> covariates;

    /** The others describe a patient at a second baseline, which not all have. */
    private final List<Column> required;

    /** Patients with the same levels share them. */
    private final Map<Covariates, Covariates> shared = new HashMap<>();

    private final Map<Column, List<String>> labels = new HashMap<>();
    private final Set<Column> numeric = new HashSet<>();

    Traits(Header header) {
        table = header.table;
        group = header.find(Role.GROUP);
        entry = header.find(Role.ENTRY);
        lastClear = header.find(Role.LAST_CLEAR);
        age = header.find(Role.AGE);
        sex = header.find(Role.SEX);
        if (sex.isPresent() && age.isEmpty()) {
            throw Refusal.MISSING_SETTING.of(Setting.SEX, " goes with ", Setting.AGE);
        }
        ofTransitions = named(header, Setting.COVARIATES, header.options.covariates)
                .distinct()
                .toList();
        baseline = header.options.baseline.entrySet().stream()
                .flatMap(names -> named(header, names.getKey(), names.getValue()))
                .distinct()
                .toList();
        Function<Setting, Stream<Column>> of =
                setting -> named(header, setting, header.options.baseline.getOrDefault(setting, List.of()));
        covariates = Stream.concat(
                        ofTransitions.stream(),
                        Stream.of(Setting.ADJUST, Setting.SWITCH_COVARIATES).flatMap(of))
                .distinct()
                .toList();
        required = Stream.concat(
                        ofTransitions.stream(),
                        Stream.of(Setting.ADJUST, Setting.STRATA, Setting.SUBGROUPS)
                                .flatMap(of))
                .toList();
        header.options.labels.forEach((name, texts) -> {
            if (labels.put(header.named(Setting.LABELS, name), texts) != null) {
                throw Refusal.CONFLICT.of(Setting.LABELS, " spells the column '" + name + "' in two ways; use one");
            }
        });
        for (Column column : labels.keySet()) {
            if (!isBaseline(column) || age.equals(Optional.of(column))) {
                throw Refusal.CONFLICT.of(
                        Setting.LABELS,
                        " is for the column of ",
                        Setting.GROUP,
                        ", of a covariate or of ",
                        Setting.SEX,
                        ", and '" + column.name() + "' is none");
            }
        }
    }

    private static Stream<Column> named(Header header, Setting setting, List<String> names) {
        return names.stream().map(name -> header.named(setting, name));
    }

    List<Column> timeColumns() {
        return Stream.concat(entry.stream(), lastClear.stream()).toList();
    }

    /** Returns the columns besides the times that may hold numbers. */
    List<Column> numberColumns() {
        return Stream.concat(covariates.stream(), age.stream()).toList();
    }

    /** A covariate is numeric if most of its values are, so that one typing error does not make it categorical. */
    void learn(int[] rows, NumberStyle numbers) {
        group.filter(column -> !labels.containsKey(column)).ifPresent(table::holdsNames);
        baseline.stream()
                .filter(column -> !covariates.contains(column) && !labels.containsKey(column))
                .forEach(table::holdsNames);
        for (Column column : covariates) {
            long balance = Arrays.stream(rows)
                    .mapToObj(column::get)
                    .filter(cell -> !Column.isUnknown(cell))
                    .mapToLong(cell -> Double.isNaN(numbers.parse(cell)) ? -1 : 1)
                    .sum();
            if (balance > 0 && !labels.containsKey(column)) {
                numeric.add(column);
                continue;
            }
            if (!labels.containsKey(column)) {
                table.holdsNames(column);
            }
            if (column.distinct(rows, Limits.LEVELS + 1).size() > Limits.LEVELS) {
                throw Refusal.LIMIT_EXCEEDED.of("the covariate '" + column.name()
                        + "' is text with more than the limit of " + Limits.LEVELS + " levels");
            }
        }
    }

    /** Returns the group of a row without checking it, for a patient who may turn out unreadable. */
    String statedGroup(int row) {
        return group.filter(column -> column.hasValue(row))
                .map(column -> column.get(row))
                .flatMap(name -> label(group.orElseThrow(), name))
                .orElse(Trial.ALL);
    }

    /** Returns nothing for a code that has no label. */
    private Optional<String> label(Column column, String cell) {
        List<String> names = labels.get(column);
        return names == null
                ? Optional.of(cell)
                : Optional.of(cell)
                        .filter(code -> CODE.matcher(code).matches())
                        .map(Integer::parseInt)
                        .filter(code -> code <= names.size())
                        .map(code -> names.get(code - 1));
    }

    /** Returns whether a column only sorts patients, so that its gaps say nothing about how their times were recorded. */
    boolean isBaseline(Column column) {
        return covariates.contains(column)
                || baseline.contains(column)
                || List.of(group, age, sex).contains(Optional.of(column));
    }

    /** Returns the names of groups and levels. */
    List<String> names(int[] rows) {
        return nameColumns()
                .flatMap(column -> column.distinct(rows, Limits.GROUPS).stream())
                .toList();
    }

    private Stream<Column> nameColumns() {
        return Stream.concat(
                        group.stream(),
                        Stream.concat(covariates.stream(), baseline.stream())
                                .filter(column -> !numeric.contains(column)))
                .distinct();
    }

    /** Returns whether a cell that counts as missing may be meant as the name of a group or level. */
    boolean mayBeName(Column column, int row) {
        return Column.mayBeName(column.get(row))
                && !labels.containsKey(column)
                && nameColumns().anyMatch(column::equals);
    }

    /** Returns a note for each name of a group or level that would by default mean missing in a text file. */
    List<Note> doubtfulNames(int[] rows) {
        return nameColumns()
                .flatMap(column -> column.distinct(rows, Limits.GROUPS).stream()
                        .filter(Column::isUnknown)
                        .map(name -> Notes.of(
                                NoteCode.MISSING_AS_NAME,
                                "'" + name + "' in " + column.name() + " is read as a name",
                                Advice.of("; if it means missing, say so with ", Setting.MISSING))))
                .toList();
    }

    String group(int[] rows) {
        return group.isPresent() ? agreed(group.get(), rows) : Trial.ALL;
    }

    void complete(History history, int[] rows, Times times) {
        if (entry.isPresent()) {
            agreed(entry.get(), rows);
            history.entry = times.read(entry.get(), history.row);
        }
        boolean progressed = history.pfsEvent && !(history.osEvent && history.pfs == history.os);
        if (lastClear.isPresent()
                && (progressed || !Column.isMissing(lastClear.get().get(history.row)))) {
            history.lastClear = times.read(lastClear.get(), history.row);
        }
        history.entry = Ties.same(history.entry, history.pfs) ? history.pfs : history.entry;
        for (double end : new double[] {history.entry, history.pfs}) {
            history.lastClear = Ties.same(history.lastClear, end) ? end : history.lastClear;
        }
        history.person = age.map(column -> person(column, rows, times));
        history.covariates = values(ofTransitions, rows, times);
        history.baseline = values(baseline, rows, times);
        if (baseline.stream().noneMatch(numeric::contains)) {
            history.baseline = shared.computeIfAbsent(history.baseline, same -> same);
        }
    }

    private Covariates values(List<Column> columns, int[] rows, Times times) {
        Covariates values = Covariates.none();
        for (Column column : columns) {
            int[] filled = required.contains(column)
                    ? rows
                    : Arrays.stream(rows).filter(column::hasValue).toArray();
            if (filled.length == 0) {
                continue;
            }
            String cell = agreed(column, filled);
            double number = numeric.contains(column) ? times.numbers.parse(cell) : 0;
            if (Double.isNaN(number)) {
                throw column.bad(rows[0], "but the other values of this covariate are numbers");
            }
            // As a stratum, 1.0 is the level 1.
            values = numeric.contains(column)
                    ? values.with(column.name(), number)
                    : values.with(
                            column.name(),
                            (covariates.contains(column) || labels.containsKey(column)
                                            ? cell
                                            : WHOLE.matcher(cell).replaceFirst("$1"))
                                    .intern());
        }
        return values;
    }

    private Person person(Column ofAge, int[] rows, Times times) {
        double years = times.numbers.parse(agreed(ofAge, rows));
        String statedSex = sex.map(column -> agreed(column, rows).intern()).orElse("");
        try {
            return Person.of(years, statedSex);
        } catch (InvalidInputException e) {
            throw ofAge.bad(rows[0], "which is no age in years");
        }
    }

    private String agreed(Column column, int[] rows) {
        String value = column.require(rows[0]);
        for (int i = 1; i < rows.length; i++) {
            if (!column.get(rows[i]).equals(value)) {
                throw column.bad(
                        rows[i],
                        label(column, column.get(rows[i]))
                                        .filter(name -> labels.containsKey(column))
                                        .map(name -> "the code of '" + Text.shortened(name) + "', ")
                                        .orElse("")
                                + "but '" + Text.shortened(label(column, value).orElse(value)) + "' on "
                                + table.place(rows[0]));
            }
        }
        return label(column, value)
                .orElseThrow(() -> column.bad(rows[0], "which is no code that ").endingIn(Setting.LABELS, " names"));
    }

    String describe() {
        return group.map(column -> "; groups from " + column.name()).orElse("")
                + age.map(column -> "; age from " + column.name()).orElse("")
                + sex.map(column -> "; sex from " + column.name()).orElse("")
                + entry.map(column -> "; entry from " + column.name()).orElse("")
                + lastClear
                        .map(column -> "; last clear visit from " + column.name())
                        .orElse("");
    }
}
