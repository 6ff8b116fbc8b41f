package org.idm.core.comparison;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.idm.core.riskset.Stays;

/**
 * Times at risk and how they end, like R's {@code Surv(from, to, event)} with its strata. The functions take the index of a stay.
 *
 * @param stays the strata follow each other on its axis, so that one pass serves them all
 * @param count the whole number of patients that a stay stands for, as in a resample
 * @param stratum for each index on that axis, counted from 0
 * @param rank for each such index, that of its time before there were strata
 */
public record SurvivalData(
        Stays stays, IntPredicate event, IntToDoubleFunction count, IntUnaryOperator stratum, IntUnaryOperator rank) {
    public static SurvivalData of(Stays stays, IntToDoubleFunction count, IntPredicate event) {
        return new SurvivalData(stays, event, count, time -> 0, time -> time);
    }

    /** Takes each stay's stratum, for data that have none yet. */
    public SurvivalData withStrata(IntUnaryOperator numbers) {
        long width = stays.times.length + 1L;
        double[] from = new double[stays.size()];
        double[] to = new double[from.length];
        for (int i = 0; i < from.length; i++) {
            long origin = width * numbers.applyAsInt(i) + 1;
            from[i] = (double) (origin + stays.start(i));
            to[i] = stays.exit(i) < 0 ? from[i] : (double) (origin + stays.exit(i));
        }
        Stays laidOut = Stays.of(from, to);
        return new SurvivalData(
                laidOut,
                event,
                count,
                time -> (int) ((long) laidOut.times[time] / width),
                time -> (int) ((long) laidOut.times[time] % width) - 1);
    }

    /** Returns one less the Kaplan-Meier curve just before each time, for data without strata. */
    public double[] failedBefore() {
        double[] atRisk = stays.atRisk(count);
        double[] events = stays.events(count, event);
        double[] failed = new double[events.length];
        for (int k = 1; k < failed.length; k++) {
            failed[k] = failed[k - 1] + (events[k - 1] > 0 ? (1 - failed[k - 1]) * events[k - 1] / atRisk[k - 1] : 0);
        }
        return failed;
    }
}
