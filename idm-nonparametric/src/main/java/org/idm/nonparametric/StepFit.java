package org.idm.nonparametric;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.Quantity;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.core.numeric.Timeline;
import org.idm.core.support.LawQuantities;
import org.idm.core.support.Lazy;

/** What the estimators without a family share: rows read off step functions, and only while someone is at risk. */
abstract class StepFit implements Fit {
    final Cohort cohort;
    /** The patients' times, which all resamples share. */
    final Lazy<Timeline> timeline;

    /** The estimates from which a quantity is read, and whether it depends on state 1. */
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

    /** Returns the curve on which the quantity is a point, if it is one. */
    abstract Optional<Curve> curve(Quantity quantity);

    /** Returns the state probabilities behind a quantity, which may be a measure; nothing for a hazard or a count. */
    abstract Optional<Basis> basis(Quantity quantity);

    /** Evaluates a quantity that is on no curve. */
    Estimate other(Quantity quantity) {
        throw new InvalidInputException("no such quantity: " + quantity);
    }

    /** Returns the quantity at the patients' times from which its own differ only by rounding. */
    Quantity snapped(Quantity quantity) {
        return quantity.t().isEmpty() ? quantity : snapped(quantity, timeline.get());
    }

    static Quantity snapped(Quantity quantity, Timeline times) {
        double t = times.snap(quantity.t().orElseThrow());
        return quantity.s().isPresent()
                ? Quantity.of(quantity.name(), times.snap(quantity.s().getAsDouble()), t)
                : Quantity.of(quantity.name(), t);
    }

    /** Refuses a quantity with a time at which nobody is at risk of what it describes. */
    void requireObserved(Quantity quantity) {
        basis(quantity).ifPresent(basis -> basis.states().requireObserved(basis.ofOs(), latest(quantity)));
    }

    static double latest(Quantity quantity) {
        return Math.max(quantity.s().orElse(0), quantity.t().orElse(0));
    }

    final Estimate evaluate(Quantity asked) {
        Quantity quantity = snapped(asked);
        requireObserved(quantity);
        return curve(quantity)
                .map(curve -> curve.at(quantity.t().orElseThrow()))
                .orElseGet(() -> other(quantity));
    }

    static boolean isOfOs(Quantity quantity) {
        return quantity.name().endsWith("_os");
    }

    private static boolean isMedian(Quantity quantity) {
        return LawQuantities.MEDIANS.contains(quantity.name());
    }

    /** Evaluates a median or a restricted mean. */
    final Estimate summary(Quantity quantity) {
        Basis basis = basis(quantity).orElseThrow();
        return isMedian(quantity)
                ? basis.states().survival(basis.ofOs()).median()
                : basis.states().restrictedMean(basis.ofOs(), quantity.t().orElseThrow());
    }

    static List<Quantity> marginals(Grid grid) {
        return Stream.of(
                        LawQuantities.MEDIANS.stream().map(Quantity::of).toList(),
                        LawQuantities.restrictedMeans(grid),
                        LawQuantities.curves(LawQuantities.SURVIVAL, grid))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public final double estimate(Quantity quantity) {
        return evaluate(quantity).value();
    }

    /** A median that is not reached lies beyond all that are. */
    @Override
    public final double limit(Quantity quantity) {
        return isMedian(quantity) ? Double.POSITIVE_INFINITY : Double.NaN;
    }

    @Override
    public Optional<double[]> limits(Quantity quantity, double critical) {
        return isMedian(quantity)
                ? basis(quantity)
                        .map(basis -> basis.states().survival(basis.ofOs()).medianLimits(critical))
                : Optional.empty();
    }

    @Override
    public Optional<String> caveat(Quantity asked) {
        Quantity quantity = snapped(asked);
        double t = isMedian(quantity)
                ? estimate(quantity)
                : quantity.t().isPresent() ? latest(quantity) : Double.POSITIVE_INFINITY;
        // A measure that exists though the curves do not reach 0 has used only some times, such as the medians.
        return basis(quantity)
                .flatMap(basis -> basis.states()
                        .caveat(basis.ofOs(), t, false)
                        .map(text -> Double.isInfinite(t) && !basis.states().reachesZero(basis.ofOs())
                                ? text + "; that matters only if the measure looks so far"
                                : text));
    }

    @Override
    public Optional<Range> range(Quantity quantity) {
        return quantity.name().contains("markov") || quantity.name().startsWith("at_risk")
                ? Optional.empty()
                : Optional.of(LawQuantities.range(quantity));
    }

    @Override
    public JointDistribution jointDistribution() {
        throw new UndefinedException("this estimator gives no joint law");
    }

    @Override
    public final double[] standardErrors(List<Quantity> quantities, Function<Fit, double[]> values) {
        return quantities.stream()
                .mapToDouble(quantity -> isOwn(quantity) ? evaluate(quantity).error() : Double.NaN)
                .toArray();
    }

    /** The names of measures have no underscore. */
    static boolean isOwn(Quantity quantity) {
        return quantity.name().contains("_");
    }
}
