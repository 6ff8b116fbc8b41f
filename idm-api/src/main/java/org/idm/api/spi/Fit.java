package org.idm.api.spi;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.idm.api.Cohort;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.ModelSpec;
import org.idm.api.Note;
import org.idm.api.Quantity;
import org.idm.api.Range;
import org.idm.api.UndefinedException;

/** What an estimator learnt from one cohort. Implementations are safe to share between threads. */
public interface Fit {
    /** Returns the quantities that it reports on this grid, measures aside. */
    List<Quantity> quantities(Grid grid);

    /** Returns the estimate of one of its quantities, or throws {@link org.idm.api.UndefinedException}. */
    double estimate(Quantity quantity);

    /**
     * Returns where a quantity without an estimate lies, such as −∞ for the coefficient of a level without events, or NaN.
     * A resample in which that happens still has its place among the others.
     */
    default double limit(Quantity quantity) {
        return Double.NaN;
    }

    /** Returns the range of one of its quantities, or nothing for one that takes no interval, such as the AIC. */
    Optional<Range> range(Quantity quantity);

    /** Returns the joint law, or throws {@link org.idm.api.UndefinedException}. */
    JointDistribution jointDistribution();

    /** Fits a reweighted copy of the same cohort, starting from this fit and keeping its choices. */
    Fit refit(Cohort resample);

    /** Returns what the reader should know about the fit. */
    default List<Note> notes() {
        return List.of();
    }

    /** Returns a caveat for the row of this quantity, which may be a measure. */
    default Optional<String> caveat(Quantity quantity) {
        return Optional.empty();
    }

    /** Returns the fitted hazards, if they are parametric. */
    default Optional<IllnessDeathModel> model() {
        return Optional.empty();
    }

    /** Returns the fitted hazards written out, if they are parametric. */
    default Optional<ModelSpec> spec() {
        return Optional.empty();
    }

    /**
     * Returns standard errors without resampling, with NaN where there is none.
     *
     * @param quantities what they are wanted for, measures included
     * @param values evaluates those quantities on a fit, with NaN where one is undefined
     * @throws org.idm.api.UndefinedException if there are none at all
     */
    default double[] standardErrors(List<Quantity> quantities, Function<Fit, double[]> values) {
        throw new UndefinedException("this estimator has no analytic standard errors; use --ci percentile");
    }

    /** Returns why a quantity has no standard error, where there is more to say than that the estimator has no formula. */
    default Optional<String> whyNoError(Quantity quantity) {
        return Optional.empty();
    }

    /**
     * Returns limits that do not come from the standard error, as those of a median; one that is not reached is infinite.
     *
     * @param critical the normal quantile of the level
     */
    default Optional<double[]> limits(Quantity quantity, double critical) {
        return Optional.empty();
    }
}
