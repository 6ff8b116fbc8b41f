package org.idm.parametric.excess;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.Transition;
import org.idm.core.numeric.NearOne;
import org.idm.parametric.excess.ExcessShapes.Shape;
import org.idm.parametric.search.LikelihoodMaximum;
import org.idm.parametric.transition.AtRisk;
import org.idm.parametric.transition.Sample;
import org.idm.parametric.transition.Submodel;

/**
 * The log-likelihood of one excess hazard over that of none, Σ log(1 + h / h*) − Σ H, with the other transitions held. It is
 * concave in a multiple of h, so each shape has one best multiple. Under gaps or a frailty it is approximate.
 */
final class ExcessProfile {
    /** One excess hazard. */
    static final class Point {
        /** The multiple of the hazard that was given. */
        final double factor;

        final double gain;

        /** For each death, its weight times the chance that it is an excess death. */
        private final double[] explained;

        private final double deaths;

        private Point(double factor, double gain, double[] explained) {
            double sum = 0;
            for (double share : explained) {
                sum += share;
            }
            deaths = sum;
            this.factor = factor;
            this.gain = gain;
            this.explained = explained;
        }

        double deaths() {
            return deaths;
        }

        /** Returns whether it explains nearly the same deaths as another, and so lies on the same hill. */
        boolean resembles(Point other) {
            double apart = 0;
            for (int i = 0; i < explained.length; i++) {
                apart += Math.abs(explained[i] - other.explained[i]);
            }
            return apart < other.deaths / 4;
        }
    }

    /** Stands in for a population's hazard of 0, under which a death is certain to be an excess. */
    private static final double LEAST_RATE = 1e-100;

    /** The shapes lie on a grid, so one that just fails to gain may have a neighbour that does. */
    private static final double LENIENT = 0.9;

    private final Submodel submodel;
    private final Cohort cohort;

    /** The stays that end in a death, their weights, and the hazard at which they would have died without the excess. */
    private final int[] stays;

    private final double[] weights;
    private final double[] otherRates;

    /** Each patient's mean frailty, which multiplies the excess; none without a frailty. */
    private final double[] frailties;

    static ExcessProfile of(LikelihoodMaximum maximum, Submodel submodel) {
        return new ExcessProfile(
                submodel,
                submodel.transition() == Transition.DIRECT_DEATH ? maximum.unseenRates() : patient -> 0,
                maximum.cohort,
                submodel.frailty.isNone()
                        ? new double[0]
                        : IntStream.range(0, maximum.cohort.size())
                                .mapToDouble(maximum.frailties())
                                .toArray());
    }

    /** Under exact times and no frailty, the other transitions have no bearing on it. */
    static ExcessProfile alone(Submodel submodel, Cohort cohort) {
        return new ExcessProfile(submodel, patient -> 0, cohort, new double[0]);
    }

    private ExcessProfile(Submodel submodel, IntToDoubleFunction unseenRate, Cohort cohort, double[] frailties) {
        this.submodel = submodel;
        this.cohort = cohort;
        this.frailties = frailties;
        AtRisk atRisk = submodel.atRisk;
        int[] found = new int[atRisk.withEvents.length];
        int count = 0;
        for (int stay : atRisk.withEvents) {
            if (atRisk.weight(stay, cohort) > 0 && submodel.sample.events(atRisk.stays.exit(stay)) > 0) {
                found[count++] = stay;
            }
        }
        stays = Arrays.copyOf(found, count);
        weights = new double[count];
        otherRates = new double[count];
        for (int i = 0; i < count; i++) {
            weights[i] = atRisk.weight(stays[i], cohort);
            otherRates[i] = Math.max(
                    LEAST_RATE, atRisk.populationRate(stays[i]) + unseenRate.applyAsDouble(atRisk.patient(stays[i])));
        }
    }

    double deaths() {
        return Arrays.stream(weights).sum();
    }

    /** Returns the regressors of each death. */
    Stream<double[]> regressors() {
        return Arrays.stream(stays).mapToObj(submodel.atRisk::regressors);
    }

    /** Returns the point of a submodel as it stands. */
    Point at(Submodel fitted) {
        Trace trace = new Trace(fitted.hazard());
        Tilt tilt = new Tilt(fitted.betas);
        return point(1, tilt.ratios(trace), tilt.expected(trace));
    }

    /** Returns d log H / d log t, which is a Weibull's shape, averaged over the deaths that a submodel explains. */
    double steepness(Submodel fitted) {
        Point point = at(fitted);
        Hazard hazard = fitted.hazard();
        return IntStream.range(0, stays.length)
                        .filter(i -> point.explained[i] > 1e-9 * point.deaths())
                        .mapToDouble(i -> point.explained[i]
                                * time(i)
                                * hazard.hazard(time(i))
                                / hazard.cumulativeHazard(time(i)))
                        .sum()
                / point.deaths();
    }

