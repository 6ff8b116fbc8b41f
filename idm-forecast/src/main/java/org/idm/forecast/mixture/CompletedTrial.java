package org.idm.forecast.mixture;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.idm.api.estimand.Endpoint;
import org.idm.core.comparison.CalendarTrial;
import org.idm.core.comparison.Cox;
import org.idm.core.comparison.EventTable;
import org.idm.core.comparison.LogRank;
import org.idm.forecast.interim.Interim;
import org.idm.forecast.risk.FutureEvents;
import org.idm.forecast.risk.PatientRisk;

/** One endpoint of a whole trial, as it went or as it may go, in which groups are compared at a number of events. For one thread. */
public final class CompletedTrial {
    private final Endpoint endpoint;
    private final CalendarTrial trial;

    public CompletedTrial(int size, Endpoint endpoint) {
        this.endpoint = endpoint;
        trial = new CalendarTrial(size, 0);
    }

    CompletedTrial(Interim interim, Endpoint endpoint) {
        this(interim.members.size() + interim.toCome, endpoint);
        trial.continueFrom(interim.asKnown(group -> group, 0, 1), 0);
    }

    /** Sets a patient: the time of enrolment, from the cut, and the time from there to the event or to censoring. */
    public void set(int index, int group, double start, double time, boolean event) {
        trial.enrol(index, group, 0, start);
        trial.follow(index, endpoint, time, event);
    }

    /** Draws the rest of the trial. */
    void draw(FutureEvents future, RandomGenerator random) {
        Interim interim = future.interim;
        int index = 0;
        for (Interim.Member member : interim.members) {
            PatientRisk risk = future.risks[index];
            if (risk == null) {
                set(
                        index++,
                        member.group(),
                        member.start(),
                        endpoint.time(member.patient()),
                        endpoint.hadEvent(member.patient()));
            } else {
                draw(index++, member.group(), member.start(), member.start(), risk, random);
            }
        }
        while (index < trial.size()) {
            int group = 0;
            for (double left = random.nextDouble() - interim.shares[0];
                    left > 0 && group < interim.shares.length - 1;
                    left -= interim.shares[group]) {
                group++;
            }
            draw(index++, group, random.nextDouble() * future.enrolledBy, 0, future.newcomers.get(group), random);
        }
    }

    private void draw(int index, int group, double start, double origin, PatientRisk risk, RandomGenerator random) {
        double event = risk.drawEvent(random);
        double dropout = risk.drawDropout(random);
        set(index, group, start, Math.max(0, Math.min(event, dropout) - origin), event < dropout);
    }

    /** Returns the time of an event, which is infinite if it never comes. */
    public double timeOf(int event) {
        return trial.timeOf(endpoint, event);
    }

    /** Returns the times of all events, ascending. */
    public double[] eventTimes() {
        return Arrays.stream(trial.eventTimes(endpoint)).sorted().toArray();
    }

    public int events(double time) {
        return trial.events(endpoint, time);
    }

    /** Returns the log-rank statistic and the hazard ratio of a group against the reference, on the data up to an event; both NaN if it never comes. */
    public double[] compare(int group, int reference, int event) {
        double cut = timeOf(event);
        if (Double.isInfinite(cut)) {
            return new double[] {Double.NaN, Double.NaN};
        }
        EventTable table = trial.table(endpoint, cut, reference, group);
        return new double[] {LogRank.of(table).z().orElse(Double.NaN), Cox.hazardRatio(table)};
    }
}
