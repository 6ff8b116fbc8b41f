package org.idm.core.law.process;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.idm.api.Hazard;
import org.idm.api.UndefinedException;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.Tail;
import org.idm.core.numeric.Magnitudes;

/**
 * The tails under a frailty. Survival is (1 + θH)^(−1/θ), so a cumulative hazard that grows like t^k leaves a tail of index k/θ. See
 * "What exists" in docs/numerics.md.
 */
public final class FrailTails {
    /** The power of a bounded cumulative hazard. It lies below that of one which grows like a logarithm, which is 0. */
    private static final double BOUNDED = -1;

    /** An H that grows like a smaller power of log t is treated as such, and not as a power of t. */
    private static final double POWER_OF_LOG = 5;

    /** A power that grows by this factor within a decade of time has no limit. */
    private static final double GROWING = 1.5;

    /** An H that is infinite next to a value below this has not overflowed; its survival has rounded to 0. */
    private static final double LEAST_OVERFLOW = 1e100;

    /** Integrals follow a cumulative hazard through so many decades. */
    private static final double DECADES = 200;

    private FrailTails() {}

    /** Returns the tail of the time of leaving state 0. */
    static Tail ofExit(FirstExit exit, String hazards) {
        double first = power(exit.h01, exit.scale);
        double second = power(exit.h02, exit.scale);
        PatientMix mix = exit.mix;
        double least = IntStream.range(0, mix.size())
                .mapToDouble(
                        k -> Math.max(mix.factor01[k] > 0 ? first : BOUNDED, mix.factor02[k] > 0 ? second : BOUNDED))
                .min()
                .orElseThrow();
        return tail(least, 1 / mix.frailty.variance(), hazards);
    }

    /** Returns the tail that a hazard of 1→2 gives OS. Those who progress late are the least frail, so it is heavier the more of them there are. */
    static Tail afterProgression(FirstExit exit, Hazard h12, double beta) {
        double first = power(exit.h01, exit.scale);
        double second = power(exit.h02, exit.scale);
        // The limit of log H01 / log(H01 + H02). Under a positive entry effect, those who progress late soon die.
        double late = beta > 0 || first <= 0
                ? 0
                : Double.isInfinite(first) && Double.isInfinite(second)
                        ? shareOfGrowth(exit)
                        : Math.min(1, first / Math.max(0, second));
        return tail(power(h12, exit.scale), 1 / exit.mix.frailty.variance() + 1 - late, "1->2");
    }

    /** Where both cumulative hazards outgrow every power, compares the growth of their logarithms just before they overflow. */
    private static double shareOfGrowth(FirstExit exit) {
        DoubleUnaryOperator both = t -> exit.h01.cumulativeHazard(t) + exit.h02.cumulativeHazard(t);
        double t = exit.scale;
        while (both.applyAsDouble(2 * t) < Double.MAX_VALUE) {
            t *= 2;
        }
        return Math.min(
                1,
                Math.log(exit.h01.cumulativeHazard(t) / exit.h01.cumulativeHazard(t / 2))
                        / Math.log(both.applyAsDouble(t) / both.applyAsDouble(t / 2)));
    }

    private static Tail tail(double power, double factor, String hazards) {
        if (power == BOUNDED || Double.isInfinite(power)) {
            return Tail.of(Math.max(0, power), hazards);
        }
        return new Tail(
                true,
                power * factor,
                "under the frailty, the survival from " + hazards + " falls "
                        + (power == 0
                                ? "more slowly than any power of time"
                                : "only as time to the power -" + Text.number(power * factor)));
    }

    /** Returns how far an integral can follow a tail before its cumulative hazard overflows, or its survival underflows beside a square of time. */
    public static double reach(FirstExit exit, Supplier<Tail> tail) {
        Frailty frailty = exit.mix.frailty;
        double index = frailty.isNone() ? Double.POSITIVE_INFINITY : tail.get().index();
        return Double.isInfinite(index)
                ? index
                : exit.scale
                        * Math.min(
                                index > 2 ? Magnitudes.FAR : Double.POSITIVE_INFINITY,
                                Math.pow(10, DECADES / (index * frailty.variance())));
    }

    /** Returns the limit of log H / log t. */
    private static double power(Hazard hazard, double scale) {
        double index = Hazards.tailIndex(hazard, scale);
        if (Double.isFinite(index)) {
            return index > 0 ? 0 : BOUNDED;
        }
        double power = 0;
        double earlier = 0;
        double before = hazard.cumulativeHazard(scale);
        for (double t = 10 * scale; t < Magnitudes.FAR * scale; t *= 10) {
            double value = hazard.cumulativeHazard(t);
            if (Double.isInfinite(value)) {
                requireOverflow(hazard, t / 10, t);
                return power > 0 && power < GROWING * earlier ? power : Double.POSITIVE_INFINITY;
            }
            earlier = power;
            power = before > 0 ? Math.log10(value / before) : 0;
            before = value;
        }
        return power * Math.log(Magnitudes.FAR) < POWER_OF_LOG ? 0 : power;
    }

    private static void requireOverflow(Hazard hazard, double finite, double infinite) {
        double from = finite;
        double to = infinite;
        while (to > from * (1 + 1e-9) && hazard.cumulativeHazard(from) < LEAST_OVERFLOW) {
            double middle = (from + to) / 2;
            if (Double.isFinite(hazard.cumulativeHazard(middle))) {
                from = middle;
            } else {
                to = middle;
            }
        }
        if (hazard.cumulativeHazard(from) < LEAST_OVERFLOW) {
            throw UndefinedException.notComputed(
                    "a family's cumulative hazard is infinite from " + Text.number(to)
                            + " on, when the least frail patients still live",
                    Advice.use(Setting.HORIZON));
        }
    }
}
