package org.idm.nonparametric;

import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.UndefinedException;
import org.idm.api.text.Text;
import org.idm.core.numeric.Vectors;
import org.idm.core.replicate.RandomStreams;
import org.idm.core.riskset.Stays;

/** The events of one transition and the numbers at risk, by time. */
final class Jumps {
    final double[] times;
    final double[] atRisk;
    final double[] events;

    Jumps(double[] times, double[] atRisk, double[] events) {
        this.times = times;
        this.atRisk = atRisk;
        this.events = events;
    }

    static Jumps of(Stays stays, Cohort cohort, Predicate<Patient> event) {
        return new Jumps(
                stays.times,
                stays.atRisk(cohort::weight),
                stays.events(cohort::weight, i -> event.test(cohort.patient(i))));
    }

    /** Returns the increment of the Nelson-Aalen estimator. */
    double at(int k) {
        return events[k] == 0 ? 0 : events[k] / atRisk[k];
    }

    /** Returns 1 / Y, or 0 where nobody is at risk. */
    double perPatient(int k) {
        return atRisk[k] > 0 ? 1 / atRisk[k] : 0;
    }

    double[] increments() {
        double[] increments = new double[times.length];
        for (int k = 0; k < increments.length; k++) {
            increments[k] = at(k);
        }
        return increments;
    }

    /** Returns the last time at which anyone is at risk, or 0. */
    double followUp() {
        int k = times.length - 1;
        while (k >= 0 && atRisk[k] == 0) {
            k--;
        }
        return k < 0 ? 0 : times[k];
    }

    /** Returns whether anyone is at risk between time k − 1 and time k. */
    boolean anyAtRisk(int k) {
        return k < times.length && atRisk[k] > 0;
    }

    /** Returns whether nobody has been at risk up to time k. */
    boolean isBeforeFirst(int k) {
        return IntStream.rangeClosed(0, k).noneMatch(this::anyAtRisk);
    }

    /** Returns the refusal of a time at which nobody is at risk, if the last one who is leaves at the given end. */
    static UndefinedException nobodyAtRisk(double t, double end) {
        return t > end ? pastFollowUp(end) : new UndefinedException("nobody is at risk at that time");
    }

    static UndefinedException pastFollowUp(double end) {
        return new UndefinedException(
                end == 0 ? "nobody is ever at risk" : "nobody is at risk after " + Text.number(end, 7));
    }

    /** Returns the number at risk at t; at time 0, just after it. */
    double atRiskAt(double t) {
        int k = Vectors.countUpTo(times, Math.nextDown(t));
        return k == times.length ? 0 : atRisk[k];
    }

    /** Returns the Nelson-Aalen estimator, with the variance Σ d / Y². */
    Curve cumulativeHazard() {
        double[] values = new double[times.length + 1];
        double[] variances = new double[times.length + 1];
        for (int k = 0; k < times.length; k++) {
            values[k + 1] = values[k] + at(k);
            variances[k + 1] = variances[k] + at(k) * perPatient(k);
        }
        return new Curve(times, k -> values[k], k -> variances[k], random -> {
            double[] errors = new double[values.length];
            for (int k = 0; k < times.length; k++) {
                errors[k + 1] = errors[k] + RandomStreams.normal(random, at(k) * perPatient(k));
            }
            return errors;
        });
    }
}
