package org.idm.nonparametric;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.Quantity;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.core.support.LawQuantities;

/** What the estimators without a family share: rows read off step functions, and nothing past follow-up. */
abstract class StepFit implements Fit {
    final Cohort cohort;
    final double followUp;

    StepFit(Cohort cohort) {
        this.cohort = cohort;
        followUp = cohort.followUp();
    }

    /** Returns the curve on which the quantity is a point, if it is one. */
    abstract Optional<Curve> curve(Quantity quantity);

    /** Evaluates a quantity that is on no curve. */
    Estimate other(Quantity quantity) {
        throw new InvalidInputException("no such quantity: " + quantity);
    }

    final Estimate evaluate(Quantity quantity) {
        if (!quantity.name().startsWith("mean_")) {
            ObservedLaw.requireWithin(
                    Math.max(quantity.s().orElse(0), quantity.t().orElse(0)), followUp);
        }
        return curve(quantity)
                .map(curve -> curve.at(quantity.t().orElseThrow()))
                .orElseGet(() -> other(quantity));
    }

    static boolean isOfOs(Quantity quantity) {
        return quantity.name().endsWith("_os");
    }

    /** Evaluates a median or a restricted mean. */
    final Estimate summary(Occupation states, boolean ofOs, Quantity quantity) {
        if (quantity.name().startsWith("median_")) {
            return states.survival(ofOs).median();
        }
        double horizon = quantity.t().orElseThrow();
        if (!states.reachesZero(ofOs)) {
            ObservedLaw.requireWithin(horizon, followUp);
        }
        return states.restrictedMean(ofOs, horizon);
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
