package org.idm.core.law.process;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.TabulatedHazard;
import org.idm.core.law.hazard.Tail;
import org.idm.core.numeric.Magnitudes;

/** A hazard of 1→2 on one of the two clocks, times exp(β·u). */
public final class ClockedHazard implements AfterProgression {
    /** The outer nodes of the three-point Gauss rule, as a share of the span from its middle. */
    private static final double GAUSS_NODE = Math.sqrt(0.15);
    /** Over a span this short relative to the time, the Gauss rule is exact to rounding. */
    private static final double SHORT = 1e-3;
    /** From this H on, a difference over a short span loses more than the integrals tolerate. */
    private static final double CANCELS = 10;
    /** An H that grows like a smaller power of log t is treated as such, and not as a power of t. */
    private static final double POWER_OF_LOG = 5;
    /** Only a life this long, in logarithms, shows the tail and not the bulk. */
    private static final double LONG_LIFE = 100;

    private static final double ROUNDING = 1e-12;

    private final Hazard base;
    private final Hazard fast;
    private final boolean reset;
    private final double beta;
    private final double[] breakpoints;

    public ClockedHazard(Hazard base, Clock clock, double beta) {
        this(base, base, clock == Clock.RESET, beta);
    }

    private ClockedHazard(Hazard base, Hazard fast, boolean reset, double beta) {
        this.base = base;
        this.fast = fast;
        this.reset = reset;
        this.beta = beta;
        breakpoints = base.breakpoints();
    }

    /** Differences of H on the forward clock would magnify a table's rounding. */
    @Override
    public AfterProgression tabulated(boolean coarse) {
        return reset ? new ClockedHazard(base, TabulatedHazard.of(base, coarse), true, beta) : this;
    }

    /** Returns H(from + span) − H(from), by a Gauss rule where the subtraction would cancel. */
    public static double accumulated(Hazard hazard, double from, double span) {
        return accumulated(hazard, from, span, 1);
    }

    /** The same where the result, and so its rounding, is to be multiplied by a factor. */
    private static double accumulated(Hazard hazard, double from, double span, double factor) {
        if (span == 0) {
            return 0;
        }
        double before = hazard.cumulativeHazard(from);
        if (span < SHORT * from && factor * before > CANCELS && isSmooth(hazard, from, from + span)) {
            double middle = from + span / 2;
            return span
                    / 18
                    * (8 * hazard.hazard(middle)
                            + 5
                                    * (hazard.hazard(middle - GAUSS_NODE * span)
                                            + hazard.hazard(middle + GAUSS_NODE * span)));
        }
        return Double.isInfinite(before) ? before : Math.max(0, hazard.cumulativeHazard(from + span) - before);
    }

    private static boolean isSmooth(Hazard hazard, double from, double to) {
        for (double breakpoint : hazard.breakpoints()) {
            if (breakpoint > from && breakpoint < to) {
                return false;
            }
        }
        return true;
    }

    @Override
    public double hazard(double u, double elapsed) {
        double time = reset ? elapsed : u + elapsed;
        // The time since progression is a rounded difference, which must not carry a time on a jump to its other side.
        int index = breakpoints.length == 0 ? 0 : Arrays.binarySearch(breakpoints, time * (1 - 2 * ROUNDING));
        int next = index < 0 ? -index - 1 : index;
        if (next < breakpoints.length) {
            double breakpoint = breakpoints[next];
            double distance = Math.abs(time - breakpoint);
            if (distance <= ROUNDING * breakpoint && distance <= 2 * Math.ulp(u + elapsed)) {
                return withProgressionEffect(u, base.hazard(breakpoint));
            }
        }
        return withProgressionEffect(u, fast.hazard(time));
    }

    @Override
    public double logHazard(double u, double elapsed) {
        return base.logHazard(reset ? elapsed : u + elapsed) + beta * u;
    }

    @Override
    public double cumulative(double u, double elapsed) {
        return withProgressionEffect(
                u, reset ? fast.cumulativeHazard(elapsed) : accumulated(base, u, elapsed, magnified(u)));
    }

    @Override
    public double cumulative(double u, double elapsed, double atEnd) {
        // The same difference, for which one value of H will do unless it would cancel.
        return reset || !(magnified(u) * atEnd <= CANCELS)
                ? cumulative(u, elapsed)
                : withProgressionEffect(u, positive(atEnd - base.cumulativeHazard(u)));
    }

    private double magnified(double u) {
        return beta > 0 ? Math.exp(beta * u) : 1;
    }

    private static double positive(double value) {
        return value > 0 ? value : 0;
    }

    @Override
    public double atEnd(double w) {
        return reset ? 0 : base.cumulativeHazard(w);
    }

    @Override
    public OptionalDouble progressionCoefficient() {
        return OptionalDouble.of(beta);
    }

    @Override
    public Optional<Hazard> ifMarkov() {
        return Optional.of(base).filter(hazard -> !reset && beta == 0);
    }

    @Override
    public boolean isRenewal() {
        return reset && beta == 0;
    }

    private double withProgressionEffect(double u, double value) {
        return beta == 0 || value == 0 || Double.isInfinite(value) ? value : value * Math.exp(beta * u);
    }

    @Override
    public double[] timeBreakpoints() {
        return reset ? new double[0] : base.breakpoints();
    }

    @Override
    public double[] elapsedBreakpoints() {
        return reset ? base.breakpoints() : new double[0];
    }

    @Override
    public Tail tail(FirstExit exit, double factor) {
        boolean frail = !exit.mix.frailty.isNone() && factor > 0;
        double index = PatientMix.times(factor, Hazards.tailIndex(base, exit.scale));
        Tail plain = frail
                ? FrailTails.afterProgression(exit, base, beta)
                : Tail.of(beta > 0 && index > 0 ? index * Math.exp(beta * exit.start) : index, "1->2");
        if (beta >= 0 || !plain.ends()) {
            return plain;
        }
        return plain.heavier(
                new Tail(
                        true,
                        indexUnderFallingHazard(exit, frail ? Double.POSITIVE_INFINITY : index),
                        "under the negative entry effect, survival after a late progression grows faster than such progressions become rare"));
    }

    /**
     * With H12 ~ t^power, a progression at u is followed by a life of about exp(|β|·u / power). The k-th moment is
     * finite only if −log f01(u) outgrows k times its logarithm, so the index is the smallest ratio of the two.
     */
    private double indexUnderFallingHazard(FirstExit exit, double baseIndex) {
        double far = Magnitudes.FAR * exit.scale;
        double power = Math.log(base.cumulativeHazard(2 * far) / base.cumulativeHazard(far)) / Math.log(2);
        double powerOfLog = power * Math.log(Magnitudes.FAR);
        double[] grid =
                DoubleStream.iterate(exit.scale, u -> u < far, u -> 4 * u).toArray();
        double index = baseIndex;
        for (double u : Hazards.merge(
                grid, Arrays.stream(exit.breakpoints).map(Math::nextDown).toArray())) {
            double rarity = exit.cumulative(u);
            rarity -= Double.isFinite(rarity) ? exit.h01.logHazard(u) + Math.log(u) : 0;
            if (rarity < Double.POSITIVE_INFINITY) {
                if (Double.isFinite(baseIndex)) {
                    index = Math.min(index, baseIndex * Math.exp(beta * u));
                }
                double logLife = powerOfLog < POWER_OF_LOG ? Math.exp(-beta * u / powerOfLog) : -beta * u / power;
                if (logLife > LONG_LIFE) {
                    index = Math.min(index, Math.max(0, rarity) / logLife);
                }
            }
        }
        return index;
    }
}
