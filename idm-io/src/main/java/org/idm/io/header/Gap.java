package org.idm.io.header;

/** What becomes of the time between a censored PFS and the end of OS. */
public enum Gap {
    LEFT_OUT,
    PROGRESSION_FREE,
    MAY_HIDE_PROGRESSION
}
