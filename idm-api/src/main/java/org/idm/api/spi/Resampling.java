package org.idm.api.spi;

import java.io.Serializable;

/** The resamples of a trial, each of which depends on its index alone. */
@FunctionalInterface
public interface Resampling extends Serializable {
    Arms resample(int index);
}
