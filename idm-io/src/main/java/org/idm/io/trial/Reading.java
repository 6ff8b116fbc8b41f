package org.idm.io.trial;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.Trial;
import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.io.calendar.DerivedTimes;
import org.idm.io.calendar.Enrolments;
import org.idm.io.file.Limits;
import org.idm.io.format.SheetChoice;
import org.idm.io.header.Header;
import org.idm.io.header.ReadOptions;
import org.idm.io.header.Role;
import org.idm.io.layout.History;
import org.idm.io.layout.Layout;
import org.idm.io.layout.Outcome;
import org.idm.io.layout.Times;
import org.idm.io.table.BadRecord;
import org.idm.io.table.Column;
import org.idm.io.table.Table;

/** Turns the bytes of one file into a trial. */
public final class Reading {
    private final ReadOptions options;
    private final Table table;
    private final Layout layout;
    private final Traits traits;
    private final Departures departures;
    private final Switches switches;
    private final Optional<Column> id;
    private final Times times;
    private final Optional<Enrolments> enrolments;
    private final Consumer<int[]> derivedCheck;
    private final int[] rows;
    private final List<Note> notes = new ArrayList<>();

    /** Reads a file, whose checksum the trial is to carry. */
    public static Trial trial(byte[] bytes, String sha256, ReadOptions options) throws IOException {
        Table table = new Table(
                bytes, new SheetChoice(options.sheet, Setting.SHEET), options.encoding, Header.scorer(options));
        try {
            return new Reading(table, options).trial(sha256);
        } catch (InvalidInputException e) {
            throw table.garbling().explain(e);
        }
    }

    private Reading(Table table, ReadOptions options) throws IOException {
        this.options = options;
        this.table = table;
        Optional.ofNullable(options.missing).ifPresent(table::setMissing);
        Header header = new Header(table, options);
        layout = Layout.of(header);
        traits = new Traits(header);
        departures = new Departures(header);
        switches = new Switches(header);
        id = layout.isLong() ? Optional.of(header.require(Role.ID, "the patient")) : header.find(Role.ID);
        // Several patients may share a word for a missing id in any format, so only the user can make it a name.
        id.filter(column -> options.missing != null).ifPresent(table::holdsNames);
        Column start = header.find(Role.START).orElse(null);
        Optional<Column> enrolled = options.enrolment ? Optional.of(Enrolments.column(header)) : Optional.empty();
        DerivedTimes derived = new DerivedTimes(header, layout);
        Selection selection = new Selection(header);
        header.requireAllUsed(layout.name());
        table.load();
        table.emptied().ifPresent(notes::add);
        List<Column> timeColumns = Stream.concat(layout.timeColumns().stream(), traits.timeColumns().stream())
                .distinct()
                .toList();
        Margins margins = new Margins(table, timeColumns, id, notes);
        table.requireSaved(margins.rows);
        rows = layout.select(selection.rows(margins.rows, layout, notes));
        int[] whole = Arrays.stream(rows).filter(table::isWhole).toArray();
        layout.learn(whole);
        header.eventValues.settle().ifPresent(notes::add);
        Times plain = new Times(header, start, timeColumns, traits.numberColumns(), whole, margins.units);
        List<Column> more = switches.learn(
                whole,
                column -> new Enrolments(
                        header,
                        column,
                        whole,
                        derived.from(column, plain.numbers, whole),
                        layout.unit().or(() -> plain.unit)));
        times = more.isEmpty()
                ? plain
                : new Times(
                        header,
                        start,
                        Stream.concat(timeColumns.stream(), more.stream()).toList(),
                        traits.numberColumns(),
                        whole,
                        margins.units);
        traits.learn(whole, times.numbers);
        notes.addAll(traits.doubtfulNames(whole));
        derivedCheck = derived.check(times.numbers, statedUnit(), whole);
        enrolments = enrolled.map(column ->
                new Enrolments(header, column, whole, derived.from(column, times.numbers, whole), statedUnit()));
        table.garbling().check(traits.names(whole)).ifPresent(notes::add);
    }

    private Optional<String> statedUnit() {
        return layout.unit().or(() -> times.unit);
    }

