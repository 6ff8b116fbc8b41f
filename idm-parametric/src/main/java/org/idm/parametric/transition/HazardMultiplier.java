package org.idm.parametric.transition;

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
import org.idm.api.Range;
import org.idm.core.spec.Specification;

/**
 * The parameters through which a family that is closed under scaling multiplies its hazard, such as a rate, all rates
 * of a vector, or an intercept of log H. They are found by trial, so that a plugin need not declare them.
 */
public record HazardMultiplier(List<Integer> indices) {
    /** The ratios of H at all probed times must agree this well. Rounding leaves about 1e-14. */
    private static final double PROPORTIONAL = 1e-9;

    /** Tries both the fit and the rough start, as at one point a family may pass for another, as the gamma for the exponential. */
    public static Optional<HazardMultiplier> of(Submodel submodel) {
        if (submodel.isZero()) {
            return Optional.empty();
        }
        Submodel start = Submodel.start(submodel.atRisk, submodel.family, submodel.sample);
        List<Parameter> parameters = submodel.family.parameters();
        return IntStream.range(0, parameters.size())
                .filter(i -> parameters.get(i).range() != Range.PROBABILITY)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> Specification.stem(parameters.get(i)), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(HazardMultiplier::new)
                .filter(candidate -> candidate.isLinear(submodel) && candidate.isLinear(start))
                .findFirst();
    }

    /** A shared parameter is the same at the mean covariates only, so it cannot follow a change of their centre. */
    public static Optional<HazardMultiplier> free(Submodel submodel, ModelForm form) {
        return of(submodel).filter(found -> !found.indices.contains(form.sharedIndex(submodel.family)));
    }

    private boolean isLinear(Submodel submodel) {
        double once = logRatio(submodel, 1);
        return Math.abs(once) > 1e3 * PROPORTIONAL && Math.abs(logRatio(submodel, -2) + 2 * once) < PROPORTIONAL;
    }

    /** Returns the parameters of the submodel's hazard times exp(logFactor). They may be outside the range of numbers. */
    public double[] apply(Submodel submodel, double logFactor) {
        return submodel.isZero() ? submodel.values : moved(submodel, logFactor / logRatio(submodel, 1));
    }

    private double[] moved(Submodel submodel, double step) {
        double[] values = submodel.values.clone();
        for (int i : indices) {
            values[i] = submodel.family.parameters().get(i).domain() == Parameter.Domain.REAL
                    ? values[i] + step
                    : Math.exp(Math.log(values[i]) + step);
        }
        return values;
    }

    /** Returns the change of log H under a step, if that is the same at all times, and else NaN. */
    private double logRatio(Submodel submodel, double step) {
        double typical = submodel.sample.typicalTime();
        try {
            Hazard before = submodel.hazard();
            Hazard after = submodel.family.hazard(moved(submodel, step));
            DoubleSummaryStatistics ratios = DoubleStream.of(
                            typical / 30, typical / 3, typical, submodel.sample.time(submodel.sample.size() - 1))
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
