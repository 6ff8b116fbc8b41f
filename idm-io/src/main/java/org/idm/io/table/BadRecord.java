package org.idm.io.table;

import java.util.Optional;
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
    private final transient @Nullable Column column;

    public BadRecord(int row, String problem, Kind kind) {
        this(row, problem, kind, null);
    }

    public BadRecord(int row, String problem, Kind kind, @Nullable Column column) {
        super(problem, null, false, false);
        this.row = row;
        this.kind = kind;
        this.column = column;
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
