package org.idm.parametric.excess;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.HazardFamily;
import org.idm.api.Parameter;
import org.idm.api.PluginException;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Vectors;
import org.idm.parametric.excess.ExcessProfile.Point;
import org.idm.parametric.excess.ExcessShapes.Shape;
import org.idm.parametric.search.Boundary;
import org.idm.parametric.search.LikelihoodMaximum;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;

/**
 * Looks for a higher maximum of an excess hazard. Each death is the population's or the disease's, so the likelihood is a
 * mixture's: an early excess, a late one, one at a single level and none at all may each be a maximum.
 */
public final class ExcessSearch {
    /** An excess that gains less than this in log-likelihood rests on so few deaths that a handful of others can rival it. */
    private static final double WEAK = 20;

    /** Where the excess explains this share of the deaths, the life table hardly bends the likelihood. */
    private static final double DOMINANT = 0.8;

    /** What a climb may add to the gain of its start. */
    private static final double REACH = 2;

    private static final int MOST_CLIMBS = 6;
    private static final int MOST_TILTS = 40;

    /** A hazard steeper than a Weibull of this shape is on its way to a spike at one death. */
    private static final int STEEPEST = 50;

    /** So is one whose log hazard ratio is above this for one standard deviation of a number. */
    private static final double STEEPEST_SLOPE = 10;

    /** A steep hazard that explains the deaths at this many times describes a cluster, and is no spike. */
    private static final double FEWEST_TIMES = 2.5;

    /** Log hazard ratios to start from: between two levels, and for one standard deviation of a number. */
    private record Strength(double jump, double slope) {}

    /** The last leaves a level alone. */
    private static final List<Strength> STRENGTHS = List.of(new Strength(3, 1), new Strength(10, 3));

    private record Start(Shape shape, int tilt, Point point) {}

    private final LikelihoodMaximum first;
    private final int index;
    private final Submodel submodel;
    private final ExcessProfile profile;
    private final Point present;

    /** The coefficients to start from. */
    private final Lazy<List<double[]>> tilts = new Lazy<>(this::tilts);

    private ExcessSearch(LikelihoodMaximum first, int index) {
        this.first = first;
        this.index = index;
        submodel = first.submodels.get(index);
        profile = ExcessProfile.of(first, submodel);
        present = profile.at(submodel);
    }

    /** Returns the highest maximum found, which is this one without a life table. */
    public static LikelihoodMaximum highest(LikelihoodMaximum maximum, Function<Transition, Lazy<List<Shape>>> shapes) {
        LikelihoodMaximum best = maximum;
        for (int i = 0; i < maximum.submodels.size(); i++) {
            Submodel submodel = best.submodels.get(i);
            if (isSearched(submodel)) {
                best = new ExcessSearch(best, i).climb(shapes.apply(submodel.transition()));
            }
        }
        return best;
    }

    /**
     * Returns whether no shape of an excess comes near to gaining over none, for exact times without covariates.
     *
     * @param others the fit of the transitions with which it may share a parameter
     */
    public static boolean isHopeless(
            Submodel excess, ModelForm form, List<Submodel> others, Cohort cohort, Lazy<List<Shape>> family) {
        List<Shape> shapes = others.isEmpty()
                ? family.get()
                : List.of(ExcessShapes.sharing(
                        excess,
                        form.sharedIndex(excess.family),
                        others.get(0).values[form.sharedIndex(others.get(0).family)]));
        return !shapes.isEmpty()
                && Arrays.stream(ExcessProfile.alone(excess, cohort).best(shapes, List.of(excess.betas))[0])
                        .allMatch(point -> point.factor == 0);
    }

    /** Returns whether a maximum has an excess that {@link #highest} would pass over. */
    public static boolean isTooSteep(LikelihoodMaximum maximum) {
        return maximum.submodels.stream()
                .anyMatch(submodel -> isSearched(submodel) && isSpike(submodel, ExcessProfile.of(maximum, submodel)));
    }

