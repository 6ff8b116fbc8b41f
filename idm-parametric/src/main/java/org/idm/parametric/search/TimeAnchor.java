package org.idm.parametric.search;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.Parameter;
import org.idm.api.PluginException;
import org.idm.api.Range;
import org.idm.parametric.transition.Submodel;

/**
 * Frees a search from the time unit where the family cannot rescale. A parameter such as a spline's intercept refers to time 1, so
 * it is tied to the others in one way in days and in another in years. The search takes log H at a time of the data in its place.
 *
 * @param index the parameter that is replaced: the one whose start follows the rate
 * @param guess its variable at the family's start
 * @param rising whether H rises with it
 */
record TimeAnchor(HazardFamily family, int index, double time, double guess, boolean rising) {
    private static final int MOST_STEPS = 60;
    private static final double ROUNDING = 1e-14;
    private static final double SAME = 1e-9;

    /** Returns nothing for a family that needs none, as one with a plain scale does, or that has several such parameters. */
    static Optional<TimeAnchor> of(Submodel submodel, double time) {
        HazardFamily family = submodel.family;
        if (submodel.values.length < 2 || family.rescale(submodel.values, 2).isPresent()) {
            return Optional.empty();
        }
        try {
            double[] start = family.start(1 / time);
            double[] slower = family.start(0.5 / time);
            int[] moving = IntStream.range(0, start.length)
                    .filter(i -> start[i] != slower[i])
                    .toArray();
            if (moving.length != 1) {
                return Optional.empty();
            }
            int index = moving[0];
            TimeAnchor anchor = new TimeAnchor(
                    family,
                    index,
                    time,
                    Coordinates.free(family.parameters().get(index), start[index]),
                    start[index] > slower[index]);
            return Optional.of(anchor)
                    .filter(found -> !found.isPlainScale(start, slower[index]) && found.recovers(submodel.values));
        } catch (PluginException | InvalidInputException unsuitable) {
            return Optional.empty();
        }
    }

    /** The other parameters are moved first, as at its start a family may be a constant hazard. */
    private boolean isPlainScale(double[] start, double slower) {
        double[] values = start.clone();
        for (int i = 0; i < values.length; i++) {
            double moved = 1.1 * start[i] + (start[i] == 0 ? 0.01 : 0);
            values[i] = i != index && family.parameters().get(i).allows(moved) ? moved : start[i];
        }
        double before = logCumulative(values, time);
        values[index] = slower;
        return Math.abs(logCumulative(values, 2 * time) - before) < SAME;
    }

    private boolean recovers(double[] values) {
        Parameter parameter = family.parameters().get(index);
        double variable = Coordinates.free(parameter, values[index]);
        return Math.abs(Coordinates.free(parameter, solve(values, variable(values))) - variable)
                < SAME * (1 + Math.abs(variable));
    }

    double variable(double[] values) {
        return logCumulative(values, time);
    }

    /** A share, such as a cured one, would bound H, so it is taken as 0. */
    private double logCumulative(double[] values, double t) {
        List<Parameter> parameters = family.parameters();
        double[] plain = values.clone();
        for (int i = 0; i < plain.length; i++) {
            if (!parameters.get(i).allows(values[i])) {
                return Double.NaN;
            }
            plain[i] = parameters.get(i).range() == Range.PROBABILITY
                            && parameters.get(i).allows(0)
                    ? 0
                    : values[i];
        }
        return Math.log(family.hazard(plain).cumulativeHazard(t));
    }

    /** Returns the parameter that gives the variable beside the other values, or NaN. It is the secant method, which a multiplier ends in one step. */
    double solve(double[] others, double variable) {
        Parameter parameter = family.parameters().get(index);
        double[] values = others.clone();
        DoubleUnaryOperator misses = at -> {
            values[index] = Coordinates.bounded(parameter, at);
            return variable(values) - variable;
        };
        double x = guess;
        double miss = misses.applyAsDouble(x);
        // Beside a steep shape H overflows at the guess, and ending the search there would depend on the unit.
        double reach = 64;
        boolean passed = false;
        for (int i = 0; i < MOST_STEPS && Double.isInfinite(miss); i++) {
            x += (miss > 0) == rising ? -reach : reach;
            double next = misses.applyAsDouble(x);
            passed |= next != miss;
            reach *= passed ? 0.5 : 2;
            miss = next;
        }
        double step = rising ? -miss : miss;
        for (int i = 0; i < MOST_STEPS && Math.abs(miss) > ROUNDING * (1 + Math.abs(x)) && Double.isFinite(step); i++) {
            double next = misses.applyAsDouble(x + step);
            if (Double.isFinite(next)) {
                x += step;
                step *= next / (miss - next);
                miss = next;
            } else {
                step /= 4;
            }
        }
        return Math.abs(miss) < SAME ? Coordinates.bounded(parameter, x) : Double.NaN;
    }
}
