package org.idm.api.estimand;

import org.idm.api.JointDistribution;
import org.idm.api.Marginal;

/** The two times of a patient. */
public enum Endpoint {
    PFS,
    OS;

    public Marginal of(JointDistribution law) {
        return this == OS ? law.os() : law.pfs();
    }
}
