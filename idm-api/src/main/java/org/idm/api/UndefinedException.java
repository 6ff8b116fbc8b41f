package org.idm.api;

import java.util.Objects;

/** The input is valid, but there is no number to give. {@link #reason} says whether there is none, or none was found. */
public final class UndefinedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why a number is missing. */
    public enum Reason {
        /** The model or the data have no such number: an infinite variance, a time with nobody at risk. */
        DOES_NOT_EXIST,
        /** It may exist, but could not be computed accurately: an integral or a search did not converge. */
        NOT_COMPUTED
    }

    /** Why the number is missing. */
    private final Reason reason;

    /** Why, in words. */
    private final Message content;

    /** Creates the exception for a number that does not exist; the reason becomes the note of the result row. */
    public UndefinedException(String reason) {
        this(Reason.DOES_NOT_EXIST, reason);
    }

    /**
     * Creates the exception; the message becomes the note of the result row.
     *
     * @param reason why there is no number
     * @param message what is wrong, and what to do
     */
    public UndefinedException(Reason reason, String message) {
        this(Message.of(String.valueOf(message)), reason);
    }

    private UndefinedException(Message content, Reason reason) {
        this.content = content;
        this.reason = Objects.requireNonNull(reason, "reason");
    }

    /** Returns the exception for a number that does not exist. The parts are those of {@link Message#of}. */
    public static UndefinedException doesNotExist(Object... parts) {
        return new UndefinedException(Message.of(parts), Reason.DOES_NOT_EXIST);
    }

    /** Returns the exception for a number that could not be computed. The parts are those of {@link Message#of}. */
    public static UndefinedException notComputed(Object... parts) {
        return new UndefinedException(Message.of(parts), Reason.NOT_COMPUTED);
    }

    /** Returns an exception with the same reason and other words. The parts are those of {@link Message#of}. */
    public UndefinedException reworded(Object... parts) {
        return new UndefinedException(Message.of(parts), reason);
    }

    /** Returns the words, with their advice as a value. */
    public Message content() {
        return content;
    }

    /** Returns whether the number does not exist, or could not be computed. */
    public Reason reason() {
        return reason;
    }

    @Override
    public String getMessage() {
        return content.toString();
    }
}
