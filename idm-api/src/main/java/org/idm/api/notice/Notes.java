package org.idm.api.notice;

import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.text.NoteCode;

/** Makes and tells apart idm's notes by their typed codes, which the exported {@link Note} holds as text. */
public final class Notes {
    private Notes() {}

    /** The parts are those of {@link Message#of}. */
    public static Note of(NoteCode code, Object... parts) {
        return Note.of(code.code(), Message.of(parts));
    }

    public static boolean is(Note note, NoteCode code) {
        return note.code().equals(code.code());
    }

    public static NoteCode.Topic topic(Note note) {
        return NoteCode.withCode(note.code()).map(code -> code.topic).orElse(NoteCode.Topic.OTHER);
    }
}
