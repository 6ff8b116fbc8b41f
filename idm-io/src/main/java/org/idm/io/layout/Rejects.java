package org.idm.io.layout;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.Trial;
import org.idm.api.text.Text;
import org.idm.io.table.BadRecord;
import org.idm.io.table.Column;
import org.idm.io.table.Limits;
import org.idm.io.table.Table;

/** The patients whose records cannot be used, and what to do about them. */
final class Rejects {
    private static final int LISTED = 20;
    /** A fault that at least so many patients share, and one in fifty, is no slip of the hand. */
    private static final int MANY = 5;

    private record Reason(BadRecord.Kind kind, Optional<Column> column) {}

    private final Table table;
    private final Layout layout;
    private final Traits traits;
    private final TreeMap<Integer, String> first = new TreeMap<>();
    private final Map<Reason, Integer> reasons = new LinkedHashMap<>();
    private final Outcomes outcomes = new Outcomes();
    private final Map<String, Outcomes> byGroup = new TreeMap<>();
    /** What to do if a name was taken for a missing value. */
    private Optional<String> nameAdvice = Optional.empty();

    private int rejected;
    private int kept;

    Rejects(Table table, Layout layout, Traits traits) {
        this.table = table;
        this.layout = layout;
        this.traits = traits;
    }

    void keep(History history, String group) {
        kept++;
        count(Outcome.of(history), group, true);
    }

    private void count(Outcome outcome, String group, boolean isKept) {
        outcomes.add(outcome, isKept);
        if (!group.equals(Trial.ALL) && (byGroup.size() < Limits.GROUPS || byGroup.containsKey(group))) {
            byGroup.computeIfAbsent(group, key -> new Outcomes()).add(outcome, isKept);
        }
    }

    /** Says what dropping would cost the trial, or one of its groups. */
    private Optional<String> lost() {
        return outcomes.lost(1)
                .or(() -> byGroup.entrySet().stream()
                        .flatMap(
                                group -> group
                                        .getValue()
                                        .lost(MANY)
                                        .map(lost -> lost + " of " + Text.shortened(group.getKey()))
                                        .stream())
                        .findFirst())
                .or(() -> outcomes.perhapsLost(many()));
    }

    private int many() {
        return Math.max(MANY, (rejected + kept + 49) / 50);
    }

    void add(BadRecord problem, String id, String group, Outcome outcome) {
        rejected++;
        reasons.merge(new Reason(problem.kind(), problem.column()), 1, Integer::sum);
        count(outcome, group, false);
        nameAdvice = nameAdvice.or(() -> problem.column()
                .filter(column -> problem.kind() == BadRecord.Kind.MISSING && traits.mayBeName(column, problem.row()))
                .map(column -> "'" + column.get(problem.row()) + "' in " + column.name()
                        + " is read as a missing value. If it is a name, list the texts that do mean missing with --missing;"
                        + " --missing \"\" leaves only empty cells"));
        if (first.size() < LISTED || problem.row() < first.lastKey()) {
            first.put(
                    problem.row(),
                    table.place(problem.row()) + (id.isEmpty() ? "" : ", patient " + Text.shortened(id)) + ": "
                            + problem.getMessage());
        }
        if (first.size() > LISTED) {
            first.pollLastEntry();
        }
    }

    /** Refuses the file, unless dropping was asked for and someone is left. The finding is what {@link Alignment} has seen. */
    List<Note> settle(boolean drop, Optional<String> finding) {
        if (rejected == 0) {
            return List.of();
        }
        if (!drop || kept == 0) {
            Optional<String> cause = cause(finding);
            // Where the cause is known, a few examples leave room for it on the screen.
            throw new InvalidInputException(Text.count(rejected, "patient") + " cannot be read:\n  "
                    + examples(cause.isPresent() || nameAdvice.isPresent() ? MANY : LISTED)
                            .map(Text::printable)
                            .collect(Collectors.joining("\n  "))
                    + "\n"
                    + nameAdvice
                            .map(text -> Text.printable(text)
                                    + cause.map(other -> "\n" + other).orElse(""))
                            .or(() -> cause)
                            .orElseGet(this::advice));
        }
        Note dropped = Note.of(
                "rows-dropped",
                Text.count(rejected, "patient") + " left out: "
                        + examples(LISTED).collect(Collectors.joining("; "))
                        + nameAdvice.map(text -> ". " + text).orElse(""));
        return Stream.concat(
                        lost()
                                .map(lost -> Note.of(
                                        "outcomes-dropped",
                                        "--drop-invalid left out " + lost
                                                + ". Without them the results are biased. "
                                                + cause(finding).orElse("Correct those records instead")))
                                .stream(),
                        Stream.of(dropped))
                .toList();
    }

    private Stream<String> examples(int most) {
        return Stream.concat(
                first.values().stream().limit(most),
                rejected > most ? Stream.of("and " + (rejected - most) + " more") : Stream.empty());
    }

    private String advice() {
        return kept == 0
                ? "No patient is left; check the file and the choice of columns"
                : lost().map(lost -> "Correct the file: leaving these patients out would remove " + lost)
                        .orElse("Correct the file, or leave such patients out with --drop-invalid");
    }

    private Optional<String> cause(Optional<String> finding) {
        Map.Entry<Reason, Integer> commonest = Collections.max(reasons.entrySet(), Map.Entry.comparingByValue());
        Reason reason = commonest.getKey();
        int count = commonest.getValue();
        if (reason.kind() == BadRecord.Kind.PFS_AFTER_OS && finding.isPresent()) {
            return finding.map(text -> "The likely cause: " + text);
        }
        if (count < many() || reason.column().filter(traits::isBaseline).isPresent()) {
            return Optional.empty();
        }
        String column = reason.column().map(Column::name).orElse("");
        return Optional.of(count + " of " + (rejected + kept) + " patients "
                + switch (reason.kind()) {
                    case MISSING ->
                        "have no " + column + ". "
                                + reason.column()
                                        .flatMap(layout::whyMissing)
                                        .orElse("Fill it in, or choose another column");
                    case UNREADABLE ->
                        "have a value of " + column
                                + " that cannot be used. Is it the right column, and what do those values mean?";
                    case PLACEHOLDER ->
                        "have a placeholder in place of a date in " + column
                                + ". Fill in the date of the event or of the last contact; if it means no progression, name it with --missing";
                    case RAGGED ->
                        "have a row that does not match the header. A decimal comma, or a delimiter inside a text, needs quotes around its field";
                    case REPEATED ->
                        "occur more than once. Select one assessor, data cut or population with --where, or name the column that identifies a patient with --id";
                    case NO_ROW ->
                        "lack a row. Are those without an event left out of the file, or does --where select the rows of only one endpoint?";
                    case TWO_ORIGINS ->
                        "have PFS and OS counted from different days. Their joint law needs one " + column
                                + "; derive both from the same";
                    case PFS_AFTER_OS ->
                        "have a PFS that passes OS. Are the columns swapped, rounded differently, or counted with an offset or in different units?";
                    case OUT_OF_ORDER ->
                        "have times out of order. Do all columns count from the same day, and in the same unit?";
                });
    }
}
