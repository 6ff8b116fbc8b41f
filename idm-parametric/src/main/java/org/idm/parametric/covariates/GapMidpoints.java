package org.idm.parametric.covariates;

import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.core.riskset.Histories;

/** Patients with a gap in which a progression lies, or may lie, and the plain reading of them that gives starting values. */
public final class GapMidpoints {
    private GapMidpoints() {}

    /** A progression that was seen is put in the middle of its gap, and one that was not seen did not happen. */
    public static double plainPfs(Patient patient) {
        return patient.lastClear().isEmpty() || patient.made(Transition.PROGRESSION)
                ? plainProgression(patient)
                : patient.os();
    }

    /** Returns the middle of the gap in which a progression lies or may lie, or else its exact time. */
    public static double plainProgression(Patient patient) {
        return patient.lastClear().isEmpty()
                ? patient.pfs()
                : (patient.lastClear().getAsDouble()
                                + (patient.made(Transition.PROGRESSION) ? patient.pfs() : patient.os()))
                        / 2;
    }

    /** Returns the patients in that reading, with exact times. An unclear death is then direct. */
    public static Cohort plain(Cohort cohort) {
        return Cohort.of(Histories.each(cohort)
                .map(patient -> patient.lastClear().isEmpty()
                        ? patient
                        : patient.withCourse(plainPfs(patient), patient.pfsEvent(), patient.os(), patient.osEvent())
                                .withEntry(patient.entry()))
                .toList());
    }
}
