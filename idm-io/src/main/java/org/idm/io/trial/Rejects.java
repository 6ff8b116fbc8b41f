package org.idm.io.trial;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.Trial;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.io.file.Limits;
import org.idm.io.layout.History;
import org.idm.io.layout.Layout;
import org.idm.io.layout.Outcome;
import org.idm.io.table.BadRecord;
import org.idm.io.table.Column;
import org.idm.io.table.Table;

/** The patients whose records cannot be used, and what to do about them. */
final class Rejects {
    private static final int LISTED = 20;
    /** A fault that at least so many patients share, and one in fifty, is no slip of the hand. */
    private static final int MANY = 5;

    private record Reason(BadRecord.Kind kind, Optional<Column> column) {}

    /** The text may quote the file, and so hold characters that no terminal should get. */
    private record Complaint(String text, Message ending) {
        Message whole() {
            return Message.of(text, ending);
        }

        Message printable() {
            return Message.of(Text.printable(text), ending);
        }
    }

    private final Table table;
    private final Layout layout;
    private final Traits traits;
    private final TreeMap<Integer, Complaint> first = new TreeMap<>();
    private final Map<Reason, Integer> reasons = new LinkedHashMap<>();
    private final Outcomes outcomes = new Outcomes();
    private final Map<String, Outcomes> byGroup = new TreeMap<>();
    /** What to do if a name was taken for a missing value. */
    private Optional<Complaint> nameAdvice = Optional.empty();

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
                .map(column -> new Complaint(
                        "'" + column.get(problem.row()) + "' in " + column.name() + " is read as a missing value",
                        Message.of(Advice.of(
                                ". If it is a name, list the texts that do mean missing with ",
                                Setting.MISSING,
                                "; ",
                                Setting.MISSING.is("\"\""),
                                " leaves only empty cells")))));
        if (first.size() < LISTED || problem.row() < first.lastKey()) {
            first.put(
                    problem.row(),
                    new Complaint(
                            table.place(problem.row()) + (id.isEmpty() ? "" : ", patient " + Text.shortened(id)) + ": "
                                    + problem.getMessage(),
                            problem.ending()));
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
        Optional<Message> cause = cause(finding);
        String patients = Text.count(rejected, "patient");
        if (!drop || kept == 0) {
            List<Message> lines = Stream.concat(nameAdvice.map(Complaint::printable).stream(), cause.stream())
                    .toList();
            // Where the cause is known, a few examples leave room for it on the screen.
            throw Refusal.INVALID_DATA.of(
                    patients + " cannot be read:\n  ",
                    examples(lines.isEmpty() ? LISTED : MANY, Complaint::printable, "\n  "),
                    "\n",
                    lines.isEmpty() ? advice() : joined(lines.stream(), "\n"));
        }
        Note dropped = Notes.of(
                NoteCode.ROWS_DROPPED,
                patients + " left out: ",
                examples(LISTED, Complaint::whole, "; "),
                nameAdvice.map(name -> Message.of(". ", name.whole())).orElse(Message.of()));
        Optional<Note> biased = lost().map(lost -> Notes.of(
                NoteCode.OUTCOMES_DROPPED,
                Setting.DROP_INVALID,
                " left out " + lost + ". Without them the results are biased. ",
                cause.orElse(Message.of("Correct those records instead"))));
        return Stream.concat(biased.stream(), Stream.of(dropped)).toList();
    }

    private Message examples(int most, Function<Complaint, Message> words, String separator) {
        return Message.of(
                joined(first.values().stream().limit(most).map(words), separator),
                rejected > most ? separator + "and " + (rejected - most) + " more" : "");
    }

    private static Message joined(Stream<Message> messages, String separator) {
        return messages.reduce((before, after) -> Message.of(before, separator, after))
                .orElseThrow();
    }

    private Message advice() {
        return kept == 0
                ? Message.of("No patient is left; check the file and the choice of columns")
                : lost().map(lost -> Message.of("Correct the file: leaving these patients out would remove " + lost))
                        .orElse(Message.of(
                                "Correct the file",
                                Advice.of(", or leave such patients out with ", Setting.DROP_INVALID)));
    }

    private Optional<Message> cause(Optional<String> finding) {
        Map.Entry<Reason, Integer> commonest = Collections.max(reasons.entrySet(), Map.Entry.comparingByValue());
        Reason reason = commonest.getKey();
        int count = commonest.getValue();
        if (reason.kind() == BadRecord.Kind.PFS_AFTER_OS && finding.isPresent()) {
            return finding.map(text -> Message.of("The likely cause: " + text));
        }
        if (count < many() || reason.column().filter(traits::isBaseline).isPresent()) {
            return Optional.empty();
        }
        String column = reason.column().map(Column::name).orElse("");
        return Optional.of(Message.of(
                count + " of " + (rejected + kept) + " patients ",
                switch (reason.kind()) {
                    case MISSING ->
                        Message.of(
                                "have no " + column,
                                reason.column()
                                        .flatMap(layout::whyMissing)
                                        .orElse(Message.of(". Fill it in, or choose another column")));
                    case UNREADABLE ->
                        "have a value of " + column
                                + " that cannot be used. Is it the right column, and what do those values mean?";
                    case PLACEHOLDER ->
                        Message.of(
                                "have a placeholder in place of a date in " + column
                                        + ". Fill in the date of the event or of the last contact",
                                Advice.of("; if it means no progression, name it with ", Setting.MISSING));
                    case RAGGED ->
                        "have a row that does not match the header. A decimal comma, or a delimiter inside a text, needs quotes around its field";
                    case REPEATED ->
                        Message.of(
                                "occur more than once",
                                Advice.of(
                                        ". Select one assessor, data cut or population with ",
                                        Setting.FILTER,
                                        ", or name the column that identifies a patient with ",
                                        Setting.ID));
                    case NO_ROW ->
                        Message.of(
                                "lack a row",
                                Advice.of(
                                        ". Are those without an event left out of the file, or does ",
                                        Setting.FILTER,
                                        " select the rows of only one endpoint?"));
                    case TWO_ORIGINS ->
                        "have PFS and OS counted from different days. Their joint law needs one " + column
                                + "; derive both from the same";
                    case PFS_AFTER_OS ->
                        "have a PFS that passes OS. Are the columns swapped, rounded differently, or counted with an offset or in different units?";
                    case OUT_OF_ORDER ->
                        "have times out of order. Do all columns count from the same day, and in the same unit?";
                }));
    }
}
