package org.idm.io.table;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Tells a trial's dates from placeholders such as 9999-12-31 or 1900-01-01. Those lie outside the years of any records, or far apart
 * from the file's other dates. Today's date plays no part, so that a file reads the same in every year.
 */
public final class PlausibleDates {
    /** The first year after the zero days of the spreadsheets. */
    private static final int FIRST_YEAR = 1905;

    private static final int LAST_YEAR = 2299;
    /** Before this day, a date is a placeholder even among its like. */
    private static final long OLDEST_DAY = LocalDate.of(1600, 1, 1).toEpochDay();

    private static final long FIRST_DAY = LocalDate.of(FIRST_YEAR, 1, 1).toEpochDay();
    private static final long LAST_DAY = LocalDate.of(LAST_YEAR, 12, 31).toEpochDay();
    private static final double YEAR = 365.25;

    /** So many different days close together are real, as births are long before a study. */
    private static final int RUN = 10;

    /** What 0 and 1 become in spreadsheets. They are real only between other real dates. */
    private static final Set<LocalDate> SPREADSHEET_ZEROS = Set.of(
            LocalDate.of(1899, 12, 30), LocalDate.of(1899, 12, 31), LocalDate.of(1900, 1, 1), LocalDate.of(1904, 1, 1));

    /** What 0 becomes in SAS and in Unix. */
    private static final Set<LocalDate> ZERO_DAYS = Set.of(LocalDate.of(1960, 1, 1), LocalDate.EPOCH);
    /** The days that people choose for a placeholder. */
    private static final Set<MonthDay> ROUND_DAYS =
            Set.of(MonthDay.of(1, 1), MonthDay.of(9, 9), MonthDay.of(11, 11), MonthDay.of(12, 31));

    private final boolean areDates;
    private final double earliest;
    private final double latest;

    private PlausibleDates(DoubleStream all, boolean areDates) {
        this.areDates = areDates;
        // Each day counts once, so that a placeholder is outvoted however many patients have it.
        double[] days = all.map(Math::floor)
                .filter(day -> areDates ? mayBeReal(day) : Double.isFinite(day))
                .distinct()
                .sorted()
                .toArray();
        earliest = days.length == 0 ? Double.POSITIVE_INFINITY : reach(days, -1);
        latest = days.length == 0 ? Double.NEGATIVE_INFINITY : reach(days, 1);
    }

    /** Takes a file's dates as days since 1970, and NaN for cells that have none. */
    public static PlausibleDates amongDates(DoubleStream days) {
        return new PlausibleDates(days, true);
    }

    /** Takes days since an origin that is not known. */
    public static PlausibleDates amongCounts(DoubleStream days) {
        return new PlausibleDates(days, false);
    }

    static boolean isPossibleYear(int year) {
        return year >= FIRST_YEAR && year <= LAST_YEAR;
    }

    private static boolean mayBeReal(double day) {
        return day >= OLDEST_DAY
                && day <= LAST_DAY
                && (day >= FIRST_DAY || !SPREADSHEET_ZEROS.contains(LocalDate.ofEpochDay((long) day)));
    }

    /** Goes from the middle day in one direction, and returns the last day that no wide gap cuts off. */
    private double reach(double[] days, int step) {
        int last = days.length - 1;
        double spread = days[3 * last / 4] - days[last / 4];
        double edge = days[last / 2];
        for (int i = last / 2; i >= 0 && i <= last; i += step) {
            int ahead = i + (RUN - 1) * step;
            boolean beginsRun = ahead >= 0 && ahead <= last && Math.abs(days[ahead] - days[i]) <= 20 * YEAR;
            double widest = Math.max(widestGap(days[i], spread), beginsRun ? 100 * YEAR : 0);
            edge = Math.abs(days[i] - edge) <= widest ? days[i] : edge;
        }
        return edge;
    }

    private double widestGap(double day, double spread) {
        if (areDates) {
            LocalDate date = LocalDate.ofEpochDay((long) day);
            if (day < FIRST_DAY) {
                return 10 * YEAR;
            }
            if (ZERO_DAYS.contains(date)) {
                return 5 * YEAR;
            }
            if (ROUND_DAYS.contains(MonthDay.from(date))) {
                return Math.max(20 * YEAR, spread);
            }
        }
        return Math.max(50 * YEAR, 2 * spread);
    }

    public boolean isPlaceholder(double day) {
        return Math.floor(day) < earliest || Math.floor(day) > latest;
    }

    /** Throws {@link BadRecord} if the day, which that cell holds, is a placeholder. */
    public void require(double day, Column column, int row) {
        if (isPlaceholder(day)) {
            throw column.bad(
                    row,
                    "which is too " + (day < (Double.isFinite(earliest) ? earliest : 0) ? "early" : "late")
                            + " for a date of this trial, and looks like a placeholder",
                    BadRecord.Kind.PLACEHOLDER);
        }
    }
}
