package org.idm.nonparametric;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.idm.api.Range;
import org.idm.api.estimand.Estimand;
import org.idm.api.text.Text;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Vectors;
import org.idm.core.replicate.RandomStreams;

/** One row of the Aalen-Johansen estimator: the state probabilities after s, with their Greenwood-type covariance. */
final class Occupation {
    private final RiskTable table;
    private final double[] times;
    private final double s;
    private final int first;
    private final double[] free;
    private final double[] progressed;
    /** Summed on its own, so that it is exactly 0 until the first death. */
    private final double[] dead;

    /** A resample needs no errors. */
    private final Lazy<Errors> covariances = new Lazy<>(() -> new Errors());

    Occupation(RiskTable table, int state, double s) {
        this.table = table;
        times = table.progression().times;
        this.s = s;
        first = Vectors.countUpTo(times, s);
        free = new double[times.length + 1];
        progressed = new double[free.length];
        dead = new double[free.length];
        Arrays.fill(state == 0 ? free : progressed, 0, first + 1, 1);
        for (int k = first; k < times.length; k++) {
            double dies = table.lateDeath().at(k);
            free[k + 1] = free[k] * table.staysFree(k);
            progressed[k + 1] =
                    progressed[k] * (1 - dies) + free[k] * table.progression().at(k);
            dead[k + 1] = dead[k] + free[k] * table.directDeath().at(k) + progressed[k] * dies;
        }
    }

    private final class Errors {
        private final double[] freeVariance = new double[free.length];
        private final double[] progressedVariance = new double[free.length];
        private final double[] covariance = new double[free.length];

        Errors() {
            for (int k = first; k < times.length; k++) {
                double stays = table.staysFree(k);
                double moves = table.progression().at(k);
                double lives = 1 - table.lateDeath().at(k);
                double spread = free[k] * free[k] * table.progression().perPatient(k);
                freeVariance[k + 1] = stays * stays * freeVariance[k] + spread * stays * (1 - stays);
                covariance[k + 1] = stays * (lives * covariance[k] + moves * (freeVariance[k] - spread));
                progressedVariance[k + 1] = lives * lives * progressedVariance[k]
                        + 2 * lives * moves * covariance[k]
                        + moves * moves * freeVariance[k]
                        + spread * moves * (1 - moves)
                        + progressed[k]
                                * progressed[k]
                                * lives
                                * (1 - lives)
                                * table.lateDeath().perPatient(k);
            }
        }

        double variance(int k, double a, double b) {
            return a * a * freeVariance[k] + 2 * a * b * covariance[k] + b * b * progressedVariance[k];
        }
    }

    /** Returns the probability of being in a state. */
    Curve state(int state) {
        return state == 2 ? sum(1, -1, -1) : sum(0, 1 - state, state);
    }

    Curve survival(boolean ofOs) {
        return sum(0, 1, ofOs ? 1 : 0);
    }

    /** Returns the curve of the probability constant + a·p0 + b·p1. */
    Curve sum(double constant, double a, double b) {
        return new Curve(
                times,
                k -> Range.PROBABILITY.clamp(
                        a == b && dead[k] == 0 ? constant + a : constant + a * free[k] + b * progressed[k]),
                k -> a == b && dead[k] == 0 ? 0 : covariances.get().variance(k, a, b),
                random -> drawErrors(random, a, b));
    }

    /** Passes normal errors of the increments, multinomial so that ties are right, through the linearised product. */
    private double[] drawErrors(RandomGenerator random, double a, double b) {
        double[] errors = new double[free.length];
        double ofFree = 0;
        double ofProgressed = 0;
        for (int k = first; k < times.length; k++) {
            double stays = table.staysFree(k);
            double moves = table.progression().at(k);
            double dies = table.lateDeath().at(k);
            double share = moves == 0 ? 0 : moves / (1 - stays);
            double leaving = RandomStreams.normal(
                    random, stays * (1 - stays) * table.progression().perPatient(k));
            double moving = share * leaving
                    + RandomStreams.normal(
                            random,
                            share
                                    * table.directDeath().at(k)
                                    * table.progression().perPatient(k));
            double dying = RandomStreams.normal(
                    random, dies * (1 - dies) * table.lateDeath().perPatient(k));
            ofProgressed = ofProgressed * (1 - dies) + ofFree * moves + free[k] * moving - progressed[k] * dying;
            ofFree = ofFree * stays - free[k] * leaving;
            errors[k + 1] = a * ofFree + b * ofProgressed;
        }
        return errors;
    }

