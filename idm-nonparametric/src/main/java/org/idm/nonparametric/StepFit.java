package org.idm.nonparametric;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.JointDistribution;
import org.idm.api.Message;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.numeric.Lazy;
import org.idm.core.riskset.Timeline;

/** What the estimators without a family share: rows read off step functions, and only while someone is at risk. */
abstract class StepFit implements Fit {
    final Cohort cohort;
    /** The patients' times, which all resamples share. */
    final Lazy<Timeline> timeline;

    /** The estimates from which an estimand is read, and whether it depends on state 1. */
    record Basis(Occupation states, boolean ofOs) {}

    StepFit(Cohort cohort, Lazy<Timeline> timeline) {
        this.cohort = cohort;
        this.timeline = timeline;
    }

    static Lazy<Timeline> timelineOf(Cohort cohort) {
        return new Lazy<>(() -> Timeline.of(IntStream.range(0, cohort.size())
                .mapToObj(cohort::patient)
                .flatMapToDouble(patient -> DoubleStream.of(patient.entry(), patient.pfs(), patient.os()))
                .toArray()));
    }

    /** Returns the curve on which the estimand is a point, if it is one. */
    abstract Optional<Curve> curve(Estimand estimand);

    /** Returns the state probabilities behind an estimand, which may be a measure; nothing for a hazard or a count. */
    abstract Optional<Basis> basis(Estimand estimand);

    /** Evaluates an estimand that is on no curve. */
    Estimate other(Estimand estimand) {
        throw new IllegalArgumentException("this estimator does not give " + estimand);
    }

    /** Returns the estimand at the patients' times from which its own differ only by rounding. */
    Estimand snapped(Estimand estimand) {
        return estimand.t().isEmpty() ? estimand : estimand.mapTimes(timeline.get()::snap);
    }

    /** Refuses an estimand with a time at which nobody is at risk of what it describes. */
    void requireObserved(Estimand estimand) {
        basis(estimand)
                .ifPresent(basis -> basis.states()
                        .requireObserved(basis.ofOs(), estimand.t().isPresent() ? estimand.reach() : 0));
    }

    final Estimate evaluate(Estimand asked) {
        Estimand estimand = snapped(asked);
        requireObserved(estimand);
        return curve(estimand)
                .map(curve -> curve.at(estimand.t().orElseThrow()))
                .orElseGet(() -> other(estimand));
    }

    static boolean isOfOs(Estimand estimand) {
        return estimand.isOf(Endpoint.OS);
    }

    private static boolean isQuantile(Estimand estimand) {
        return estimand.kind().survivalReached().isPresent();
    }

    /** Evaluates a quantile or a restricted mean. */
    final Estimate summary(Estimand estimand) {
        Basis basis = basis(estimand).orElseThrow();
        return isQuantile(estimand)
                ? basis.states()
                        .survival(basis.ofOs())
                        .quantile(estimand.kind().survivalReached().orElseThrow())
                : basis.states()
                        .restrictedMean(estimand, estimand.worthFree(), basis.ofOs() ? estimand.worthProgressed() : 0);
    }

    static List<Estimand> marginals(Grid grid) {
        return Stream.of(
                        Kind.MEDIAN.all(),
                        LawEstimands.restrictedMeans(grid),
                        LawEstimands.curves(Kind.SURVIVAL.all(), grid))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public final double estimate(Estimand estimand) {
        return evaluate(estimand).value();
    }

    /** A quantile that is not reached lies beyond all that are. */
    @Override
    public final double limit(Estimand estimand) {
        return isQuantile(estimand) ? Double.POSITIVE_INFINITY : Double.NaN;
    }

    @Override
    public Optional<double[]> limits(Estimand estimand, double critical) {
        return isQuantile(estimand)
                ? basis(estimand)
                        .map(basis -> basis.states()
                                .survival(basis.ofOs())
                                .quantileLimits(
                                        estimand.kind().survivalReached().orElseThrow(), critical))
                : Optional.empty();
    }

    @Override
    public Optional<Message> caveat(Estimand asked) {
        Estimand estimand = snapped(asked);
        double t = isQuantile(estimand) ? estimate(estimand) : estimand.reach();
        // A measure that exists though the curves do not reach 0 has used only some times, such as the medians.
        return basis(estimand)
                .flatMap(basis -> basis.states()
                        .caveat(basis.ofOs(), t, false)
                        .map(text -> Double.isInfinite(t) && !basis.states().reachesZero(basis.ofOs())
                                ? Message.of(text, "; that matters only if the measure looks so far")
                                : Message.of(text)));
    }

    @Override
    public JointDistribution jointDistribution() {
        throw new UndefinedException("this estimator gives no joint law");
    }

    @Override
    public final double[] standardErrors(List<Estimand> estimands, Function<Fit, double[]> values) {
        return estimands.stream()
                .mapToDouble(estimand -> estimand.kind().isMeasure()
                        ? Double.NaN
                        : evaluate(estimand).error())
                .toArray();
    }
}
