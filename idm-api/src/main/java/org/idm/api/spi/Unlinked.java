package org.idm.api.spi;

import java.io.Serializable;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.estimand.Endpoint;

/**
 * One arm's two endpoints, which no patient links. In each cohort, the one time that is known stands for both.
 *
 * @param directDeaths how many of the PFS events were deaths, or NaN if that is not known
 */
public record Unlinked(Cohort pfs, Cohort os, double directDeaths) implements Serializable {
    public static Patient patient(double time, boolean event) {
        return Patient.of(time, event, time, event);
    }

    public Cohort of(Endpoint endpoint) {
        return endpoint == Endpoint.OS ? os : pfs;
    }

    public int events(Endpoint endpoint) {
        return of(endpoint).events(Transition.DIRECT_DEATH);
    }

    public boolean hasDirectDeaths() {
        return !Double.isNaN(directDeaths);
    }

    public Unlinked withDirectDeaths(double count) {
        return new Unlinked(pfs, os, count);
    }
}
