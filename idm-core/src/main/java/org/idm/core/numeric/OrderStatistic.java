package org.idm.core.numeric;

import org.apache.commons.math3.util.KthSelector;

/** Order statistics without a sort. */
public final class OrderStatistic {
    private static final KthSelector SELECTOR = new KthSelector();

    private OrderStatistic() {}

    /** Returns the value that has this rank, counted from 1, or infinity if there are too few. It reorders the values. */
    public static double of(double[] values, int rank) {
        return rank > values.length ? Double.POSITIVE_INFINITY : SELECTOR.select(values, null, rank - 1);
    }
}
