package org.idm.api.spi;

import java.io.Serializable;

/** One of many independent computations whose result depends on its index alone, wherever and however often it runs. */
@FunctionalInterface
public interface Replicate extends Serializable {
    /** Returns the values of the replicate with this index, with NaN where one is undefined. */
    double[] compute(int index);
}
