package org.idm.api.notice;

import java.util.Locale;
import org.idm.api.InvalidInputException;
import org.idm.api.Message;

/** Every kind of refusal. Programs rely on the codes, so none is ever renamed. */
public enum Refusal {
    /** A value that is impossible, or that cannot be understood. It is also the kind of an exception that names none. */
    INVALID_VALUE,
    /** No model, measure, column, group or level has that name. */
    UNKNOWN_NAME,
    /** Something more must be given. */
    MISSING_SETTING,
    /** Two settings, or a setting and the data, do not go together. */
    CONFLICT,
    /** The model or the method cannot honour these data or settings. */
    UNSUPPORTED,
    /** The file cannot be opened, is damaged, or is of no known format or layout. */
    UNREADABLE_FILE,
    /** The file can be read in several ways, and a setting must say which. */
    AMBIGUOUS_FILE,
    /** The file was understood, but its records are impossible or incomplete. */
    INVALID_DATA,
    LIMIT_EXCEEDED,
    /** No hazards or size meet the target. */
    OUT_OF_REACH;

    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The parts are those of {@link Message#of}. */
    public InvalidInputException of(Object... parts) {
        return InvalidInputException.of(code(), Message.of(parts));
    }

    public InvalidInputException causedBy(Throwable cause, Object... parts) {
        InvalidInputException refusal = of(parts);
        refusal.initCause(cause);
        return refusal;
    }

    /** Throws unless the condition holds. */
    public void unless(boolean condition, Object... parts) {
        if (!condition) {
            throw of(parts);
        }
    }
}
