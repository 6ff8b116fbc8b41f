package org.idm.api;

import java.util.List;
import java.util.Optional;
import org.idm.api.text.NoteCode;
import org.jspecify.annotations.Nullable;

/** Something the reader of the results should know: an adjustment, a failure or a caveat. Immutable. */
public final class Note {
    /** How much a note should weigh with the reader. */
    public enum Severity {
        /** It tells what was done. */
        INFORMATION,
        /** The user should check or change something. */
        CAVEAT,
        /** It casts doubt on all results. */
        WARNING
    }

    private final String code;
    private final @Nullable String group;
    private final @Nullable String model;
    private final Message message;
    private final boolean urged;

    private Note(String code, @Nullable String group, @Nullable String model, Message message, boolean urged) {
        this.urged = urged;
        this.code = code;
        this.group = group;
        this.model = model;
        this.message = message;
    }

    /**
     * Returns a note on the whole run. Programs rely on the code; the message is for people.
     *
     * @param code the kind of note, in lower case with hyphens
     * @param message the text for people
     */
    public static Note of(String code, String message) {
        return of(code, Message.of(message));
    }

    /**
     * Returns a note on the whole run, whose advice is kept as a value.
     *
     * @param code the kind of note, in lower case with hyphens
     * @param content the words for people
     */
    public static Note of(String code, Message content) {
        return new Note(code, null, null, content, false);
    }

    /** Returns the same note in other words, such as {@code content().withoutAdvice()}. */
    public Note withContent(Message content) {
        return new Note(code, group, model, content, urged);
    }

    /**
     * Returns the note as one on this group and model; null stands for all.
     *
     * @param groupName a group, or null
     * @param modelName a model, or null
     */
    public Note about(@Nullable String groupName, @Nullable String modelName) {
        return new Note(code, groupName, modelName, message, urged);
    }

    /** Returns the kind of note, such as {@code no-events}. */
    public String code() {
        return code;
    }

    /** Returns the group that it concerns, if only one. */
    public Optional<String> group() {
        return Optional.ofNullable(group);
    }

    /** Returns the model that it concerns, if only one. */
    public Optional<String> model() {
        return Optional.ofNullable(model);
    }

    /** Returns the text. */
    public String message() {
        return message.toString();
    }

    /** Returns the words, with their advice as a value. */
    public Message content() {
        return message;
    }

    /** Returns its weight, which follows from its code unless it was {@linkplain #withCallForAction raised}. A code that this release does not know is for information. */
    public Severity severity() {
        return NoteCode.withCode(code)
                .filter(known -> known.callsForAction)
                .map(known -> known.topic == NoteCode.Topic.WARNING ? Severity.WARNING : Severity.CAVEAT)
                .orElse(urged ? Severity.CAVEAT : Severity.INFORMATION);
    }

    /** Returns the note as one that calls for action, though its code alone may not. */
    public Note withCallForAction() {
        return new Note(code, group, model, message, true);
    }

    /** Returns whether the user should check or change something, and not just know it. */
    public boolean callsForAction() {
        return severity() != Severity.INFORMATION;
    }

    /** Returns the group, the model and the message on one line. */
    @Override
    public String toString() {
        return (group == null ? "" : group + ": ") + (model == null ? "" : model + ": ") + message;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Note that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(code, group(), model(), message, severity());
    }
}
