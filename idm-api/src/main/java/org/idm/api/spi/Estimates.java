package org.idm.api.spi;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.idm.api.Cohort;
import org.idm.api.Message;
import org.idm.api.estimand.Estimand;

/** The defined estimates of one model in one group, for which an {@link IntervalMethod} finds intervals. */
public interface Estimates extends Serializable {
    /** Returns the name of the group. */
    String group();

    /** Returns the model as it was typed. */
    String model();

    /** Returns the arms on which the fit depends. */
    Arms arms();

    /** Returns the patients of its group. */
    default Cohort cohort() {
        return arms().cohort(group());
    }

    /** Returns the fit to all of them. */
    Fit fit();

    /** Returns the estimands, in the order of every array of this interface. */
    List<Estimand> estimands();

    /** Returns the bounds of the estimand at this index. */
    Bounds bounds(int index);

    /** Returns the estimates. */
    double[] values();

    /** Evaluates the estimands on another fit, with its {@link Fit#limit} where one is undefined. */
    double[] valuesOf(Fit other);

    /** Refits a resample of the arms and evaluates the estimands, as {@link #valuesOf} does; all are NaN if the fit fails. */
    default double[] reestimate(Arms resample) {
        return Arrays.copyOf(reestimateWithPlateau(resample), estimands().size());
    }

    /** The same with one more number at the end: 1 if that fit {@link Fit#isOnPlateau is on a plateau}, and else 0. */
    double[] reestimateWithPlateau(Arms resample);

    /** Returns whether {@link #reestimateRoughly} saves enough to repay computing some resamples twice. */
    boolean hasRoughWay();

    /** The same as {@link #reestimateWithPlateau}, to some thousandths of a standard error. */
    double[] reestimateRoughly(Arms resample);

    /** Returns the estimates at these indices. */
    Estimates only(int[] indices);

    /** Returns why the estimand at this index is undefined on a resample of the arms, if it is. */
    Optional<Message> failure(Arms resample, int index);

    /** Returns the resamples of the arms for this seed. */
    Resampling resampling(long seed);
}
