package org.idm.core.support;

import org.idm.api.Patient;
import org.idm.api.Transition;

/** Questions about a patient's history that several estimators ask. */
public final class Histories {
    private Histories() {}

    /** A death that may or may not have followed a progression. */
    public static boolean isUnclearDeath(Patient patient) {
        return patient.osEvent()
                && !patient.made(Transition.PROGRESSION)
                && patient.lastClear().isPresent();
    }

    /** A patient whom a censored PFS takes out of the illness-death process, though OS goes on. */
    public static boolean leavesEarly(Patient patient) {
        return !patient.pfsEvent()
                && patient.pfs() < patient.os()
                && patient.lastClear().isEmpty();
    }
}