    private static boolean isSpike(Submodel submodel, ExcessProfile profile) {
        // Rates between fixed cuts cannot close in on a death, however soon after a cut it comes.
        boolean hasShape = submodel.family.parameters().stream()
                .anyMatch(parameter -> parameter.domain() != Parameter.Domain.NON_NEGATIVE);
        return !profile.explains(submodel, FEWEST_TIMES)
                && ((hasShape && profile.steepness(submodel) > STEEPEST)
                        || IntStream.range(0, submodel.betas.length)
                                .anyMatch(k -> Math.abs(submodel.betas[k]) * submodel.atRisk.spread(k) > STEEPEST_SLOPE
                                        && submodel.atRisk.jump(k).isEmpty()));
    }

    /** Returns whether a transition's excess is so weak, or 0, that its likelihood may have maxima which no start reaches. */
    public static boolean isInDoubt(Submodel submodel, List<LikelihoodMaximum> maxima) {
        int free = submodel.family.parameters().size()
                - (maxima.stream().anyMatch(maximum -> isPinned(submodel, maximum)) ? 1 : 0);
        boolean adjusted = submodel.betas.length > 0 || !submodel.atRisk.predictor.covariates.isEmpty();
        return submodel.atRisk.background.isPresent()
                && submodel.sample.totalEvents() > 0
                && (adjusted ? free > 0 : free > 1 && !isConcave(submodel))
                && maxima.stream()
                        .filter(maximum -> maximum.submodels.contains(submodel))
                        .allMatch(maximum -> ExcessProfile.of(maximum, submodel).at(submodel).gain < WEAK);
    }

    /** A parameter that is shared with 0→1 is settled there. */
    private static boolean isPinned(Submodel submodel, LikelihoodMaximum maximum) {
        return maximum.form.sharedIndex(submodel.family) >= 0
                && maximum.submodels.stream()
                        .anyMatch(other -> other.transition() == Transition.PROGRESSION
                                && maximum.form.sharedIndex(other.family) >= 0);
    }

    private static boolean isSearched(Submodel submodel) {
        return submodel.atRisk.background.isPresent() && !isConcave(submodel);
    }

    /** The likelihood is concave in rates that add up to the hazard. */
    private static boolean isConcave(Submodel submodel) {
        HazardFamily family = submodel.family;
        if (submodel.betas.length > 0
                || Boundary.rates(family) < family.parameters().size()) {
            return family.parameters().isEmpty();
        }
        double t = submodel.sample.typicalTime();
        double[] rates = family.start(1 / t);
        double doubled = family.hazard(Vectors.plus(rates, 1, rates)).cumulativeHazard(t);
        return Math.abs(doubled - 2 * family.hazard(rates).cumulativeHazard(t)) <= 1e-9 * doubled;
    }

    private LikelihoodMaximum climb(Lazy<List<Shape>> family) {
        if (present.gain > WEAK && present.deaths() > DOMINANT * profile.deaths()) {
            return first;
        }
        // A weak first climb that ended on what a later one may not has no height to defend.
        boolean stands = present.gain > WEAK || isProper(submodel);
        LikelihoodMaximum best = first;
        double gain = stands ? present.gain : 0;
        List<Point> reached = new ArrayList<>(List.of(present));
        int climbs = 0;
        for (Start start : starts(shapes(family))) {
            if (start.point.gain < gain - REACH || climbs == MOST_CLIMBS) {
                break;
            }
            if (reached.stream().anyMatch(start.point::resembles)) {
                continue;
            }
            climbs++;
            reached.add(start.point);
            LikelihoodMaximum other = from(start).orElse(null);
            if (other != null) {
                Point end = profile.at(other.submodels.get(index));
                reached.add(end);
                if (!stands || other.logLikelihood() > best.logLikelihood() + LikelihoodMaximum.HIGHER) {
                    best = other;
                    stands = true;
                    gain = end.gain;
                }
            }
        }
        return gain > LikelihoodMaximum.HIGHER ? recentred(best) : best;
    }

    private boolean isProper(Submodel fitted) {
        return fitted.hazard().defect().isEmpty() && !isSpike(fitted, profile);
    }

    private List<Shape> shapes(Lazy<List<Shape>> family) {
        int shared = first.form.sharedIndex(submodel.family);
        return isPinned(submodel, first)
                ? List.of(ExcessShapes.sharing(submodel, shared, submodel.values[shared]))
                : family.get();
    }

