package org.idm.api.time;

/** When two times are one. The tolerance is relative, so that no time unit merges real differences. */
public final class Ties {
    /** Far above the rounding of a spreadsheet's 15 digits, and below a second in three years. */
    public static final double TOLERANCE = 1e-8;

    /** What a note says of patients whose two times are one. The reader writes it, and an analysis for patients made in code. */
    public static final String MERGED = "had PFS and OS that differ only by rounding; taken as one time";

    private Ties() {}

    public static boolean same(double first, double second) {
        return Math.abs(first - second) <= TOLERANCE * Math.max(first, second);
    }
}
