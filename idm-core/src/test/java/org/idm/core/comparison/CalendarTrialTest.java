package org.idm.core.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.idm.api.estimand.Endpoint;
import org.junit.jupiter.api.Test;

class CalendarTrialTest {
    /** The sorted times are the reference. */
    @Test
    void anEventsTimeIsItsOrderStatistic() {
        for (double[] times : List.of(
                new SplittableRandom(1).doubles(500).map(u -> -Math.log(u)).toArray(),
                new SplittableRandom(2).ints(500, 1, 9).asDoubleStream().toArray(),
                new double[] {3, 3, 3},
                new double[] {2 * Double.MIN_VALUE, 0, Double.MIN_VALUE},
                new double[] {2, 1e300, 1, Double.POSITIVE_INFINITY},
                new double[0])) {
            CalendarTrial trial = new CalendarTrial(times.length, 0);
            for (int i = 0; i < times.length; i++) {
                trial.enrol(i, i % 2, 0, 0);
                trial.follow(i, Endpoint.OS, times[i], true);
            }
            Arrays.sort(times);
            assertEquals(0, trial.timeOf(Endpoint.OS, 0));
            for (int i = 0; i < times.length; i++) {
                assertEquals(times[i], trial.timeOf(Endpoint.OS, i + 1));
            }
            assertEquals(Double.POSITIVE_INFINITY, trial.timeOf(Endpoint.OS, times.length + 1));
        }
    }
}
