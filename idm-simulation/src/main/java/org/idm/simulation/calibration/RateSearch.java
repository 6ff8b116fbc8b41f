package org.idm.simulation.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.*;
import org.idm.api.Clock;
import org.idm.api.DependenceMeasure;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.UndefinedException;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.core.ModelLaw;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.numeric.Roots;

/**
 * The two medians leave one degree of freedom: the share of progression in the cumulative hazard of leaving state 0
 * at the median PFS. The measure need not be monotone in it, so all of its range is scanned.
 */
public record RateSearch(
        List<Hazard> units, Clock clock, double medianPfs, double medianOs, DependenceMeasure measure) {
    private static final int STEPS = 24;

    /** Returns the rates of every solution, those with the most progression first. */
    public List<double[]> solve(double target) {
        // Below this share, too many die without progression even if nobody dies after it.
        double least = Roots.between(share -> aliveAtMedianOs(share, 0) - 0.5, 0, 1);
        TreeMap<Double, Double> values = new TreeMap<>();
        DoubleUnaryOperator shareAt = x -> 1 - (1 - least) * (1 - x);
        DoubleStream.of(1e-7, 1e-5, 1e-3, 1e-2).map(shareAt).forEach(share -> scan(values, share));
        IntStream.rangeClosed(1, STEPS)
                .mapToDouble(i -> shareAt.applyAsDouble((double) i / STEPS))
                .forEach(share -> values.put(share, value(share)));
        addTurningPoints(values);
        List<double[]> solutions = new ArrayList<>();
        for (Map.Entry<Double, Double> point : values.descendingMap().entrySet()) {
            Map.Entry<Double, Double> lower = values.lowerEntry(point.getKey());
            if (point.getValue() == target) {
                solutions.add(rates(point.getKey()));
            } else if (lower != null && (lower.getValue() - target) * (point.getValue() - target) < 0) {
                double rise = point.getValue() - lower.getValue();
                solutions.add(
                        rates(Roots.between(share -> (value(share) - target) / rise, lower.getKey(), point.getKey())));
            }
        }
        if (solutions.isEmpty()) {
            throw Refusal.OUT_OF_REACH.of(measure.name() + " cannot be " + Text.number(target, 15)
                    + " with median PFS " + Text.exact(medianPfs) + " and median OS " + Text.exact(medianOs)
                    + "; these medians allow values from " + Text.fixed(Collections.min(values.values()), 4) + " to "
                    + Text.fixed(Collections.max(values.values()), 4));
        }
        return solutions;
    }

    /** Next to the end of the range hardly anyone dies after progression, and a measure may be out of reach there. */
    private void scan(TreeMap<Double, Double> values, double share) {
        try {
            values.put(share, value(share));
        } catch (UndefinedException e) {
            if (e.reason() != UndefinedException.Reason.NOT_COMPUTED) {
                throw e;
            }
        }
    }

    private void addTurningPoints(TreeMap<Double, Double> values) {
        List<Map.Entry<Double, Double>> points = List.copyOf(new TreeMap<>(values).entrySet());
        for (int i = 1; i + 1 < points.size(); i++) {
            double rise = points.get(i).getValue() - points.get(i - 1).getValue();
            if (rise * (points.get(i + 1).getValue() - points.get(i).getValue()) < 0) {
                UnivariatePointValuePair turn = new BrentOptimizer(1e-6, 1e-9)
                        .optimize(
                                new MaxEval(500),
                                new UnivariateObjectiveFunction(this::value),
                                rise > 0 ? GoalType.MAXIMIZE : GoalType.MINIMIZE,
                                new SearchInterval(
                                        points.get(i - 1).getKey(),
                                        points.get(i + 1).getKey(),
                                        points.get(i).getKey()));
                values.put(turn.getPoint(), turn.getValue());
            }
        }
    }

    private double value(double share) {
        return measure.value(law(share, rates(share)[2]));
    }

    private double[] rates(double share) {
        return new double[] {
            rate(0, share),
            rate(1, 1 - share),
            Roots.invertBySecants(
                    rate -> -Math.log(aliveAtMedianOs(share, rate)),
                    Math.log(2),
                    1 / units.get(2).cumulativeHazard(medianOs))
        };
    }

    private double rate(int index, double share) {
        return share * Math.log(2) / units.get(index).cumulativeHazard(medianPfs);
    }

    private double aliveAtMedianOs(double share, double lateRate) {
        return law(share, lateRate).os().survival(medianOs);
    }

    private JointDistribution law(double share, double lateRate) {
        return ModelLaw.of(IllnessDeathModel.of(
                        hazard(0, rate(0, share)), hazard(1, rate(1, 1 - share)), hazard(2, lateRate), clock))
                .jointDistribution();
    }

    private Hazard hazard(int index, double rate) {
        return rate == 0 ? Hazard.zero() : Hazards.scaled(units.get(index), rate);
    }
}
