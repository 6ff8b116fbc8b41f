package org.idm.api;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Something the reader of the results should know: an adjustment, a failure or a caveat. Immutable. */
public final class Note {
    private final String code;
    private final @Nullable String group;
    private final @Nullable String model;
    private final String message;

    private Note(String code, @Nullable String group, @Nullable String model, String message) {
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
        return new Note(code, null, null, message);
    }

    /**
     * Returns the note as one on this group and model; null stands for all.
     *
     * @param groupName a group, or null
     * @param modelName a model, or null
     */
    public Note about(@Nullable String groupName, @Nullable String modelName) {
        return new Note(code, groupName, modelName, message);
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
        return message;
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
        return List.of(code, group(), model(), message);
    }
}
