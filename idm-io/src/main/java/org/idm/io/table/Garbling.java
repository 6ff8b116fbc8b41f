package org.idm.io.table;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.io.format.Encoding;
import org.idm.io.format.FieldText;

/** Judges text that reaches the user from a file whose encoding is not certain. Text in columns that nobody uses may be anything. */
public record Garbling(boolean guessed, boolean replacesBadBytes) {
    /** Western words have few accents in a row; Cyrillic and East Asian ones read as Windows-1252 have little else. */
    private static final Pattern NOT_WESTERN = Pattern.compile(
            "[^\\x00-\\x7f]{4}|^[^\\x00-\\x7f]{3}$|[\u201a\u0192\u2020-\u2030\u02c6\u2039].?[^\\x00-\\x7f]");

    /** Refuses names that are clearly garbled, and returns a note if others rest on the guess. */
    public Optional<Note> check(Collection<String> names) {
        List<String> foreign = guessed || replacesBadBytes
                ? names.stream().filter(Garbling::isForeign).toList()
                : List.of();
        for (String name : foreign) {
            if (name.indexOf(FieldText.REPLACEMENT) >= 0
                    || (guessed && NOT_WESTERN.matcher(name).find())) {
                throw Refusal.UNREADABLE_FILE.of(
                        "the text '" + Text.shortened(name) + "' looks garbled", Advice.of("; ", Encoding.ADVICE));
            }
        }
        return foreign.stream()
                .filter(name -> guessed)
                .findFirst()
                .map(name -> Notes.of(
                        NoteCode.ENCODING_GUESSED,
                        "the file is not UTF-8, and was read as Windows-1252",
                        Advice.of("; if '" + Text.shortened(name) + "' is garbled, ", Encoding.ADVICE)));
    }

    /** Adds the way out to a refusal that quotes such text. */
    public InvalidInputException explain(InvalidInputException refusal) {
        String message = String.valueOf(refusal.getMessage());
        return ((guessed && isForeign(message)) || (replacesBadBytes && message.indexOf(FieldText.REPLACEMENT) >= 0))
                        && !refusal.content().settings().containsKey(Setting.ENCODING.id())
                ? refusal.reworded(
                        refusal.content(), "\nThe file's text may be garbled", Advice.of("; if so, ", Encoding.ADVICE))
                : refusal;
    }

    private static boolean isForeign(String text) {
        return text.chars().anyMatch(c -> c > 127);
    }
}
