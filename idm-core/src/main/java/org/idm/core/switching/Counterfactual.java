package org.idm.core.switching;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.spi.Arms;
import org.idm.api.time.Ties;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.TidyCohort;

/**
 * A trial as it would have been without switching. From some time on, each switcher's clock runs by the arm's factor.
 *
 * @param logFactors by arm, for those with switchers
 * @param from the time from which a switcher's course is changed
 */
public record Counterfactual(Arms recorded, Map<String, Double> logFactors, ToDoubleFunction<Patient> from) {
    /** Returns the patients of both arms. One with switchers is recensored if that is wanted, and if its potential follow-up is known. */
    public Arms arms(boolean recensoring) {
        return recorded.map((arm, cohort) -> {
            Double logFactor = logFactors.get(arm);
            return logFactor == null
                    ? cohort
                    : TidyCohort.of(
                                    arm,
                                    Cohort.of(Histories.each(cohort)
                                            .map(patient -> adjusted(patient, Math.exp(logFactor), recensoring))
                                            .toList()))
                            .cohort();
        });
    }

    /** Returns the latest time that a patient could have been followed to, switch or not (White et al., 1999). */
    static double latest(double potential, double factor) {
        return potential * Math.min(1, factor);
    }

    /** A time that only rounding puts past the limit is within it. */
    static boolean isBeyond(double time, double limit) {
        return time > limit * (1 + Ties.TOLERANCE);
    }

    private Patient adjusted(Patient patient, double factor, boolean recensoring) {
        double start = Histories.switches(patient) ? from.applyAsDouble(patient) : Double.POSITIVE_INFINITY;
        DoubleUnaryOperator map = time -> time > start ? start + factor * (time - start) : time;
        double pfs = map.applyAsDouble(patient.pfs());
        double os = map.applyAsDouble(patient.os());
        double clear = map.applyAsDouble(patient.lastClear().orElse(patient.pfs()));
        double end = recensoring
                ? latest(patient.potentialFollowUp().orElse(Double.POSITIVE_INFINITY), factor)
                : Double.POSITIVE_INFINITY;
        boolean pfsEvent = patient.pfsEvent();
        boolean dies = patient.osEvent();
        if (isBeyond(os, end)) {
            // Where the end falls in the gap of a progression, that is taken to lie in its middle.
            boolean progressed = patient.made(Transition.PROGRESSION) && !isBeyond((clear + pfs) / 2, end);
            clear = patient.made(Transition.PROGRESSION) && !progressed ? end : Math.min(clear, end);
            pfs = progressed ? Math.min(pfs, end) : clear;
            pfsEvent = progressed;
            os = end;
            dies = false;
        }
        Patient course = patient.withoutSwitch().withCourse(pfs, pfsEvent, os, dies);
        return patient.lastClear().isPresent() ? course.withLastClear(clear) : course;
    }
}