    private Trial trial(String sha256) {
        Map<String, List<History>> histories = histories();
        departures.requireSeen(rows);
        double smallest = histories.values().stream()
                .flatMap(List::stream)
                .flatMapToDouble(history -> DoubleStream.of(history.pfs, history.os))
                .filter(time -> time > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        Rules rules = new Rules(options, smallest);
        Map<String, Cohort> groups = new HashMap<>();
        histories.forEach((group, members) -> {
            groups.put(
                    group,
                    Cohort.of(members.stream()
                            .map(history -> rules.apply(group, history))
                            .toList()));
            members.clear();
        });
        notes.add(
                0,
                Notes.of(
                        NoteCode.COLUMNS,
                        "read " + table.describe() + ", " + layout.name() + ": " + layout.describe() + times.describe()
                                + traits.describe() + departures.describe() + switches.describe()
                                + (options.spacing == null ? "" : "; scans every " + Text.exact(options.spacing))
                                + enrolments
                                        .map(starts -> starts.describe("enrolment"))
                                        .orElse("")));
        times.century().or(() -> enrolments.flatMap(Enrolments::century)).ifPresent(notes::add);
        enrolments.map(Enrolments::notes).ifPresent(notes::addAll);
        notes.addAll(rules.notes());
        rules.doubtOfSpacing().ifPresent(notes::add);
        Map<String, String> spellings = new HashMap<>();
        for (String group : histories.keySet()) {
            String twin = spellings.putIfAbsent(Text.folded(group).replaceAll("\\s|[.,;]$", ""), group);
            if (twin != null) {
                notes.add(Notes.of(
                        NoteCode.SIMILAR_GROUPS,
                        "'" + twin + "' and '" + group
                                + "' look like two spellings of one name, and are analysed as two groups"));
            }
        }
        layout.soleEndpoint()
                .ifPresent(endpoint -> notes.add(Notes.of(
                        NoteCode.ONE_ENDPOINT,
                        "only " + endpoint + " was found, so the results are of that alone",
                        layout.whyOneEndpoint())));
        Trial both = Trial.of(groups).withSource(sha256, notes);
        Trial plain = layout.soleEndpoint()
                .map(endpoint -> endpoint == Endpoint.OS ? both.withOsAlone() : both.withPfsAlone())
                .orElse(both);
        Trial trial = enrolments.map(starts -> starts.dated(plain)).orElse(plain);
        return statedUnit()
                .or(() -> enrolments.flatMap(Enrolments::unit))
                .map(trial::withTimeUnit)
                .orElse(trial);
    }

    private Map<String, List<History>> histories() {
        Map<String, List<History>> groups = new TreeMap<>();
        Rejects rejects = new Rejects(table, layout, traits);
        Alignment alignment = new Alignment();
        for (int[] patient : byPatient()) {
            String group = traits.statedGroup(patient[0]);
            History history = null;
            try {
                for (int row : patient) {
                    table.requireWhole(row);
                }
                if (layout.isLong()) {
                    id.orElseThrow().require(patient[0]);
                }
                derivedCheck.accept(patient);
                history = layout.read(patient, times);
                alignment.add(history, group);
                traits.complete(history, patient, times);
                departures.complete(history, patient);
                switches.complete(history, patient, times);
                history.enrolment =
                        enrolments.map(starts -> starts.read(patient)).orElse(Double.NaN);
                if (enrolments.isPresent() || switches.areRead()) {
                    history.id = id.filter(column -> column.hasValue(patient[0]))
                            .map(column -> column.get(patient[0]))
                            .orElse(table.place(patient[0]));
                }
                Rules.check(history);
                groups.computeIfAbsent(traits.group(patient), key -> new ArrayList<>())
                        .add(history);
                rejects.keep(history, group);
            } catch (BadRecord problem) {
                rejects.add(
                        problem,
                        id.map(column -> column.get(patient[0])).orElse(""),
                        group,
                        history != null
                                ? Outcome.of(history)
                                : problem.kind() == BadRecord.Kind.RAGGED
                                        ? Outcome.UNKNOWN
                                        : layout.outcome(patient, times));
            }
            if (groups.size() > Limits.GROUPS) {
                throw Refusal.LIMIT_EXCEEDED.of(
                        Setting.GROUP,
                        " gives more than the limit of " + Limits.GROUPS + " groups; is it the right column?");
            }
        }
        Optional<String> misaligned = alignment.finding();
        notes.addAll(0, rejects.settle(options.dropInvalid, misaligned));
        misaligned.ifPresent(
                finding -> notes.add(
                        0,
                        Notes.of(
                                NoteCode.TIMES_MISALIGNED,
                                finding
                                        + ". As read, deaths without progression are lost or turned into progressions, and all results may be wrong")));
        return groups;
    }

    private List<int[]> byPatient() {
        List<int[]> patients = new ArrayList<>();
        Map<String, Integer> positions = new HashMap<>();
        for (int row : rows) {
            Integer known = id.isPresent() && id.get().hasValue(row)
                    ? positions.putIfAbsent(id.get().get(row), patients.size())
                    : null;
            if (known == null) {
                patients.add(new int[] {row});
            } else if (patients.get(known).length < 10) {
                // No layout has ten rows for a patient; the rest would only repeat the complaint.
                int[] more = Arrays.copyOf(patients.get(known), patients.get(known).length + 1);
                more[more.length - 1] = row;
                patients.set(known, more);
            }
            if (patients.size() > Limits.PATIENTS) {
                throw Refusal.LIMIT_EXCEEDED.of("there are more than the limit of " + Limits.PATIENTS + " patients");
            }
        }
        return patients;
    }
}
