package org.idm.parametric.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.idm.api.Cohort;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Patient;
import org.idm.api.spi.Unlinked;
import org.idm.core.path.PathGenerator;
import org.idm.core.riskset.Histories;

/** Draws trials like one whose endpoints are unlinked. A patient is censored at one quantile of both reverse Kaplan-Meier curves. */
final class UnlinkedTrials {
    /** The law of one endpoint's censoring, with what is left of it put at the last time. */
    private static final class Censoring {
        final double[] times;
        final double[] reached;

        Censoring(Cohort cohort) {
            // At a tie the events come first, so they are no longer at risk of censoring.
            List<Patient> sorted = Histories.each(cohort)
                    .sorted(Comparator.comparingDouble(Patient::os).thenComparing(patient -> !patient.osEvent()))
                    .toList();
            times = sorted.stream().mapToDouble(Patient::os).toArray();
            reached = new double[times.length];
            double left = 1;
            for (int i = 0; i < times.length; i++) {
                left *= sorted.get(i).osEvent() ? 1 : 1 - 1.0 / (times.length - i);
                reached[i] = 1 - left;
            }
        }

        double quantile(double share) {
            int low = 0;
            int high = times.length - 1;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (reached[middle] > share) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            return times[low];
        }
    }

    private final Unlinked like;
    private final PathGenerator paths;
    private final Censoring ofPfs;
    private final Censoring ofOs;

    UnlinkedTrials(IllnessDeathModel model, Unlinked like) {
        this.like = like;
        paths = new PathGenerator(model);
        ofPfs = new Censoring(like.pfs());
        ofOs = new Censoring(like.os());
    }

    Unlinked draw(RandomGenerator random) {
        List<Patient> pfs = new ArrayList<>();
        List<Patient> os = new ArrayList<>();
        PathGenerator.Path path = new PathGenerator.Path();
        int direct = 0;
        for (int i = 0; i < Math.max(like.pfs().size(), like.os().size()); i++) {
            double share = random.nextDouble();
            double pfsEnd = ofPfs.quantile(share);
            double osEnd = ofOs.quantile(share);
            paths.draw(random, Math.max(pfsEnd, osEnd), path);
            if (i < like.pfs().size()) {
                pfs.add(Unlinked.patient(Math.min(path.pfs, pfsEnd), path.pfs <= pfsEnd));
                direct += path.pfs <= pfsEnd && path.pfs == path.os ? 1 : 0;
            }
            if (i < like.os().size()) {
                os.add(Unlinked.patient(Math.min(path.os, osEnd), path.os <= osEnd));
            }
        }
        return new Unlinked(Cohort.of(pfs), Cohort.of(os), like.hasDirectDeaths() ? direct : Double.NaN);
    }
}
