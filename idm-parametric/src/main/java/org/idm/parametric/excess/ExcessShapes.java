package org.idm.parametric.excess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.PluginException;
import org.idm.api.UndefinedException;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.numeric.Lazy;
import org.idm.parametric.likelihood.Likelihood;
import org.idm.parametric.search.Search;
import org.idm.parametric.transition.AtRisk;
import org.idm.parametric.transition.HazardMultiplier;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Sample;
import org.idm.parametric.transition.Submodel;
import org.jspecify.annotations.Nullable;

/**
 * Hazards of one family that span its shapes, from the earliest to the latest. Each is the fit to a few deaths around one time, so
 * a plugin need not say which of its parameters is a shape.
 */
public final class ExcessShapes {
    /** The grid is even in logit(t / last time), as shapes change fastest near both ends. */
    private static final double STEP = 0.35;

    private static final int MOST_STEPS = 60;

    /** A shape is fitted as closely as this many deaths would tell it. */
    private static final double WEIGHT = 100;

    /** Keeps the logit of the last time finite. */
    private static final double PAST_THE_END = 1.02;

    /** A hazard of the family, and the family's parameters for about a multiple of it. */
    public static final class Shape {
        final Hazard hazard;
        final DoubleFunction<double[]> times;
        /** The resamples nearly all have the same times. */
        private volatile @Nullable Values last;

        /** H and h at some times. */
        static final class Values {
            private final double[] at;
            final double[] cumulative;
            final double[] rates;

            private Values(Hazard hazard, double[] at) {
                this.at = at;
                cumulative = Arrays.stream(at).map(hazard::cumulativeHazard).toArray();
                rates = IntStream.range(0, at.length)
                        .mapToDouble(i -> hazard.hazardGiven(at[i], cumulative[i]))
                        .toArray();
            }
        }

        private Shape(Hazard hazard, DoubleFunction<double[]> times) {
            this.hazard = hazard;
            this.times = times;
        }

        Values at(double[] wanted) {
            Values known = last;
            if (known == null || !Arrays.equals(known.at, wanted)) {
                known = new Values(hazard, wanted);
                last = known;
            }
            return known;
        }
    }

    private final Submodel rough;
    private final Cohort cohort;
    private final ModelForm alone;
    private final double[] times;
    private final double[] logTimes;
    private final double[] netExits;

    private ExcessShapes(Submodel rough, Cohort cohort) {
        this.rough = rough;
        this.cohort = cohort;
        alone = ModelForm.plain(List.of(rough.family), Clock.FORWARD);
        Sample sample = rough.sample;
        double first = logit(0);
        double span = logit(sample.size() - 1) - first;
        int steps = (int) Math.min(MOST_STEPS, Math.ceil(span / STEP));
        times = new double[steps + 1];
        Arrays.setAll(times, node -> end() / (1 + Math.exp(-first - span * node / Math.max(1, steps))));
        logTimes = Arrays.stream(times).map(Math::log).toArray();
        netExits = new double[times.length];
        for (int i = 0; i < sample.size(); i++) {
            netExits[node(i)] += sample.netExits(i);
        }
    }

    /** Returns the shapes for a transition, in the order of their times. They are made on first use, and serve all resamples. */
    public static Lazy<List<Shape>> of(AtRisk atRisk, HazardFamily family, Cohort cohort) {
        return new Lazy<>(() -> new ExcessShapes(
                        Submodel.start(atRisk.withoutBackground(cohort), family, atRisk.sample(cohort)), cohort)
                .all());
    }

    /** Returns the one shape that is left to a submodel whose parameter at this index belongs to other transitions too. */
    static Shape sharing(Submodel fitted, int shared, double value) {
        double[] values = Submodel.start(fitted.atRisk, fitted.family, fitted.sample).values;
        values[shared] = value;
        return shape(fitted.with(values, fitted.betas), factor -> values);
    }

    private static Shape shape(Submodel submodel, DoubleFunction<double[]> refit) {
        Lazy<Optional<HazardMultiplier>> multiplier = new Lazy<>(() -> HazardMultiplier.of(submodel));
        return new Shape(
                submodel.hazard(),
                factor -> multiplier
                        .get()
                        .map(found -> found.apply(submodel, Math.log(factor)))
                        .orElseGet(() -> refit.apply(factor)));
    }

    private double end() {
        return PAST_THE_END * rough.sample.time(rough.sample.size() - 1);
    }

    private double logit(int time) {
        return rough.sample.logTime(time) - Math.log(end() - rough.sample.time(time));
    }

    private int node(int time) {
        double span = logit(rough.sample.size() - 1) - logit(0);
        return span > 0 ? (int) Math.round((logit(time) - logit(0)) / span * (times.length - 1)) : 0;
    }

    /** A maximum is the fit to some share of each death, so it lies between the fits to the first and to the last. */
    private List<Shape> all() {
        IntSummaryStatistics deaths = IntStream.range(0, rough.sample.size())
                .filter(i -> rough.sample.events(i) > 0)
                .map(this::node)
                .summaryStatistics();
        // An excess that is in doubt is of the size of the count's standard deviation.
        double count = Math.sqrt(rough.sample.totalEvents());
        List<Shape> shapes = new ArrayList<>();
        for (int node = Math.max(0, deaths.getMin() - 1);
                node <= Math.min(times.length - 1, deaths.getMax() + 1);
                node++) {
            int middle = node;
            fit(middle, count, rough.values)
                    .ifPresent(values -> shapes.add(shape(
                            rough.with(values, rough.betas),
                            factor -> fit(middle, factor * count, values).orElse(values))));
        }
        return shapes;
    }

    /** The deaths are spread over three nodes, as some families would shrink to a spike at one. */
    private Optional<double[]> fit(int middle, double count, double[] near) {
        double[] events = new double[times.length];
        double atRisk = 0;
        for (int node = times.length - 1; node >= 0; node--) {
            atRisk += netExits[node];
            events[node] = atRisk > 0 && Math.abs(node - middle) <= 1 ? count / (node == middle ? 2 : 4) : 0;
        }
        Sample sample = new Sample(times, logTimes, events, netExits, 0);
        if (!(sample.totalEvents() > 0)) {
            return Optional.empty();
        }
        List<Submodel> start =
                List.of(new Submodel(rough.atRisk, rough.family, sample, near, new double[0], Frailty.NONE));
        // The simplex stops at a fixed tolerance, which must not depend on the count.
        Likelihood plain = (moved, unused) ->
                WEIGHT / count * sample.logLikelihood(moved.get(0).hazard());
        try {
            return rough.family
                    .maximize(sample, near)
                    .or(() -> Search.roughly(start, alone, plain, cohort).map(end -> end.get(0).values));
        } catch (UndefinedException | PluginException onlyAStart) {
            return Optional.empty();
        }
    }
}
