package org.idm.api;

/** The input is valid, but the number asked for does not exist or could not be computed accurately. */
public final class UndefinedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception; the reason becomes the note of the result row. */
    public UndefinedException(String reason) {
        super(reason);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
