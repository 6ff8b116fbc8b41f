package org.idm.display;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.estimand.Command;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.api.text.NoteCode.Topic;
import org.idm.api.text.Text;

/**
 * A note as people read it: once, for all the groups and models of which it holds.
 *
 * @param about those groups and models, or empty if it is about the whole run
 */
public record Remark(Topic topic, String about, Message content) {

    public static final String EVERY_GROUP = "every group";

    /** Notes that differ only in their counts, so that one stands for all. */
    private static final Set<NoteCode> BY_EXAMPLE =
            Set.of(NoteCode.RESAMPLES_FAILED, NoteCode.RESAMPLES_FLAT, NoteCode.SMALL_RISK_SET);

    /** Returns all notes but the warnings, those of one kind together. */
    public static List<Remark> of(ResultsView view) {
        Map<Map.Entry<String, String>, List<Note>> same = view.results().notes().stream()
                .filter(note -> !Notes.is(note, NoteCode.PATHWAYS)
                        || new PathwayView(view).finding().isEmpty())
                .collect(Collectors.groupingBy(
                        note -> Map.entry(
                                note.code(),
                                BY_EXAMPLE.stream().anyMatch(code -> Notes.is(note, code)) ? "" : note.message()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<String> codes =
                same.keySet().stream().map(Map.Entry::getKey).distinct().toList();

        return same.values().stream()
                .sorted(Comparator.comparingInt(
                        notes -> codes.indexOf(notes.get(0).code())))
                .map(notes -> new Remark(
                        Notes.topic(notes.get(0)),
                        about(notes, view),
                        view.message(
                                notes.stream().map(Note::message).distinct().count() > 1
                                        ? "in the first of these, "
                                        : "",
                                notes.get(0).content())))
                .filter(remark -> remark.topic != Topic.WARNING)
                .toList();
    }

    private static String about(List<Note> notes, ResultsView view) {
        Map<List<String>, List<String>> modelsByGroups = new LinkedHashMap<>();
        notes.stream()
                .collect(Collectors.groupingBy(
                        Note::model,
                        LinkedHashMap::new,
                        Collectors.flatMapping(note -> note.group().stream(), Collectors.toList())))
                .forEach((model, groups) -> modelsByGroups
                        .computeIfAbsent(groups, key -> new ArrayList<>())
                        .addAll(model.stream().toList()));
        return modelsByGroups.entrySet().stream()
                .map(entry -> Stream.of(Text.and(entry.getValue()), groups(entry.getKey(), view))
                        .filter(words -> !words.isEmpty())
                        .collect(Collectors.joining(" in ")))
                .collect(Collectors.joining("; "));
    }

    private static String groups(List<String> groups, ResultsView view) {
        int arms = view.arms().size();
        // A design has two arms, and names both.
        return arms < 2
                ? ""
                : groups.size() == arms && !view.facts().isOf(Command.POWER)
                        ? EVERY_GROUP
                        : Text.and(groups.stream().map(ResultsView::name).toList());
    }

    @Override
    public String toString() {
        return (about.isEmpty() ? "" : about + ": ") + content;
    }
}
