package org.idm.core.comparison;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.idm.api.estimand.Endpoint;
import org.idm.core.numeric.OrderStatistic;
import org.jspecify.annotations.Nullable;

/** A trial on the calendar, whose data can be cut at any time. A simulation fills the same arrays for one trial after another. For one thread. */
public final class CalendarTrial {
    /** One endpoint of all patients, as it would be seen if the data were never cut. */
    private static final class Column {
        final double[] times;
        final boolean[] events;

        /** The calendar times of the events, once they have been asked for. */
        double @Nullable [] eventTimes;

        final Map<Subset, double[]> ofSubsets = new HashMap<>();

        Column(int size) {
            times = new double[size];
            events = new boolean[size];
        }
    }

    private static final int PERIODS = 64;

    private final double visitInterval;
    private final double[] enrolments;
    private final int[] arms;
    private final int[] strata;
    private final Column pfs;
    private final Column os;
    private final SortedOutcomes outcomes;
    private final EventTable table;
    private int lastStratum;

    /** The patients in the order of their strata, once that has been asked for. */
    private int @Nullable [] order;

    /** What was known of a running trial, and up to when. */
    private @Nullable CalendarTrial past;

    private double pastEnd = Double.NEGATIVE_INFINITY;

    /** With an interval above 0, a cut censors PFS at the last visit before it. */
    public CalendarTrial(int size, double visitInterval) {
        this.visitInterval = visitInterval;
        enrolments = new double[size];
        arms = new int[size];
        strata = new int[size];
        pfs = new Column(size);
        os = new Column(size);
        outcomes = new SortedOutcomes(size);
        table = new EventTable(2, size);
    }

    public int size() {
        return arms.length;
    }

    /** Sets a patient's arm, stratum and calendar time of enrolment; {@link #follow} comes next. Strata count from 0. */
    public void enrol(int patient, int arm, int stratum, double enrolment) {
        arms[patient] = arm;
        order = strata[patient] == stratum ? order : null;
        strata[patient] = stratum;
        enrolments[patient] = enrolment;
        lastStratum = Math.max(lastStratum, stratum);
    }

    /** Sets the time from a patient's enrolment to the event or to censoring. */
    public void follow(int patient, Endpoint endpoint, double time, boolean event) {
        Column column = column(endpoint);
        column.times[patient] = time;
        column.events[patient] = event;
        column.eventTimes = null;
    }

    /** Makes it the completion of a running trial. An analysis up to the cut sees only what was known, and not the events that are drawn for the time unseen. */
    public void continueFrom(CalendarTrial known, double cut) {
        past = known;
        pastEnd = Arrays.stream(Endpoint.values())
                .flatMapToDouble(endpoint -> Arrays.stream(known.eventTimes(endpoint)))
                .reduce(cut, Math::max);
    }

    private Column column(Endpoint endpoint) {
        return endpoint == Endpoint.OS ? os : pfs;
    }

    /** Returns the calendar times of the events in no order, in an array that the trial keeps. */
    public double[] eventTimes(Endpoint endpoint) {
        Column column = column(endpoint);
        if (column.eventTimes == null) {
            double[] ends = new double[size()];
            int count = 0;
            for (int i = 0; i < ends.length; i++) {
                ends[count] = enrolments[i] + column.times[i];
                count += column.events[i] ? 1 : 0;
            }
            column.eventTimes = Arrays.copyOf(ends, count);
            column.ofSubsets.clear();
        }
        return column.eventTimes;
    }

    /** Returns the calendar time of an event, which is infinite if it never comes; that of event 0 is 0. */
    public double timeOf(Endpoint endpoint, int event) {
        return past != null && event <= past.eventTimes(endpoint).length
                ? past.timeOf(endpoint, event)
                : Math.max(Math.nextUp(pastEnd), timeOf(eventTimes(endpoint), event));
    }

    /** The same among some patients. The completion of a running trial takes only all. */
    public double timeOf(Endpoint endpoint, int event, Subset among) {
        return among.equals(Subset.ALL) || event == 0
                ? timeOf(endpoint, event)
                : timeOf(eventTimes(endpoint, among), event);
    }

