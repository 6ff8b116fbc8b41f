package org.idm.parametric.rows;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.idm.api.Parameter;
import org.idm.api.Range;
import org.idm.core.spec.CuredFamily;
import org.idm.parametric.transition.Submodel;

/** Whether follow-up is long enough to tell the cured from those whose event is still to come. */
public final class CurePlateau {
    /** With more of the uncured still waiting at the end, the share rests on the family's tail (after Selukar and Othus 2023). */
    private static final double MOST_WAITING = 0.1;

    private static final double FAR = 1e100;

    private CurePlateau() {}

    /** Returns the share of the uncured who outlast the last time at risk, if the family has a cured share and they are too many. */
    public static OptionalDouble unseen(Submodel submodel) {
        List<Parameter> parameters = submodel.family.parameters();
        OptionalInt share = IntStream.range(0, parameters.size())
                .filter(i -> parameters.get(i).name().equals(CuredFamily.CURED)
                        && parameters.get(i).range() == Range.PROBABILITY)
                .findFirst();
        if (!submodel.isFitted() || share.isEmpty()) {
            return OptionalDouble.empty();
        }
        double end = submodel.sample.time(submodel.sample.size() - 1);
        // Some of the uncured never have the event either, if their hazard dies away.
        double cured = Math.max(
                submodel.values[share.getAsInt()], Math.exp(-submodel.hazard().cumulativeHazard(FAR * end)));
        double waiting = (Math.exp(-submodel.hazard().cumulativeHazard(end)) - cured) / (1 - cured);
        return waiting > MOST_WAITING ? OptionalDouble.of(waiting) : OptionalDouble.empty();
    }
}
