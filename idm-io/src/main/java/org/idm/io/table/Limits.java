package org.idm.io.table;

/** The sizes beyond which a file is refused. */
public final class Limits {
    public static final int PATIENTS = 5_000_000;
    public static final int GROUPS = 1000;
    public static final int LEVELS = 50;
    static final int ROWS = 4 * PATIENTS;
    static final int FILE_BYTES = 1_000_000_000;
    static final long INFLATED_BYTES = 1_000_000_000;
    static final long SHARED_TEXT_BYTES = 100_000_000;

    private Limits() {}
}
