package org.idm.core.comparison;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.idm.core.riskset.Stays;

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
        Stays stays = data.stays();
        EventTable table = new EventTable(arms, stays.times.length);
        for (int i = 0; i < stays.size(); i++) {
            if (stays.exit(i) >= 0) {
                int index = arm.applyAsInt(i);
                double count = data.count().applyAsDouble(i);
                stays.addNetExit(i, count, table.atRisk[index]);
                table.events[index][stays.exit(i)] += data.event().test(i) ? count : 0;
            }
        }
        for (double[] atRisk : table.atRisk) {
            for (int time = atRisk.length - 2; time >= 0; time--) {
                atRisk[time] += atRisk[time + 1];
            }
        }
        for (int time = 0; time < stays.times.length; time++) {
            boolean hasEvent = total(table.events, time) > 0;
            for (int a = 0; a < arms; a++) {
                table.atRisk[a][table.rows] = table.atRisk[a][time];
                table.events[a][table.rows] = table.events[a][time];
            }
            table.endRow(data.stratum().applyAsInt(time), hasEvent);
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

    /** Returns for each row the Kaplan-Meier curve of all arms just before it, within its stratum. */
    double[] survivalBefore() {
        double[] survival = new double[rows];
        for (int row = 0; row < rows; row++) {
            survival[row] = row == 0 || strata[row] != strata[row - 1]
                    ? 1
                    : survival[row - 1] * (1 - events(row - 1) / atRisk(row - 1));
        }
        return survival;
    }

    private static double total(double[][] byArm, int index) {
        double sum = byArm[0][index] + byArm[1][index];
        for (int arm = 2; arm < byArm.length; arm++) {
            sum += byArm[arm][index];
        }
        return sum;
    }

    /** Tabulates the patients of two arms who come in order, from the last time of each stratum to its first. The rows keep that order, so it serves only tests without weights. */
    public static final class Builder {
        private final EventTable table;
        private final double[] atRisk = new double[2];
        private final double[] events = new double[2];
        private int stratum;

        public Builder(int patients) {
            table = new EventTable(2, patients);
        }

        public void add(boolean second, int weight, boolean event) {
            atRisk[second ? 1 : 0] += weight;
            events[second ? 1 : 0] += event ? weight : 0;
        }

        public void endTime() {
            if (events[0] + events[1] > 0) {
                for (int arm = 0; arm < 2; arm++) {
                    table.atRisk[arm][table.rows] = atRisk[arm];
                    table.events[arm][table.rows] = events[arm];
                    events[arm] = 0;
                }
                table.endRow(stratum, true);
            }
        }

        public void endStratum() {
            Arrays.fill(atRisk, 0);
            stratum++;
        }

        public EventTable build() {
            return table;
        }
    }
}
