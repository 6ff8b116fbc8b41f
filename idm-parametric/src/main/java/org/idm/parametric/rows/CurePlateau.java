package org.idm.parametric.rows;

import java.util.OptionalDouble;
import org.idm.core.spec.CuredFamily;
import org.idm.parametric.transition.Submodel;

/** Whether follow-up is long enough to tell the cured from those whose event is still to come. */
public final class CurePlateau {
    /** With more of the uncured still waiting at the end, the share rests on the family's tail (after Selukar and Othus 2023). */
    private static final double MOST_WAITING = 0.1;

    private CurePlateau() {}

    /** Returns the share of the uncured who outlast the last time at risk, if the family has a cured share and they are too many. */
    public static OptionalDouble unseen(Submodel submodel) {
        if (!submodel.isFitted() || !CuredFamily.isOne(submodel.family)) {
            return OptionalDouble.empty();
        }
        double[] uncured = submodel.values.clone();
        uncured[0] = 0;
        double waiting = Math.exp(
                -submodel.family.hazard(uncured).cumulativeHazard(submodel.sample.time(submodel.sample.size() - 1)));
        return waiting > MOST_WAITING ? OptionalDouble.of(waiting) : OptionalDouble.empty();
    }
}
