package org.idm.core.law;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Magnitudes;
import org.idm.core.numeric.Quadrature;

/**
 * The mean time from a progression to death or the horizon. A measure may ask for it at hundreds of times, so where neighbouring
 * times differ by a short integral, only powers of 4 are worked out in full: (31) in docs/numerics.md.
 */
final class MeanLife {
    /** Over a step in which H grows by more, the short integral would be no quicker. */
    private static final double STEEP = 30;

    private final IllnessDeathLaw law;
    private final AfterProgression h12;
    private final Map<Double, Lazy<Double>> anchors = new ConcurrentHashMap<>();

    MeanLife(IllnessDeathLaw law) {
        this.law = law;
        h12 = law.afterProgression();
    }

    /** Returns nothing where there is no short cut. Takes a time before the horizon. */
    OptionalDouble after(double u) {
        if (!law.exit().mix.equals(PatientMix.UNIFORM) || u < Magnitudes.UNDERFLOW || u > Magnitudes.LATEST) {
            return OptionalDouble.empty();
        }
        return h12.ifMarkov().isPresent()
                ? forward(u)
                : h12.isRenewal() && law.isRestricted() ? reset(u) : OptionalDouble.empty();
    }

    private OptionalDouble forward(double u) {
        double next = Math.min(law.horizon, 4 * powerOfFour(u));
        double step = h12.cumulative(u, next - u);
        Lazy<Double> later = anchors.computeIfAbsent(
                next,
                v -> new Lazy<>(() -> v == law.horizon
                        ? 0
                        : (v < law.scale() ? forward(v) : OptionalDouble.empty())
                                .orElseGet(() -> law.remainingLife(v).mean())));
        return step < STEEP && later.isDefined()
                ? OptionalDouble.of(alive(u, 0, next - u, h12.timeBreakpoints(), u) + Math.exp(-step) * later.get())
                : OptionalDouble.empty();
    }

    private OptionalDouble reset(double u) {
        double left = law.horizon - u;
        double start = powerOfFour(left);
        Lazy<Double> earlier = anchors.computeIfAbsent(
                start,
                span -> new Lazy<>(() -> OsGivenPfs.remainingLife(law, u, span).mean()));
        return earlier.isDefined()
                ? OptionalDouble.of(earlier.get() + alive(u, start, left, h12.elapsedBreakpoints(), 0))
                : OptionalDouble.empty();
    }

    /** Returns the largest that is no larger than x. */
    private static double powerOfFour(double x) {
        return Math.scalb(1.0, Math.getExponent(x) & -2);
    }

    /** Integrates the survival after a progression at u between two times since. The breakpoints have u at the origin. */
    private double alive(double u, double from, double to, double[] breakpoints, double origin) {
        double span = to - from;
        double[] edges = breakpoints.length == 0
                ? new double[] {0, 1}
                : DoubleStream.concat(
                                DoubleStream.of(0, 1),
                                Arrays.stream(breakpoints)
                                        .map(t -> (t - origin - from) / span)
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
