package org.idm.api.estimand;

import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.Patient;

/** The two times of a patient. */
public enum Endpoint {
    PFS,
    OS;

    public Marginal of(JointDistribution law) {
        return this == OS ? law.os() : law.pfs();
    }

    public double time(Patient patient) {
        return this == OS ? patient.os() : patient.pfs();
    }

    public boolean hadEvent(Patient patient) {
        return this == OS ? patient.osEvent() : patient.pfsEvent();
    }

    /** Returns what its events are called, in the singular. */
    public String event() {
        return this == OS ? "death" : "PFS event";
    }
}
