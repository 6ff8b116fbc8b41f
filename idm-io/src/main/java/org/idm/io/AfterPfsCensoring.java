package org.idm.io;

/** What to assume of a patient whose PFS is censored before OS ends. */
public enum AfterPfsCensoring {
    /** The patient leaves the illness-death process at the PFS time. */
    CENSOR,
    /** The patient stays progression-free until OS ends. */
    NO_PROGRESSION,
    /** A progression may have happened unseen, and the likelihood integrates over its time. */
    UNKNOWN
}
