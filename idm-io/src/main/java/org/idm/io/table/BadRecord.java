package org.idm.io.table;

/** What makes one patient's record unusable. These are collected, so that all are reported at once. */
public final class BadRecord extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int row;

    public BadRecord(int row, String problem) {
        super(problem, null, false, false);
        this.row = row;
    }

    public int row() {
        return row;
    }
}
