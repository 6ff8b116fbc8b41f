package org.idm.api;

/** A wrong argument or bad data. The message says what is wrong and what to do. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;
    private static final String GENERAL = "invalid-value";

    /** The kind of refusal. */
    private final String code;

    /** What is wrong, and what to do. */
    private final Message content;

    /** Creates the exception with a message meant for the user. */
    public InvalidInputException(String message) {
        this(GENERAL, Message.of(String.valueOf(message)));
    }

    /**
     * Creates the exception with a message meant for the user, and its technical cause.
     *
     * @param message what is wrong, and what to do
     * @param cause what was thrown at first
     */
    public InvalidInputException(String message, Throwable cause) {
        this(message);
        initCause(cause);
    }

    private InvalidInputException(String code, Message content) {
        this.code = code;
        this.content = content;
    }

    /**
     * Returns a refusal of a certain kind.
     *
     * @param code as {@link #code} returns it
     * @param content what is wrong, and what to do
     */
    public static InvalidInputException of(String code, Message content) {
        return new InvalidInputException(code, content);
    }

    static InvalidInputException invalid(Object... parts) {
        return of(GENERAL, Message.of(parts));
    }

    /** Returns the kind of refusal, on which programs can rely, such as {@code unknown-name}; docs/library.md lists them. */
    public String code() {
        return code;
    }

    /** Returns the words, with their advice as a value. */
    public Message content() {
        return content;
    }

    /** Returns the same refusal with other words, and with this one as its cause. The parts are those of {@link Message#of}. */
    public InvalidInputException reworded(Object... parts) {
        InvalidInputException other = new InvalidInputException(code, Message.of(parts));
        other.initCause(this);
        return other;
    }

    @Override
    public String getMessage() {
        return content.toString();
    }
}