    /** Returns whether a submodel explains a death at so many distinct times, each counted by the chance of that. */
    boolean explains(Submodel fitted, double times) {
        Hazard hazard = fitted.hazard();
        double[] chances = new double[submodel.sample.size()];
        double sum = 0;
        for (int i = 0; i < stays.length && !(sum >= times); i++) {
            int at = submodel.atRisk.stays.exit(stays[i]);
            double more = 1 / (1 + otherRates[i] / (factor(i, fitted.betas) * hazard.hazard(time(i)))) - chances[at];
            if (more > 0) {
                chances[at] += more;
                sum += more;
            }
        }
        return sum >= times;
    }

    private double factor(int death, double[] betas) {
        return (betas.length == 0 ? 1 : Math.exp(submodel.atRisk.logFactor(stays[death], betas)))
                * (frailties.length == 0 ? 1 : frailties[submodel.atRisk.patient(stays[death])]);
    }

    /** Returns the best multiple of each hazard under each set of coefficients, by the coefficients first. Its gain is a little overstated. */
    Point[][] best(List<Shape> shapes, List<double[]> betas) {
        List<Tilt> tilts = betas.stream().map(Tilt::new).toList();
        Point[][] points = new Point[tilts.size()][shapes.size()];
        for (int shape = 0; shape < shapes.size(); shape++) {
            Trace trace = new Trace(shapes.get(shape));
            for (int k = 0; k < points.length; k++) {
                double[] ratios = tilts.get(k).ratios(trace);
                double expected = LENIENT * tilts.get(k).expected(trace);
                points[k][shape] = point(bestFactor(ratios, expected), ratios, expected);
            }
        }
        return points;
    }

    /** Returns the best multiple of a hazard, or one that hardly counts if that is 0, from which a climb can still start. */
    double bestOrFaint(Hazard hazard, double[] betas) {
        Trace trace = new Trace(hazard);
        Tilt tilt = new Tilt(betas);
        double expected = tilt.expected(trace);
        return Math.max(bestFactor(tilt.ratios(trace), expected), 0.01 / expected);
    }

    /** Solves Σ r / (1 + c·r) = E by Newton's method on the reciprocals, which are concave and nearly linear in c. */
    private double bestFactor(double[] ratios, double expected) {
        double factor = 0;
        for (int step = 0; step < 50 && expected > 0; step++) {
            double slope = 0;
            double curvature = 0;
            for (int i = 0; i < ratios.length; i++) {
                double term = ratios[i] / (1 + factor * ratios[i]);
                slope += weights[i] * term;
                curvature += weights[i] * term * term;
            }
            if (!(slope > 1.001 * expected && Double.isFinite(curvature))) {
                break;
            }
            factor += (slope / expected - 1) * slope / curvature;
        }
        return factor;
    }

    private Point point(double factor, double[] ratios, double expected) {
        double gain = factor > 0 ? -factor * expected : 0;
        double[] explained = new double[ratios.length];
        for (int i = 0; i < ratios.length && factor > 0; i++) {
            gain += weights[i] * NearOne.log1p(factor * ratios[i]);
            explained[i] = weights[i] / (1 + 1 / (factor * ratios[i]));
        }
        return new Point(factor, gain, explained);
    }

    private double time(int death) {
        return submodel.sample.time(submodel.atRisk.stays.exit(stays[death]));
    }

    /** A hazard's H at the times of those at risk, and its h / h* at the deaths. */
    private final class Trace {
        final double[] cumulative;
        final double[] ratios = new double[stays.length];

        Trace(Hazard hazard) {
            cumulative = new double[submodel.sample.size()];
            for (int i = 0; i < cumulative.length; i++) {
                if (submodel.sample.netExits(i) != 0
                        || submodel.sample.events(i) > 0
                        || submodel.betas.length + frailties.length > 0) {
                    cumulative[i] = hazard.cumulativeHazard(submodel.sample.time(i));
                }
            }
            for (int i = 0; i < ratios.length; i++) {
                ratios[i] =
                        hazard.hazardGiven(time(i), cumulative[submodel.atRisk.stays.exit(stays[i])]) / otherRates[i];
            }
        }

        Trace(Shape shape) {
            Shape.Values values = shape.at(submodel.atRisk.stays.times);
            cumulative = values.cumulative;
            for (int i = 0; i < ratios.length; i++) {
                ratios[i] = values.rates[submodel.atRisk.stays.exit(stays[i])] / otherRates[i];
            }
        }
    }

    /** The data under one set of coefficients. */
    private final class Tilt {
        final Sample sample;
        final double[] factors = new double[stays.length];

        Tilt(double[] betas) {
            sample = betas.length + frailties.length == 0
                    ? submodel.sample
                    : submodel.atRisk.sample(cohort, frailties, betas);
            Arrays.setAll(factors, i -> factor(i, betas));
        }

        double[] ratios(Trace trace) {
            double[] ratios = new double[factors.length];
            for (int i = 0; i < ratios.length; i++) {
                ratios[i] = factors[i] * trace.ratios[i];
            }
            return ratios;
        }

        double expected(Trace trace) {
            double sum = 0;
            for (int i = 0; i < trace.cumulative.length; i++) {
                sum += sample.netExits(i) == 0 ? 0 : sample.netExits(i) * trace.cumulative[i];
            }
            return sum;
        }
    }
}
