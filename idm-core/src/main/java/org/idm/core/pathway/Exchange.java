package org.idm.core.pathway;

import org.idm.api.estimand.Estimand;

/** Survival when some transitions have an arm's hazards, and the others the reference's. Bit k of a set stands for the k-th transition. */
interface Exchange {
    int SETS = 8;

    /** Returns the mean of OS up to a time, or OS at a time. */
    double value(int set, Estimand estimand);

    /** Returns the weight of a set in a transition's Shapley value, which is its gain averaged over the six orders of exchange. */
    static double weight(int transition, int set) {
        boolean has = (set >> transition & 1) == 1;
        return (has ? 1 : -1) / (Integer.bitCount(set) - (has ? 1 : 0) == 1 ? 6.0 : 3.0);
    }
}
