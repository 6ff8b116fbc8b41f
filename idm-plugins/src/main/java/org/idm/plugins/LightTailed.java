package org.idm.plugins;

import java.util.OptionalDouble;
import org.idm.api.Hazard;

/** A hazard under which all moments are finite. */
interface LightTailed extends Hazard {
    @Override
    default OptionalDouble tailIndex() {
        return OptionalDouble.of(Double.POSITIVE_INFINITY);
    }
}