    /** A maximum can look flat in the unit of time that suited its start. */
    private static LikelihoodMaximum recentred(LikelihoodMaximum maximum) {
        Lazy<LikelihoodMaximum> again = new Lazy<>(() -> maximum.nearest(maximum.submodels));
        return maximum.flatParameter().isPresent()
                        && again.isDefined()
                        && again.get().flatParameter().isEmpty()
                        && !isTooSteep(again.get())
                ? again.get()
                : maximum;
    }

    private Optional<LikelihoodMaximum> from(Start start) {
        try {
            double[] values = start.shape.times.apply(start.point.factor);
            List<Submodel> submodels = new ArrayList<>(first.submodels);
            submodels.set(index, submodel.with(values, tilts.get().get(start.tilt)));
            submodels.replaceAll(other -> following(other, values));
            if (!submodels.stream().allMatch(Submodel::isInDomain)) {
                return Optional.empty();
            }
            LikelihoodMaximum other = first.rival(submodels);
            return isProper(other.submodels.get(index)) ? Optional.of(other) : Optional.empty();
        } catch (UndefinedException noMaximum) {
            return Optional.empty();
        } catch (PluginException e) {
            // A family that overflows has only failed to fit. One that throws has crashed.
            if (e.getCause() != null) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Returns another excess at its best multiple under the shared parameter of these values, or as it is if they share none. */
    private Submodel following(Submodel other, double[] values) {
        int position = first.form.sharedIndex(submodel.family);
        int shared = first.form.sharedIndex(other.family);
        if (position < 0 || shared < 0 || other.transition() == submodel.transition() || isPinned(submodel, first)) {
            return other;
        }
        Shape shape = ExcessShapes.sharing(other, shared, values[position]);
        double factor = ExcessProfile.of(first, other).bestOrFaint(shape.hazard, other.betas);
        return other.with(shape.times.apply(factor), other.betas);
    }

    /** Returns the shapes that gain more than their neighbours, the best first. */
    private List<Start> starts(List<Shape> shapes) {
        Point[][] points = profile.best(shapes, tilts.get());
        List<Start> starts = new ArrayList<>();
        for (int k = 0; k < points.length; k++) {
            Point[] row = points[k];
            for (int i = 0; i < row.length; i++) {
                if (row[i].gain > (i == 0 ? 0 : Math.max(0, row[i - 1].gain))
                        && !(i + 1 < row.length && row[i + 1].gain > row[i].gain)) {
                    starts.add(new Start(shapes.get(i), k, row[i]));
                }
            }
        }
        starts.sort(Comparator.comparingDouble(start -> -start.point.gain));
        return starts;
    }

    /** Returns coefficients to start from: none, the present ones, and those that favour a death's regressors, singly or together. */
    private List<double[]> tilts() {
        int size = submodel.betas.length;
        List<double[]> all = new ArrayList<>(List.of(new double[size]));
        if (size > 0 && present.gain > LikelihoodMaximum.HIGHER) {
            all.add(submodel.betas);
        }
        if (size > 0 && !(present.gain > WEAK)) {
            List<double[]> corners = new ArrayList<>();
            for (Strength strength : STRENGTHS) {
                double[] steps = new double[size];
                Arrays.setAll(steps, k -> step(k, strength));
                for (int k = 0; k < 2 * size; k++) {
                    double[] single = new double[size];
                    single[k / 2] = k % 2 == 0 ? steps[k / 2] : -steps[k / 2];
                    all.add(single);
                }
                profile.regressors()
                        .forEach(ofDeath -> corners.add(IntStream.range(0, size)
                                .mapToDouble(k -> Math.copySign(steps[k], ofDeath[k]))
                                .toArray()));
            }
            all.addAll(corners);
        }
        Set<DoubleBuffer> seen = new HashSet<>();
        return all.stream()
                .filter(betas -> seen.add(DoubleBuffer.wrap(betas)))
                .limit(MOST_TILTS)
                .toList();
    }

    private double step(int coefficient, Strength strength) {
        OptionalDouble jump = submodel.atRisk.jump(coefficient);
        return jump.isPresent()
                ? strength.jump / jump.getAsDouble()
                : strength.slope / submodel.atRisk.spread(coefficient);
    }
}
