package org.idm.parametric;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.Hazard;
import org.idm.api.InvalidInputException;
import org.idm.api.Parameter;
import org.idm.api.PluginException;
import org.idm.core.support.Call;

/**
 * The parameters through which a family that is closed under scaling multiplies its hazard, such as a rate, all rates
 * of a vector, or an intercept of log H. They are found by trial, so that a plugin need not declare them.
 */
record Multiplier(List<Integer> indices) {
    /** The ratios of H at all probed times must agree this well. Rounding leaves about 1e-14. */
    private static final double PROPORTIONAL = 1e-9;

    /** Tries both the fit and the rough start, as at one point a family may pass for another, as the gamma for the exponential. */
    static Optional<Multiplier> of(Part part) {
        if (part.isZero()) {
            return Optional.empty();
        }
        Part start = Part.start(part.spells, part.family, part.sample);
        List<Parameter> parameters = part.family.parameters();
        return IntStream.range(0, parameters.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> Call.stem(parameters.get(i)), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Multiplier::new)
                .filter(candidate -> candidate.isLinear(part) && candidate.isLinear(start))
                .findFirst();
    }

    private boolean isLinear(Part part) {
        double once = logRatio(part, 1);
        return Math.abs(once) > 1e3 * PROPORTIONAL && Math.abs(logRatio(part, -2) + 2 * once) < PROPORTIONAL;
    }

    /** Returns the parameters of the part's hazard times exp(logFactor). They may be outside the range of numbers. */
    double[] apply(Part part, double logFactor) {
        return part.isZero() ? part.values : moved(part, logFactor / logRatio(part, 1));
    }

    private double[] moved(Part part, double step) {
        double[] values = part.values.clone();
        for (int i : indices) {
            values[i] = part.family.parameters().get(i).domain() == Parameter.Domain.REAL
                    ? values[i] + step
                    : Math.exp(Math.log(values[i]) + step);
        }
        return values;
    }

    /** Returns the change of log H under a step, if that is the same at all times, and else NaN. */
    private double logRatio(Part part, double step) {
        double typical = part.sample.typicalTime();
        try {
            Hazard before = part.hazard();
            Hazard after = part.family.hazard(moved(part, step));
            DoubleSummaryStatistics ratios = DoubleStream.of(
                            typical / 30, typical / 3, typical, part.sample.time(part.sample.size() - 1))
                    .filter(t -> before.cumulativeHazard(t) > 1e-200 && before.cumulativeHazard(t) < 1e200)
                    .map(t -> Math.log(after.cumulativeHazard(t) / before.cumulativeHazard(t)))
                    .summaryStatistics();
            return ratios.getCount() > 0 && ratios.getMax() - ratios.getMin() < PROPORTIONAL
                    ? ratios.getAverage()
                    : Double.NaN;
        } catch (PluginException | InvalidInputException absurdStep) {
            return Double.NaN;
        }
    }
}
