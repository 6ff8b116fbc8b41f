package org.idm.core.comparison;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/** Each arm's numbers at risk and events. A row is a time with an event in one stratum; the rows ascend by stratum, and then by time. Arm 0 is the reference. */
public final class EventTable {
    /** By arm and row. */
    final double[][] atRisk;

    final double[][] events;
    private final int[] strata;
    private int rows;

    EventTable(int arms, int capacity) {
        atRisk = new double[arms][capacity];
        events = new double[arms][capacity];
        strata = new int[capacity];
    }

    /** Tabulates all follow-up. {@link CalendarTrial#table} does so up to a calendar time. */
    public static EventTable of(SurvivalData data, int arms, IntUnaryOperator arm) {
        EventTable table = new EventTable(arms, data.stays().size());
        for (int stratum = 0; stratum < data.strata(); stratum++) {
            IntToDoubleFunction count = data.countIn(stratum);
            double[][] atRisk = new double[arms][];
            double[][] events = new double[arms][];
            Arrays.setAll(atRisk, a -> data.stays().atRisk(i -> arm.applyAsInt(i) == a ? count.applyAsDouble(i) : 0));
            Arrays.setAll(
                    events,
                    a -> data.stays()
                            .events(
                                    count,
                                    i -> arm.applyAsInt(i) == a && data.event().test(i)));
            for (int time = 0; time < data.stays().times.length; time++) {
                if (total(events, time) > 0) {
                    for (int a = 0; a < arms; a++) {
                        table.atRisk[a][table.rows] = atRisk[a][time];
                        table.events[a][table.rows] = events[a][time];
                    }
                    table.endRow(stratum, true);
                }
            }
        }
        return table;
    }

    void clear() {
        rows = 0;
    }

    /** Keeps the row after the last, which has been filled, if it has an event. */
    void endRow(int stratum, boolean hasEvent) {
        strata[rows] = stratum;
        rows += hasEvent ? 1 : 0;
    }

    public int rows() {
        return rows;
    }

    public int stratum(int row) {
        return strata[row];
    }

    /** Returns the number at risk in all arms together. */
    public double atRisk(int row) {
        return total(atRisk, row);
    }

    /** Returns the events of all arms together. */
    public double events(int row) {
        return total(events, row);
    }

    private static double total(double[][] byArm, int index) {
        double sum = byArm[0][index] + byArm[1][index];
        for (int arm = 2; arm < byArm.length; arm++) {
            sum += byArm[arm][index];
        }
        return sum;
    }
}
