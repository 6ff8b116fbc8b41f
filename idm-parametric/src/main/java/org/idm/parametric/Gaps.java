package org.idm.parametric;

import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Transition;

/** Patients with a gap in which a progression lies, or may lie, and the plain reading of them that gives starting values. */
final class Gaps {
    private Gaps() {}

    static boolean any(Cohort cohort) {
        for (int i = 0; i < cohort.size(); i++) {
            if (cohort.patient(i).lastClear().isPresent()) {
                return true;
            }
        }
        return false;
    }

    /** A progression that was seen is put in the middle of its gap, and one that was not seen did not happen. */
    static double plainPfs(Patient patient) {
        return patient.lastClear().isEmpty()
                ? patient.pfs()
                : patient.made(Transition.PROGRESSION)
                        ? (patient.lastClear().getAsDouble() + patient.pfs()) / 2
                        : patient.os();
    }

    static boolean plainEvent(Patient patient, Transition transition) {
        return patient.made(transition)
                || (transition == Transition.DIRECT_DEATH
                        && patient.osEvent()
                        && !patient.pfsEvent()
                        && patient.lastClear().isPresent());
    }
}
