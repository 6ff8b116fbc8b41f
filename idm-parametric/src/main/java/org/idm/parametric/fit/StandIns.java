package org.idm.parametric.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.spi.Unlinked;
import org.idm.core.riskset.Histories;

/** Linked patients who resemble two unlinked endpoints. They give a search its rough starts and a family its knots, and enter no likelihood. */
final class StandIns {
    /** Of the PFS events, if their count is not known. */
    private static final double USUAL_SHARE = 0.1;

    /** Its multiples spread evenly over the unit interval. */
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private StandIns() {}

    /** Keeps each PFS. The time after a progression is exponential, with the deaths and the time that OS has beyond PFS. */
    static Cohort of(Unlinked data, boolean directDeaths) {
        int events = data.events(Endpoint.PFS);
        int deaths = data.events(Endpoint.OS);
        requireEvents(data);
        long direct = !directDeaths
                ? 0
                : Math.max(
                        1,
                        Math.min(
                                events - 1,
                                Math.round(data.hasDirectDeaths() ? data.directDeaths() : USUAL_SHARE * events)));
        double alive = Arrays.stream(Histories.values(data.os(), Patient::os)).sum();
        double free = Arrays.stream(Histories.values(data.pfs(), Patient::pfs)).sum();
        double mean = Math.max(alive - free, alive / 20) / Math.max(1, deaths - direct);
        double end = data.os().followUp();
        List<Patient> patients =
                new ArrayList<>(List.of(Patient.of(end, false, end, false), Patient.of(end / 3, true, end / 2, true)));
        long seen = 0;
        for (int i = 0; i < data.pfs().size(); i++) {
            double pfs = Math.min(end, data.pfs().patient(i).pfs());
            if (!data.pfs().patient(i).pfsEvent()) {
                patients.add(Patient.of(pfs, false, pfs, false));
                continue;
            }
            boolean dies = (seen * direct + events / 2) % events + direct >= events;
            seen++;
            double os = dies ? pfs : pfs - mean * Math.log(GOLDEN * (double) seen % 1);
            patients.add(Patient.of(pfs, true, Math.min(end, os), os <= end));
        }
        return Cohort.of(patients);
    }

    static void requireEvents(Unlinked data) {
        if (data.events(Endpoint.PFS) < 2 || data.events(Endpoint.OS) == 0) {
            throw new UndefinedException("the three hazards need at least two PFS events and a death");
        }
    }
}
