package org.idm.api;

/** A wrong argument or bad data. The message says what is wrong and what to do. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message meant for the user. */
    public InvalidInputException(String message) {
        super(message);
    }

    /**
     * Creates the exception with a message meant for the user, and its technical cause.
     *
     * @param message what is wrong, and what to do
     * @param cause what was thrown at first
     */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
