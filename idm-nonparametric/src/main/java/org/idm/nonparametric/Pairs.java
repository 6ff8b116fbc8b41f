package org.idm.nonparametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.core.law.hazard.Frailty;

/**
 * The pairs of PFS and OS on which {@link KmWeighted} puts its jumps. A patient with exact times has one. A patient with a gap has one for each of
 * several times in it, which share the patient as a working model has it, given all that was seen.
 */
final class Pairs {
    private static final int POINTS = 12;

    /** Its multiples spread evenly over the unit interval. */
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /**
     * One course that a patient may have had.
     *
     * @param width the stretch of the gap that a progression stands for; 0 if the course is certain, or has no progression
     * @param rest the time from the progression to the end of OS, which a subtraction would lose
     */
    record Pair(int patient, Patient course, double width, double rest) {}

    /** In ascending order of PFS. */
    final Pair[] all;

    /** For each patient, one of the courses. They agree in how the patient's follow-up ends. */
    final Patient[] outcomes;

    private final boolean[] uncertain;

    private Pairs(List<Pair> pairs, int patients) {
        all = pairs.toArray(new Pair[0]);
        outcomes = new Patient[patients];
        uncertain = new boolean[patients];
        for (Pair pair : all) {
            outcomes[pair.patient] = pair.course;
            uncertain[pair.patient] |= pair.width > 0;
        }
    }

    static Pairs exact(Cohort cohort) {
        return new Pairs(
                IntStream.range(0, cohort.size())
                        .mapToObj(i -> new Pair(i, cohort.patient(i), 0, 0))
                        .toList(),
                cohort.size());
    }

    /** Each patient's points are shifted by another amount, or patients with one gap would be tied in PFS. They crowd at its ends, where a hazard may be infinite. */
    static Pairs overGaps(Cohort cohort) {
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < cohort.size(); i++) {
            Patient patient = cohort.patient(i);
            boolean seen = patient.made(Transition.PROGRESSION);
            if (!seen || patient.lastClear().isEmpty()) {
                pairs.add(new Pair(
                        i, seen ? patient : Patient.of(patient.os(), false, patient.os(), patient.osEvent()), 0, 0));
            }
            double to = seen ? patient.pfs() : patient.os();
            double span = to - patient.lastClear().orElse(to);
            for (int k = 0; k < POINTS && span > 0; k++) {
                double x = (k + ((i + 1) * GOLDEN) % 1) / POINTS;
                double left = span * (1 - x) * (1 - x) * (1 + 2 * x);
                pairs.add(new Pair(
                        i,
                        Patient.of(Math.max(Double.MIN_NORMAL, to - left), true, patient.os(), patient.osEvent()),
                        span * 6 * x * (1 - x) / POINTS,
                        patient.os() - to + left));
            }
        }
        pairs.sort(Comparator.comparingDouble(pair -> pair.course.pfs()));
        return new Pairs(pairs, cohort.size());
    }

    /** Returns each pair's share of its patient, for patients whose courses are certain. */
    double[] shares() {
        double[] shares = new double[all.length];
        Arrays.fill(shares, 1);
        return shares;
    }

    /** Returns each pair's share of its patient under a model; 0 for one who is not in the resample. */
    double[] shares(IllnessDeathModel model, Cohort cohort) {
        double[] shares = new double[all.length];
        double[] totals = new double[outcomes.length];
        for (int p = 0; p < all.length; p++) {
            Pair pair = all[p];
            shares[p] = cohort.weight(pair.patient) == 0 ? 0 : uncertain[pair.patient] ? chance(model, pair) : 1;
            totals[pair.patient] += shares[p];
        }
        for (int p = 0; p < all.length; p++) {
            if (cohort.weight(all[p].patient) > 0) {
                shares[p] /= totals[all[p].patient];
                if (!Double.isFinite(shares[p])) {
                    throw new UndefinedException(
                            "the working model rules out the history " + cohort.patient(all[p].patient));
                }
            }
        }
        return shares;
    }

    /** Returns the likelihood of a course, times its width. */
    private static double chance(IllnessDeathModel model, Pair pair) {
        Frailty frailty = new Frailty(model.frailty());
        Hazard h01 = model.hazard(Transition.PROGRESSION);
        Hazard h02 = model.hazard(Transition.DIRECT_DEATH);
        Hazard h12 = model.hazard(Transition.DEATH_AFTER_PROGRESSION);
        double u = pair.course.pfs();
        double first = h01.cumulativeHazard(u);
        double total = first + h02.cumulativeHazard(u);
        boolean died = pair.course.osEvent();
        if (pair.width == 0) {
            return died ? frailty.firstEvent(total, 0) * h02.hazard(u) : Math.exp(-frailty.cumulative(total));
        }
        boolean reset = model.clock() == Clock.RESET;
        double end = reset ? pair.rest : pair.course.os();
        double atEnd = h12.cumulativeHazard(end);
        double factor = model.entryEffect() == 0 ? 1 : Math.exp(model.entryEffect() * u);
        total += factor * (reset ? atEnd : atEnd - h12.cumulativeHazard(u));
        double alive = frailty.firstEvent(total, 0);
        return alive == 0
                ? 0
                : pair.width
                        * h01.hazardGiven(u, first)
                        * alive
                        * (died ? factor * frailty.mean(total, 1) * h12.hazardGiven(end, atEnd) : 1);
    }
}
