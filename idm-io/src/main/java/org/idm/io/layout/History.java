package org.idm.io.layout;

import java.util.Optional;
import org.idm.api.Covariates;
import org.idm.api.Person;
import org.idm.api.time.Ties;

/** One patient as the file has it, before the rules of reading are applied. */
final class History {
    int row;
    double pfs;
    boolean pfsEvent;
    double os;
    boolean osEvent;
    double entry;
    /** NaN if there is none. */
    double lastClear = Double.NaN;

    /** NaN unless it is asked for, and then the id is read too. */
    double enrolment = Double.NaN;

    String id = "";
    Covariates covariates = Covariates.none();
    Optional<Person> person = Optional.empty();
    /** Whether the file gives a time for each endpoint, so that the two may be counted differently. */
    boolean bothGiven;

    /** Whether PFS and OS differed by rounding alone. */
    boolean merged;

    /** Lets rounding decide nothing between a progression and a direct death. */
    void mergeEnds() {
        merged = pfs != os && Ties.same(pfs, os);
        pfs = merged ? os : pfs;
    }
}
