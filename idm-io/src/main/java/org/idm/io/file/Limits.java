package org.idm.io.file;

/** The sizes beyond which a file is refused. */
public final class Limits {
    public static final int PATIENTS = 5_000_000;
    public static final int GROUPS = 1000;
    public static final int LEVELS = 50;
    public static final int ROWS = 4 * PATIENTS;
    static final int FILE_BYTES = 1_000_000_000;
    public static final int COLUMNS = 100_000;
    /** Of a sheet, with the empty ones to the left of a value, which cost time though they take no room in the file. */
    public static final int CELLS = 200_000_000;

    public static final int CELL_CHARACTERS = 16_000_000;
    public static final long SHARED_TEXT_BYTES = 100_000_000;

    public static final String INFLATION = "the limit of 250 times its size (at least 20 MB, at most 1 GB)";

    private Limits() {}

    /** Tables shrink to no less than a hundredth. The ratio stops a small file from taking the time and memory of a huge one. */
    public static long inflated(long packedBytes) {
        return Math.min(FILE_BYTES, Math.max(20_000_000, 250 * packedBytes));
    }
}
