package org.idm.api.estimand;

import java.util.List;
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
    FAILED,
    /** Of a difference between arms: the test that it is 0. */
    P,
    /** The parts of such a difference that come by each transition, and by the arms' frailties. */
    VIA_01,
    VIA_02,
    VIA_12,
    VIA_FRAILTY,
    /** The least and the greatest value that an unknown count of direct deaths gives. */
    LOW,
    HIGH,
    /** Of a result that is adjusted for switching: the same from the recorded times, and from adjusted ones that are not recensored. */
    RECORDED,
    NOT_RECENSORED;

    /** In the order of the transitions. */
    public static List<Statistic> pathways() {
        return List.of(VIA_01, VIA_02, VIA_12, VIA_FRAILTY);
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
