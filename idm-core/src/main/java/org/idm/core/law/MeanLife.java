package org.idm.core.law;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Magnitudes;
import org.idm.core.numeric.Quadrature;
import org.idm.core.numeric.Vectors;

/**
 * The mean time from a progression to death or the horizon. A measure may ask for it at hundreds of times, so where neighbouring
 * times differ by a short integral, only powers of 4 and breakpoints are worked out in full: (31) in docs/numerics.md.
 */
final class MeanLife {
    /** Over a step in which H grows by more, the short integral would be no quicker. */
    private static final double STEEP = 30;

    /** The end of a whole integral is sought in steps of this factor, and no further than this many medians. */
    private static final double FURTHER = 1.5;

    private static final double LONGEST = 1e6;

    /** A whole integral starts where this share is still alive. */
    private static final double NEARLY_ALL = 0.99;

    /** Its first panels end at these shares of the median, and those narrower than this in log time have half the nodes. */
    private static final double[] EDGES = {1e-4, 0.03, 1};

    private static final double SHORT_WIDTH = 0.3;

    private final IllnessDeathLaw law;
    private final AfterProgression h12;
    private final double[] timeBreakpoints;
    private final Map<Double, Lazy<Double>> anchors = new ConcurrentHashMap<>();

    MeanLife(IllnessDeathLaw law) {
        this.law = law;
        h12 = law.afterProgression();
        timeBreakpoints = Hazards.merge(h12.timeBreakpoints(), law.exit().mix.breakpoints());
    }

    /** Returns nothing where there is no short cut. Takes a time before the horizon. */
    OptionalDouble after(double u) {
        if (u < Magnitudes.UNDERFLOW || u > Magnitudes.LATEST) {
            return OptionalDouble.empty();
        }
        OptionalDouble near = fromAnchor(u);
        return near.isPresent() || law.sharesRemainingLife() ? near : whole(u);
    }

    private OptionalDouble fromAnchor(double u) {
        if (!law.exit().mix.equals(PatientMix.UNIFORM)) {
            return OptionalDouble.empty();
        }
        if (h12.ifMarkov().isPresent()) {
            return forward(u);
        }
        return h12.isRenewal() && law.isRestricted() ? reset(u) : OptionalDouble.empty();
    }

    /** Integrates the survival alone, which is far cheaper than the law of the rest of life. Returns nothing for a heavy tail, or for deaths at once. */
    private OptionalDouble whole(double u) {
        if (!law.hasMoment(true, 2)) {
            return OptionalDouble.empty();
        }
        DoubleBinaryOperator ofMix = law.exit().progressingAt(u).survivalFrom(u);
        DoubleUnaryOperator alive = elapsed -> ofMix.applyAsDouble(h12.cumulative(u, elapsed), u + elapsed);
        double left = law.horizon - u;
        double unit = Math.min(left, law.scale());
        double first = Accuracy.current().negligible() * unit;
        double last = unit;
        while (last < left && last * alive.applyAsDouble(last) > first) {
            last = Math.min(left, FURTHER * last);
            if (last > LONGEST * unit) {
                return OptionalDouble.empty();
            }
        }
        if (alive.applyAsDouble(first) < NEARLY_ALL) {
            return OptionalDouble.empty();
        }
        double end = last;
        double[] edges = Stream.of(
                        DoubleStream.of(first, end),
                        Arrays.stream(EDGES).map(share -> share * unit),
                        Arrays.stream(h12.elapsedBreakpoints()),
                        Arrays.stream(timeBreakpoints).map(t -> t - u))
                .flatMapToDouble(times -> times)
                .filter(elapsed -> elapsed >= first && elapsed <= end)
                .map(Math::log)
                .sorted()
                .toArray();
        return OptionalDouble.of(first
                + unit
                        * new Quadrature(
                                        (x, values) -> {
                                            double elapsed = Math.exp(x);
                                            values[0] = elapsed / unit * alive.applyAsDouble(elapsed);
                                        },
                                        new double[1],
                                        edges,
                                        SHORT_WIDTH)
                                .integral(0));
    }

    private OptionalDouble forward(double u) {
        int passed = Vectors.countUpTo(timeBreakpoints, u);
        double next = Math.min(
                Math.min(law.horizon, 4 * powerOfFour(u)),
                passed < timeBreakpoints.length ? timeBreakpoints[passed] : Double.POSITIVE_INFINITY);
        double step = h12.cumulative(u, next - u);
        Lazy<Double> later = anchors.computeIfAbsent(
                next,
                v -> new Lazy<>(() -> v == law.horizon
                        ? 0
                        : (v < law.scale() && passed == 0 ? after(v) : whole(v))
                                .orElseGet(() -> law.remainingLife(v).mean())));
        return step < STEEP && later.isDefined()
                ? OptionalDouble.of(alive(u, 0, next - u, new double[0]) + Math.exp(-step) * later.get())
                : OptionalDouble.empty();
    }

    private OptionalDouble reset(double u) {
        double left = law.horizon - u;
        double start = powerOfFour(left);
        Lazy<Double> earlier = anchors.computeIfAbsent(
                start,
                span -> new Lazy<>(() -> OsGivenPfs.remainingLife(law, u, span).mean()));
        return earlier.isDefined()
                ? OptionalDouble.of(earlier.get() + alive(u, start, left, h12.elapsedBreakpoints()))
                : OptionalDouble.empty();
    }

    /** Returns the largest that is no larger than x. */
    private static double powerOfFour(double x) {
        return Math.scalb(1.0, Math.getExponent(x) & -2);
    }

    /** Integrates the survival after a progression at u between two times since. */
    private double alive(double u, double from, double to, double[] breakpoints) {
        double span = to - from;
        double[] edges = breakpoints.length == 0
                ? new double[] {0, 1}
                : DoubleStream.concat(
                                DoubleStream.of(0, 1),
                                Arrays.stream(breakpoints)
                                        .map(t -> (t - from) / span)
                                        .filter(x -> x > 0 && x < 1))
                        .sorted()
                        .toArray();
        return span
                * new Quadrature(
                                (x, values) -> values[0] = Math.exp(-h12.cumulative(u, from + span * x)),
                                new double[] {1 / STEEP},
                                edges)
                        .integral(0);
    }
}
