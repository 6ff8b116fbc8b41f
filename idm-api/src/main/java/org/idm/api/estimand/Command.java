package org.idm.api.estimand;

/** The kind of run that made some results. */
public enum Command {
    ANALYZE,
    MODEL,
    /** What a report draws. */
    CURVES,
    STUDY,
    CALIBRATE,
    POWER,
    FORECAST,
    RECONSTRUCT,
    PLUGINS
}
