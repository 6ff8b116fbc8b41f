package org.idm.core.law.process;

import java.util.function.IntToDoubleFunction;
import org.idm.api.Hazard;
import org.idm.api.UndefinedException;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.Tail;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Magnitudes;
import org.idm.core.numeric.NearOne;
import org.idm.core.numeric.Roots;

/**
 * The time of leaving state 0, under two competing hazards.
 * See (1) in docs/numerics.md.
 */
public final class FirstExit {
    /** The share of patients who leave before integrals start, relative to what they leave out at their end. */
    private static final double IGNORED = 0.01;
    /** Where time itself underflows first, more may be left out, but no more than this. */
    private static final double MOST_IGNORED = 1e-9;
    /** Landmarks only place panels, so their search stops at this relative step. */
    private static final double ROUGHLY = 0.01;

    public final Hazard h01;
    public final Hazard h02;
    public final PatientMix mix;
    private final boolean background;
    public final double[] breakpoints;
    /** Those of the two hazards, without the birthdays of a life table. */
    public final double[] diseaseBreakpoints;
    /** About the median. Integrals measure time in it. */
    public final double scale;
    /** About the standard deviation. */
    public final double spread;
    /** Where integrals start: hardly anyone has left before. */
    public final double start;

    public FirstExit(Hazard h01, Hazard h02, PatientMix mix) {
        this.h01 = h01;
        this.h02 = h02;
        this.mix = mix;
        background = mix.hasBackground();
        diseaseBreakpoints = Hazards.merge(h01.breakpoints(), h02.breakpoints());
        breakpoints = mix.hasBackground() ? Hazards.merge(diseaseBreakpoints, mix.breakpoints()) : diseaseBreakpoints;
        double typical = timeOf(Math.log(2), 1);
        if (Double.isInfinite(typical)) {
            double reached = cumulative(Magnitudes.LATEST);
            typical = reached > 0 ? timeOf(reached / 2, 1) : 1;
        }
        scale = typical;
        start = earlierThan(scale);
        spread = scale / Math.max(1, scale * hazard(scale));
    }

    /** Shares the landmarks of another, whose hazards are the same to rounding. */
    public FirstExit(FirstExit other, Hazard h01, Hazard h02) {
        this.h01 = h01;
        this.h02 = h02;
        mix = other.mix;
        background = other.background;
        breakpoints = other.breakpoints;
        diseaseBreakpoints = other.diseaseBreakpoints;
        scale = other.scale;
        spread = other.spread;
        start = other.start;
    }

    /** Returns a time before which a negligible share of the exits up to the given time happen. */
    public double earlierThan(double time) {
        double target =
                IGNORED * Accuracy.current().negligible() * Math.min(1, cumulative(Math.max(time, Double.MIN_NORMAL)));
        if (!(target > 0)) {
            return time;
        }
        double early = Math.min(time, timeOf(target, time));
        for (double factor = 1.5; early > Magnitudes.UNDERFLOW && cumulative(early) > 2 * target; factor *= factor) {
            early /= factor;
        }
        early = Math.max(early, Magnitudes.UNDERFLOW);
        if (cumulative(early) > Math.max(MOST_IGNORED, 2 * target)) {
            throw UndefinedException.notComputed("too many patients leave state 0 at times too small to represent");
        }
        return early;
    }

    /** Returns where an integral that ends at this time starts. */
    public double startBefore(double end) {
        return end < scale ? earlierThan(end) : start;
    }

    /** Returns about the time at which −log S0 reaches this value. */
    public double timeOf(double level, double guess) {
        return Roots.invert(this::cumulative, (t, value) -> hazard(t), level, guess, ROUGHLY);
    }

    /** Returns −log S0(t). */
    public double cumulative(double t) {
        double first = h01.cumulativeHazard(t);
        double second = h02.cumulativeHazard(t);
        if (mix.size() == 1) {
            return -logFree(0, first, second, t);
        }
        double largest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < mix.size(); k++) {
            double ofKind = logFree(k, first, second, t);
            largest = ofKind > largest ? ofKind : largest;
        }
        if (Double.isInfinite(largest)) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = 0;
        for (int k = 0; k < mix.size(); k++) {
            sum += mix.shares[k] * NearOne.expm1(logFree(k, first, second, t) - largest);
        }
        return -largest - NearOne.log1p(sum);
    }

    private double logFree(int kind, double first, double second, double t) {
        return mix.logFree(kind, first, second) - (background ? mix.backgroundCumulative(kind, t) : 0);
    }

    public double survival(double t) {
        return Math.exp(-cumulative(t));
    }

    /** Returns S0(t)·exp(offset), and writes the densities f01 and f02 times the same factor. */
    public double densities(double t, double offset, double[] densities) {
        double first = h01.cumulativeHazard(t);
        double second = h02.cumulativeHazard(t);
        Frailty frailty = mix.frailty;
        // Far out the mean frailty is as small as the hazards are large, so this passes from one to the other before a
        // product underflows.
        double size = frailty.isNone() ? 1 : 1 + Math.min(Magnitudes.LARGEST, first + second);
        double survival = 0;
        double progressing = 0;
        double dying = 0;
        double ofPopulation = 0;
        for (int k = 0; k < mix.shares.length; k++) {
            double free = mix.shares[k] * Math.exp(offset + logFree(k, first, second, t));
            survival += free;
            double frail = frailty.isNone() || free == 0
                    ? free
                    : free * (size * frailty.mean(mix.exposure(k, first, second), 0));
            progressing += frail * mix.factor01[k];
            dying += frail * mix.factor02[k];
            ofPopulation += background ? free * mix.backgroundHazard(k, t) : 0;
        }
        densities[0] = progressing > 0 ? progressing * (h01.hazardGiven(t, first) / size) : 0;
        densities[1] = (dying > 0 ? dying * (h02.hazardGiven(t, second) / size) : 0) + ofPopulation;
        return survival;
    }

    /** Returns the hazard of leaving, or 0 where nobody is left. */
    public double hazard(double t) {
        double[] densities = new double[2];
        double survival = densities(t, 0, densities);
        return survival > 0 ? (densities[0] + densities[1]) / survival : 0;
    }

    /** Messages call the two hazards by the name. */
    public Tail tail(String hazards) {
        if (mix.hasBackground()) {
            return Tail.LIGHT;
        }
        if (!mix.frailty.isNone()) {
            return FrailTails.ofExit(this, hazards);
        }
        double first = Hazards.tailIndex(h01, scale);
        double second = Hazards.tailIndex(h02, scale);
        double index = Double.POSITIVE_INFINITY;
        for (int k = 0; k < mix.size(); k++) {
            index = Math.min(index, -mix.logFree(k, first, second));
        }
        return Tail.of(index, hazards);
    }

    public boolean anyProgression() {
        return !Hazards.isZero(h01)
                && (h01.cumulativeHazard(scale) > 0
                        || Hazards.tailIndex(h01, scale) > 0
                        || h01.cumulativeHazard(Magnitudes.FAR * scale) > 0);
    }

    /** Returns the mix of those who progress at u. */
    public PatientMix progressingAt(double u) {
        double first = h01.cumulativeHazard(u);
        double second = h02.cumulativeHazard(u);
        IntToDoubleFunction mean = k -> mix.frailty.mean(mix.exposure(k, first, second), 1);
        return mix.reweighted(k -> Math.log(mix.factor01[k] * mean.applyAsDouble(k)) + logFree(k, first, second, u))
                .knowing(mean, mix.frailty.afterEvent());
    }
}