    public int events(Endpoint endpoint, double cut, Subset among) {
        return among.equals(Subset.ALL) ? events(endpoint, cut) : upTo(eventTimes(endpoint, among), cut);
    }

    private double[] eventTimes(Endpoint endpoint, Subset among) {
        double[] ends = new double[eventTimes(endpoint).length + 1];
        Column column = column(endpoint);
        return column.ofSubsets.computeIfAbsent(among, key -> {
            int count = 0;
            for (int i = 0; i < arms.length; i++) {
                ends[count] = enrolments[i] + column.times[i];
                count += column.events[i] && among.hasArm(arms[i]) && among.hasStratum(strata[i]) ? 1 : 0;
            }
            return Arrays.copyOf(ends, count);
        });
    }

    private static double timeOf(double[] times, int event) {
        if (event == 0 || event > times.length) {
            return event == 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        // Counting by periods leaves few times to compare, and comparisons are often mispredicted.
        double first = times[0];
        double last = first;
        for (double time : times) {
            first = time < first ? time : first;
            last = time > last ? time : last;
        }
        double scale = PERIODS / (last - first);
        int[] counts = new int[PERIODS + 1];
        for (double time : times) {
            counts[period(time - first, scale)]++;
        }
        int period = 0;
        int rank = event;
        while (rank > counts[period]) {
            rank -= counts[period++];
        }
        double[] within = new double[counts[period]];
        for (int i = 0, found = 0; found < within.length; i++) {
            within[found] = times[i];
            found += period(times[i] - first, scale) == period ? 1 : 0;
        }
        return OrderStatistic.of(within, rank);
    }

    private static int period(double elapsed, double scale) {
        return Math.min(PERIODS, (int) (elapsed * scale));
    }

    public int events(Endpoint endpoint, double cut) {
        return upTo((past != null && cut <= pastEnd ? past : this).eventTimes(endpoint), cut);
    }

    public int patients(double cut) {
        return upTo(enrolments, cut);
    }

    private static int upTo(double[] times, double cut) {
        int count = 0;
        for (double time : times) {
            count += time <= cut ? 1 : 0;
        }
        return count;
    }

    /** Returns the table of two arms as they are known at a calendar time. The next call overwrites it. */
    public EventTable table(Endpoint endpoint, double cut, int reference, int arm) {
        return table(endpoint, cut, reference, arm, Subset.ALL);
    }

    /** The same in the strata of a subset. */
    public EventTable table(Endpoint endpoint, double cut, int reference, int arm, Subset among) {
        if (past != null && cut <= pastEnd) {
            return past.table(endpoint, cut, reference, arm, among);
        }
        Column column = column(endpoint);
        double interval = endpoint == Endpoint.PFS ? visitInterval : 0;
        table.clear();
        int[] sorted = inOrder();
        for (int next = 0; next < sorted.length; ) {
            int stratum = strata[sorted[next]];
            boolean wanted = among.hasStratum(stratum);
            for (; next < sorted.length && strata[sorted[next]] == stratum; next++) {
                int i = sorted[next];
                double start = enrolments[i];
                if (start < cut && wanted && (arms[i] == arm || arms[i] == reference)) {
                    // Times are compared on the calendar, as the cut was found there.
                    boolean ended = start + column.times[i] <= cut;
                    double seen = interval == 0 ? cut - start : Math.floor((cut - start) / interval) * interval;
                    outcomes.add(ended ? column.times[i] : seen, ended && column.events[i], arms[i] == arm);
                }
            }
            outcomes.moveTo(table, stratum);
        }
        return table;
    }

    private int[] inOrder() {
        if (order == null) {
            int[] starts = new int[lastStratum + 2];
            for (int stratum : strata) {
                starts[stratum + 1]++;
            }
            Arrays.parallelPrefix(starts, Integer::sum);
            order = new int[strata.length];
            for (int i = 0; i < strata.length; i++) {
                order[starts[strata[i]]++] = i;
            }
        }
        return order;
    }
}
