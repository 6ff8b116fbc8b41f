package org.idm.io.layout;

import org.idm.api.Covariates;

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

    Covariates covariates = Covariates.none();
}
