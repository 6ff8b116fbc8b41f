package org.idm.parametric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.core.numeric.TimeIndex;

/** The patients' times at risk of one transition, sorted and indexed once for all resamples. */
final class Spells {
    final Transition transition;
    final List<Regressor> regressors;

    private final double[] times;
    private final double[] logTimes;
    private final int[] patients;
    /** −1 for a spell that starts at time 0. */
    private final int[] entries;

    private final int[] exits;
    private final boolean[] events;
    private final double[][] columns;

    Spells(Cohort cohort, Transition transition, Clock clock, List<Regressor> regressors) {
        this.transition = transition;
        this.regressors = regressors;
        boolean late = transition == Transition.DEATH_AFTER_PROGRESSION;
        int[] atRisk = new int[cohort.size()];
        double[] from = new double[cohort.size()];
        double[] to = new double[cohort.size()];
        int count = 0;
        for (int i = 0; i < cohort.size(); i++) {
            Patient patient = cohort.patient(i);
            double pfs = Gaps.plainPfs(patient);
            double origin = late && clock == Clock.RESET ? pfs : 0;
            from[count] = (late ? pfs : patient.entry()) - origin;
            to[count] = (late ? patient.os() : pfs) - origin;
            if (to[count] > from[count] && (!late || patient.made(Transition.PROGRESSION))) {
                atRisk[count++] = i;
            }
        }
        patients = Arrays.copyOf(atRisk, count);
        times = TimeIndex.distinct(from, to, count);
        logTimes = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            logTimes[i] = Math.log(times[i]);
        }
        entries = TimeIndex.positions(times, from, count);
        exits = TimeIndex.positions(times, to, count);
        events = new boolean[count];
        columns = new double[regressors.size()][count];
        for (int i = 0; i < count; i++) {
            Patient patient = cohort.patient(patients[i]);
            events[i] = Gaps.plainEvent(patient, transition);
            for (int k = 0; k < columns.length; k++) {
                columns[k][i] = regressors.get(k).value().applyAsDouble(patient);
            }
        }
    }

    /** Returns the sample under a cohort's weights, with each patient's exposure multiplied by exp(β·x). */
    Sample sample(Cohort cohort, double... betas) {
        double[] eventCounts = new double[times.length];
        double[] netExits = new double[times.length];
        double linear = 0;
        for (int i = 0; i < patients.length; i++) {
            double weight = cohort.weight(patients[i]);
            double predictor = 0;
            for (int k = 0; k < betas.length; k++) {
                predictor += betas[k] * columns[k][i];
            }
            if (events[i]) {
                eventCounts[exits[i]] += weight;
                linear += weight * predictor;
            }
            double exposure = predictor == 0 || weight == 0 ? weight : weight * Math.exp(predictor);
            netExits[exits[i]] += exposure;
            if (entries[i] >= 0) {
                netExits[entries[i]] -= exposure;
            }
        }
        return new Sample(times, logTimes, eventCounts, netExits, linear);
    }

    /** Returns the cohort's indices of the patients who made the transition. */
    IntStream withEvents() {
        return IntStream.range(0, patients.length).filter(i -> events[i]).map(i -> patients[i]);
    }

    double[] column(int regressor) {
        return columns[regressor];
    }

    /** Returns the standard deviation of a regressor among those at risk. */
    double spread(int regressor) {
        double mean = Arrays.stream(columns[regressor]).average().orElse(0);
        return Math.sqrt(Arrays.stream(columns[regressor])
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElse(0));
    }
}
