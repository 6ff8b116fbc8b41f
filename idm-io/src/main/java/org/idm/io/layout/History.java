package org.idm.io.layout;

import java.util.Optional;
import org.idm.api.Covariates;
import org.idm.api.Person;
import org.idm.api.time.Ties;

/** One patient as the file has it, before the rules of reading are applied. */
public final class History {
    public int row;

    /** That of OS, if the layout has one. */
    public int osRow = -1;

    public boolean leftStudy;
    public boolean pfsEnded;
    public double pfs;
    public boolean pfsEvent;
    public double os;
    public boolean osEvent;
    public double entry;
    /** NaN if there is none. */
    public double lastClear = Double.NaN;

    /** NaN unless it is asked for. The id is read with it, and with switches. */
    public double enrolment = Double.NaN;

    public String id = "";

    /** Each is NaN if there is none. */
    public double switched = Double.NaN;

    public double potential = Double.NaN;

    public Covariates covariates = Covariates.none();
    public Covariates baseline = Covariates.none();
    public Optional<Person> person = Optional.empty();
    /** Whether the file gives a time for each endpoint, so that the two may be counted differently. */
    public boolean bothGiven;

    /** Whether PFS and OS differed by rounding alone. */
    public boolean merged;

    /** Lets rounding decide nothing between a progression and a direct death. */
    void mergeEnds() {
        merged = pfs != os && Ties.same(pfs, os);
        pfs = merged ? os : pfs;
    }
}
