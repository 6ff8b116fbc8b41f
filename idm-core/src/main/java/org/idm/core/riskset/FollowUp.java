package org.idm.core.riskset;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Patient;

/** How long a trial has watched its patients. */
public final class FollowUp {
    /** At the automatic horizon, a group has at least so many patients under observation, and at least one in so many. */
    public static final int LEAST_OBSERVED = 10;

    private static final int ONE_IN = 5;
    /** A product of fractions may miss one half by this much. */
    private static final double ROUNDING = 1e-12;

    private FollowUp() {}

    /** Returns the latest time at which all groups have enough patients under observation, leaving aside those that never had. */
    public static OptionalDouble horizon(List<Cohort> groups) {
        return groups.stream().flatMapToDouble(group -> horizon(group).stream()).min();
    }

    private static OptionalDouble horizon(Cohort cohort) {
        Stays stays = Stays.of(cohort, patient -> 0, Histories::end);
        double[] observed = stays.atRisk(cohort::weight);
        double enough = Math.max(LEAST_OBSERVED, Math.ceil((double) Histories.size(cohort) / ONE_IN));
        return IntStream.range(0, observed.length)
                .filter(k -> observed[k] >= enough)
                .mapToDouble(k -> stays.times[k])
                .max();
    }

    /** Returns the median of the reverse Kaplan-Meier curve of OS (Schemper and Smith); as in R, the middle of a stretch at one half. */
    public static OptionalDouble median(Cohort cohort) {
        Stays stays = Stays.of(cohort, Patient::entry, Patient::os);
        double[] atRisk = stays.atRisk(cohort::weight);
        double[] censored = stays.events(cohort::weight, i -> !cohort.patient(i).osEvent());
        double unfollowed = IntStream.range(0, cohort.size())
                .filter(i -> cohort.patient(i).os() == 0)
                .mapToDouble(cohort::weight)
                .sum();
        double followed = 1 - unfollowed / Histories.size(cohort);
        double first = followed <= 0.5 ? 0 : Double.NaN;
        for (int k = 0; k < atRisk.length && followed > 0.5 - ROUNDING; k++) {
            followed *= censored[k] == 0 ? 1 : 1 - censored[k] / atRisk[k];
            first = Double.isNaN(first) && followed <= 0.5 + ROUNDING ? stays.times[k] : first;
            if (followed <= 0.5 - ROUNDING) {
                return OptionalDouble.of((first + stays.times[k]) / 2);
            }
        }
        return Double.isNaN(first) ? OptionalDouble.empty() : OptionalDouble.of(first);
    }
}
