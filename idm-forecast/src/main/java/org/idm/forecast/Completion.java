package org.idm.forecast;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.idm.api.estimand.Endpoint;
import org.idm.core.riskset.TwoSample;

/** One endpoint of a whole trial, as it went or as it may go, in which groups are compared at a number of events. For one thread. */
final class Completion {
    private final double[] starts;
    private final double[] times;
    private final boolean[] events;
    private final int[] groups;
    private final TwoSample test;

    Completion(int size) {
        starts = new double[size];
        times = new double[size];
        events = new boolean[size];
        groups = new int[size];
        test = new TwoSample(size);
    }

    /** Sets a patient: the time of enrolment, from the cut, and the time from there to the event or to censoring. */
    void set(int index, int group, double start, double time, boolean event) {
        groups[index] = group;
        starts[index] = start;
        times[index] = time;
        events[index] = event;
    }

    /** Draws the rest of the trial. */
    void draw(Events future, Endpoint endpoint, RandomGenerator random) {
        Interim interim = future.interim;
        int index = 0;
        for (Interim.Member member : interim.members) {
            Outlook outlook = future.outlooks[index];
            if (outlook == null) {
                set(
                        index++,
                        member.group(),
                        member.start(),
                        endpoint.time(member.patient()),
                        endpoint.hadEvent(member.patient()));
            } else {
                draw(index++, member.group(), member.start(), member.start(), outlook, random);
            }
        }
        while (index < starts.length) {
            int group = 0;
            for (double left = random.nextDouble() - interim.shares[0];
                    left > 0 && group < interim.shares.length - 1;
                    left -= interim.shares[group]) {
                group++;
            }
            draw(index++, group, random.nextDouble() * interim.enrolledBy, 0, future.newcomers.get(group), random);
        }
    }

    private void draw(int index, int group, double start, double origin, Outlook outlook, RandomGenerator random) {
        double event = outlook.drawEvent(random);
        double dropout = outlook.drawDropout(random);
        set(index, group, start, Math.max(0, Math.min(event, dropout) - origin), event < dropout);
    }

    /** Returns the times of all events, ascending. */
    double[] eventTimes() {
        double[] ends = unorderedEventTimes();
        Arrays.sort(ends);
        return ends;
    }

    double[] unorderedEventTimes() {
        double[] ends = new double[starts.length];
        int count = 0;
        for (int i = 0; i < ends.length; i++) {
            if (events[i]) {
                ends[count++] = starts[i] + times[i];
            }
        }

        return Arrays.copyOf(ends, count);
    }

    /** Returns the log-rank statistic and the hazard ratio of a group against the reference, on the data up to a time. */
    double[] compare(int group, int reference, double time) {
        test.clear();
        for (int i = 0; i < starts.length; i++) {
            if ((groups[i] == group || groups[i] == reference) && starts[i] < time) {
                boolean whole = starts[i] + times[i] <= time;
                test.add(whole ? times[i] : time - starts[i], whole && events[i], groups[i] == group);
            }
        }
        return new double[] {test.logRank(), test.hazardRatio()};
    }
}
