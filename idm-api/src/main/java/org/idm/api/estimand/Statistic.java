package org.idm.api.estimand;

import java.util.Locale;

/** What a row says of its estimand: the estimate itself, a band around its curve, or a summary over simulated trials. */
public enum Statistic {
    ESTIMATE,
    BAND,
    TRUTH,
    MEAN,
    BIAS,
    SD,
    RMSE,
    COVERAGE,
    Q025,
    Q250,
    Q500,
    Q750,
    Q975,
    FAILED;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
