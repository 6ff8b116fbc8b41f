package org.idm.io.header;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;

/** The values that are named as events. A comma separates values, unless the column has a value with that comma in it. */
public final class EventValues {
    private final List<List<String>> lists;
    private final Set<String> found = new HashSet<>();

    EventValues(List<String> given) {
        lists = given.stream()
                .map(text -> List.of(text.replace("\"", "").split(",", -1)))
                .toList();
    }

    boolean isEmpty() {
        return lists.isEmpty();
    }

    boolean hasNumber() {
        return lists.stream()
                .flatMap(List::stream)
                .anyMatch(piece -> Flag.canonical(piece.strip()).matches("\\d+"));
    }

    /** Returns those of a column's values that are named. The longest reading wins, so "Dead, cancer" does not name "Dead". */
    Set<String> among(List<String> values) {
        Set<String> named = new HashSet<>();
        for (List<String> pieces : lists) {
            int from = 0;
            while (from < pieces.size()) {
                int to = pieces.size();
                while (to > from + 1
                        && matching(values, pieces.subList(from, to)).isEmpty()) {
                    to--;
                }
                List<String> matches = matching(values, pieces.subList(from, to));
                named.addAll(matches);
                found.addAll(matches.isEmpty() ? List.of() : pieces.subList(from, to));
                from = to;
            }
        }
        return named;
    }

    private static List<String> matching(List<String> values, List<String> pieces) {
        String text = String.join(",", pieces).strip();
        return values.stream()
                .filter(value -> pieces.size() == 1
                        ? Flag.canonical(value.replace("\"", "")).equals(Flag.canonical(text))
                        : value.replace("\"", "").equalsIgnoreCase(text))
                .toList();
    }

    /** Refuses values of which none was found, and returns a note if some were not, as one may be misspelt. */
    public Optional<Note> settle() {
        List<String> unseen = lists.stream()
                .flatMap(List::stream)
                .filter(piece -> !found.contains(piece))
                .toList();
        Message problem = Message.of(
                Setting.EVENT_VALUES.is(Text.shortened(String.join(",", unseen))),
                " occurs in no column of event flags");
        if (!isEmpty() && found.isEmpty()) {
            throw Refusal.UNKNOWN_NAME.of(problem);
        }
        return unseen.isEmpty()
                ? Optional.empty()
                : Optional.of(Notes.of(NoteCode.EVENT_VALUE_UNUSED, problem, "; is it spelt as in the file?"));
    }
}
