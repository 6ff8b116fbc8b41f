package org.idm.nonparametric;

import java.util.List;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.core.riskset.Histories;

/** What the gaps of a group's progressions tell of its schedule of scans. */
final class Visits {
    private static final int MOST_LOOKS = 40;

    /** A time between scans, and the mean time of the scan before it. */
    record Look(double time, double lastScan) {}

    private Visits() {}

    /** Looks from the middle of gaps, where recorded PFS is flattest and a scan that is a little late matters least. Gives none without such gaps. */
    static List<Look> looks(Cohort cohort) {
        List<Patient> seen = Histories.each(cohort)
                .filter(patient -> patient.made(Transition.PROGRESSION)
                        && patient.lastClear().isPresent())
                .toList();
        double[] middles = seen.stream()
                .mapToDouble(patient -> (patient.lastClear().orElseThrow() + patient.pfs()) / 2)
                .sorted()
                .toArray();
        int count = Math.min(MOST_LOOKS, middles.length);
        return IntStream.range(0, count)
                .mapToDouble(k -> middles[(int) ((k + 0.5) * middles.length / count)])
                .distinct()
                .mapToObj(t -> look(seen, t))
                .toList();
    }

    /** A long gap is the likelier to hold a progression, so each counts by one over its length. */
    private static Look look(List<Patient> seen, double t) {
        double sum = 0;
        double weights = 0;
        for (Patient patient : seen) {
            double clear = patient.lastClear().orElseThrow();
            if (clear <= t && t <= patient.pfs()) {
                sum += clear / (patient.pfs() - clear);
                weights += 1 / (patient.pfs() - clear);
            }
        }
        return new Look(t, sum / weights);
    }
}
