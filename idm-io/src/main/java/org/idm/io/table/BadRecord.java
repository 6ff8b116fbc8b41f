package org.idm.io.table;

import java.util.Optional;
import org.idm.api.Message;
import org.jspecify.annotations.Nullable;

/** What makes one patient's record unusable. These are collected, so that all are reported at once. */
public final class BadRecord extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Many records of one kind, in one column, have a common cause. */
    public enum Kind {
        MISSING,
        UNREADABLE,
        PLACEHOLDER,
        RAGGED,
        REPEATED,
        NO_ROW,
        TWO_ORIGINS,
        PFS_AFTER_OS,
        OUT_OF_ORDER
    }

    private final int row;
    private final Kind kind;
    private final Message ending;
    private final transient @Nullable Column column;

    public BadRecord(int row, String problem, Kind kind) {
        this(row, problem, kind, null);
    }

    public BadRecord(int row, String problem, Kind kind, @Nullable Column column) {
        this(row, problem, kind, column, Message.of());
    }

    private BadRecord(int row, String problem, Kind kind, @Nullable Column column, Message ending) {
        super(problem, null, false, false);
        this.ending = ending;
        this.row = row;
        this.kind = kind;
        this.column = column;
    }

    /** Returns the same complaint with more words, which name a setting and quote nothing from the file. */
    public BadRecord endingIn(Object... parts) {
        return new BadRecord(row, String.valueOf(getMessage()), kind, column, Message.of(parts));
    }

    public Message ending() {
        return ending;
    }

    public int row() {
        return row;
    }

    public Kind kind() {
        return kind;
    }

    public Optional<Column> column() {
        return Optional.ofNullable(column);
    }
}