    /** Returns a mean time from 0 to its horizon, with each living state's worth. Going backward, each increment's effect on it is known. */
    Estimate restrictedMean(Estimand estimand, double inFree, double inProgressed) {
        double horizon = estimand.t().orElseThrow();
        double fromFree = 0;
        double fromProgressed = 0;
        double variance = 0;
        double later = estimand.discountedDuration(horizon);
        for (int k = Vectors.countUpTo(times, horizon) - 1; k >= 0; k--) {
            double now = estimand.discountedDuration(times[k]);
            fromFree += inFree * (later - now);
            fromProgressed += inProgressed * (later - now);
            later = now;
            double stays = table.staysFree(k);
            double moves = table.progression().at(k);
            double lives = 1 - table.lateDeath().at(k);
            double mean = stays * fromFree + moves * fromProgressed;
            variance += free[k]
                            * free[k]
                            * table.progression().perPatient(k)
                            * (stays * fromFree * fromFree + moves * fromProgressed * fromProgressed - mean * mean)
                    + Math.pow(progressed[k] * fromProgressed, 2)
                            * lives
                            * (1 - lives)
                            * table.lateDeath().perPatient(k);
            fromFree = mean;
            fromProgressed *= lives;
        }
        if (inFree == inProgressed && dead[Vectors.countUpTo(times, Math.nextDown(horizon))] == 0) {
            return new Estimate(inFree * estimand.discountedDuration(horizon), 0);
        }
        return new Estimate(inFree * later + fromFree, Math.sqrt(Math.max(0, variance)));
    }

    boolean reachesZero(boolean ofOs) {
        return survival(ofOs).value(times.length) == 0;
    }

    /** Refuses a time at which patients may still be in state 0, or with {@code ofOs} alive, but none is at risk there. */
    void requireObserved(boolean ofOs, double t) {
        int k = Vectors.countUpTo(times, Math.nextDown(t));
        boolean inFree = free[k] > 0;
        boolean inProgressed = ofOs && progressed[k] > 0;

        if (t > s
                && (inFree || inProgressed)
                && !(inFree && table.progression().anyAtRisk(k))
                && !(inProgressed && table.observes(table.lateDeath(), k))) {
            double end = Math.max(
                    inFree ? table.progression().followUp() : 0,
                    inProgressed ? table.lateDeath().followUp() : 0);
            throw Jumps.nobodyAtRisk(t, end);
        }
    }

    /** Returns the time after which some patients stay in a state for want of anyone at risk there. */
    double fullyObservedUntil() {
        return Math.min(
                free[times.length] > 0 ? table.progression().followUp() : Double.POSITIVE_INFINITY,
                progressed[times.length] > 0 ? table.lateDeath().followUp() : Double.POSITIVE_INFINITY);
    }

    /**
     * Returns what a stretch before t without anyone at risk has done to the estimates.
     *
     * @param tailed whether a model takes over at the end of each state's follow-up
     */
    Optional<String> caveat(boolean ofOs, double t, boolean tailed) {
        return unseen(0, free, table.progression(), t, tailed)
                .or(() -> ofOs ? unseen(1, progressed, table.lateDeath(), t, tailed) : Optional.empty());
    }

    private Optional<String> unseen(int state, double[] shares, Jumps exits, double t, boolean tailed) {
        double end = exits.followUp();
        boolean begun = false;
        for (int k = 0; k < times.length && (k == 0 || times[k - 1] < t) && !(tailed && times[k] > end); k++) {
            boolean counts = k >= first && (begun || (k > 0 && shares[k - 1] == 0));
            if (counts && shares[k] > 0 && !exits.anyAtRisk(k)) {
                return Optional.of("nobody is at risk in state " + state + " just after " + Text.number(times[k - 1])
                        + ", so the " + Text.number(100 * shares[k], 2)
                        + "% who are there are taken to stay while that lasts");
            }
            if (counts && state == 0 && free[first] > 0 && shares[k] == 0 && times[k - 1] < end) {
                return Optional.of("all who were at risk left at " + Text.number(times[k - 1])
                        + ", so the patients who enter later count for nothing");
            }
            begun |= exits.anyAtRisk(k);
        }
        return Optional.empty();
    }
}
