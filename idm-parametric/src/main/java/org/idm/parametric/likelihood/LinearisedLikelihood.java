package org.idm.parametric.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.idm.core.numeric.Vectors;
import org.idm.parametric.transition.Sample;
import org.idm.parametric.transition.Submodel;

/**
 * A likelihood's value at one point, and a cheap function with the same slope there: for each submodel, the likelihood of
 * exact times on a few nodes, and a term that is linear in the coefficients and in the variance of a frailty. See (30) in docs/numerics.md. For one thread.
 */
public final class LinearisedLikelihood {
    public final double value;

    private final List<Sample> samples;
    private final List<double[]> coefficientSlopes;
    private final double frailtySlope;

    /** The values from which each submodel's last rise began, and its term there. */
    private final double[][] starts;

    private final double[] atStarts;

    /** A further term, which is cheap as it is. */
    private final ToDoubleFunction<List<Submodel>> rest;

    /** The lists are in the order of the submodels. */
    LinearisedLikelihood(double value, List<Sample> samples, List<double[]> coefficientSlopes, double frailtySlope) {
        this(value, samples, coefficientSlopes, frailtySlope, submodels -> 0);
    }

    private LinearisedLikelihood(
            double value,
            List<Sample> samples,
            List<double[]> coefficientSlopes,
            double frailtySlope,
            ToDoubleFunction<List<Submodel>> rest) {
        starts = new double[samples.size()][];
        atStarts = new double[samples.size()];
        this.rest = rest;
        this.frailtySlope = frailtySlope;
        this.value = value;
        this.samples = samples;
        this.coefficientSlopes = coefficientSlopes;
    }

    /** Returns it with a further term, and with the value of the whole. */
    LinearisedLikelihood plus(ToDoubleFunction<List<Submodel>> term, double whole) {
        return new LinearisedLikelihood(whole, samples, coefficientSlopes, frailtySlope, term);
    }

    /** Returns the rise between two points close to that one. A hazard that is the same at both is not computed. */
    public double rise(List<Submodel> from, List<Submodel> to) {
        double sum = rest.applyAsDouble(to)
                - rest.applyAsDouble(from)
                + frailtySlope
                        * (Submodel.frailty(to).variance()
                                - Submodel.frailty(from).variance());
        for (int i = 0; i < samples.size(); i++) {
            Submodel first = from.get(i);
            Submodel second = to.get(i);
            sum += Vectors.dot(coefficientSlopes.get(i), Vectors.plus(second.betas, -1, first.betas));
            if (!Arrays.equals(first.values, second.values)) {
                if (starts[i] != first.values) {
                    starts[i] = first.values;
                    atStarts[i] = samples.get(i).logLikelihood(first.hazard());
                }
                sum += samples.get(i).logLikelihood(second.hazard()) - atStarts[i];
            }
        }
        return sum;
    }
}
