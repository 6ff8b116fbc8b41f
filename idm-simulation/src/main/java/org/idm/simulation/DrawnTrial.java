package org.idm.simulation;

import java.util.Arrays;
import org.idm.api.Patient;
import org.idm.api.estimand.Endpoint;
import org.idm.core.law.PathGenerator;
import org.idm.core.numeric.OrderStatistic;
import org.idm.core.riskset.TwoSample;

/** One two-arm trial in arrays that the next one reuses, to be cut and tested at any calendar time. For one thread. */
final class DrawnTrial {
    /** One endpoint of all patients, as it would be seen if the data were never cut. */
    private static final class Column {
        final double[] times;
        final boolean[] events;

        /** The calendar times of the events, in no order. */
        double[] ends = {};

        Column(int size) {
            times = new double[size];
            events = new boolean[size];
        }
    }

    private final Generator generator;
    private final double[] enrolments;
    private final int firstArm;
    private final Column pfs;
    private final Column os;
    private final double[] scratch;
    private final TwoSample test;
    private int size;

    DrawnTrial(Generator generator) {
        this.generator = generator;
        int patients = generator.design.patients;
        firstArm = generator.design.sizes()[0];
        enrolments = new double[patients];
        scratch = new double[patients];
        pfs = new Column(patients);
        os = new Column(patients);
        test = new TwoSample(patients);
    }

    void draw(int index) {
        size = 0;
        generator.draw(index, this::add);
        pfs.ends = ends(pfs);
        os.ends = ends(os);
    }

    private void add(int arm, double enrolment, double followUp, PathGenerator.Path path) {
        enrolments[size] = enrolment;
        os.events[size] = path.os <= followUp;
        os.times[size] = os.events[size] ? path.os : followUp;
        if (generator.design.assessments > 0) {
            Patient seen = Subject.assessed(path.until(followUp), generator.design.assessments);
            pfs.events[size] = seen.pfsEvent();
            pfs.times[size] = seen.pfs();
        } else {
            pfs.events[size] = path.pfs <= followUp;
            pfs.times[size] = pfs.events[size] ? path.pfs : followUp;
        }
        size++;
    }

    private double[] ends(Column column) {
        int count = 0;
        for (int i = 0; i < size; i++) {
            scratch[count] = enrolments[i] + column.times[i];
            count += column.events[i] ? 1 : 0;
        }
        return Arrays.copyOf(scratch, count);
    }

    private Column of(Endpoint endpoint) {
        return endpoint == Endpoint.OS ? os : pfs;
    }

    /** Returns the calendar time of an event, which is infinite if it never comes; that of event 0 is 0. */
    double timeOf(Endpoint endpoint, int event) {
        return event == 0 ? 0 : OrderStatistic.of(of(endpoint).ends, event);
    }

    int events(Endpoint endpoint, double cut) {
        return upTo(of(endpoint).ends, cut);
    }

    int patients(double cut) {
        return upTo(enrolments, cut);
    }

    private static int upTo(double[] times, double cut) {
        int count = 0;
        for (double time : times) {
            count += time <= cut ? 1 : 0;
        }
        return count;
    }

    /** Returns the statistic, which is negative if the second arm does better, or NaN if no event tells the arms apart. */
    double logRank(Endpoint endpoint, double cut) {
        Column column = of(endpoint);
        double visits = endpoint == Endpoint.PFS ? generator.design.assessments : 0;
        test.clear();
        for (int i = 0; i < size; i++) {
            double start = enrolments[i];
            // Times are compared on the calendar, as the cut was found there.
            if (start + column.times[i] <= cut) {
                test.add(column.times[i], column.events[i], i >= firstArm);
            } else if (start < cut) {
                test.add(visits == 0 ? cut - start : Math.floor((cut - start) / visits) * visits, false, i >= firstArm);
            }
        }
        return test.logRank();
    }

    /** Returns Cox's estimate on the data of the last {@link #logRank}. */
    double hazardRatio() {
        return test.hazardRatio();
    }
}
