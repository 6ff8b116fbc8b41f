package org.idm.core.law.process;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.UndefinedException;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.numeric.Magnitudes;
import org.idm.core.numeric.Vectors;

/** Kinds of patient, each with a share and with factors on the three hazards, which a frailty may multiply. Their law is the mixture of their laws. */
public final class PatientMix {
    public static final PatientMix UNIFORM =
            new PatientMix(new double[] {1}, new double[] {1}, new double[] {1}, new double[] {1});

    /** Two kinds' birthdays that differ relatively by less are one. */
    private static final double SAME_BIRTHDAY = 1e-12;

    public final double[] shares;
    public final double[] factor01;
    public final double[] factor02;
    public final double[] factor12;
    public final Frailty frailty;
    /** For each kind, the hazard of the population's deaths on the forward clock; or none for all. */
    private final List<Hazard> backgrounds;

    /** Takes over the arrays. The shares sum to 1. */
    public PatientMix(double[] shares, double[] factor01, double[] factor02, double[] factor12) {
        this(shares, factor01, factor02, factor12, List.of(), Frailty.NONE);
    }

    private PatientMix(
            double[] shares,
            double[] factor01,
            double[] factor02,
            double[] factor12,
            List<Hazard> backgrounds,
            Frailty frailty) {
        this.frailty = frailty;
        this.backgrounds = backgrounds;
        this.shares = shares;
        this.factor01 = factor01;
        this.factor02 = factor02;
        this.factor12 = factor12;
    }

    public PatientMix withBackgrounds(List<Hazard> ofEachKind) {
        return new PatientMix(shares, factor01, factor02, factor12, ofEachKind, frailty);
    }

    public PatientMix withFrailty(double variance) {
        return variance == frailty.variance()
                ? this
                : new PatientMix(shares, factor01, factor02, factor12, backgrounds, new Frailty(variance));
    }

    public int size() {
        return shares.length;
    }

    public boolean hasBackground() {
        return !backgrounds.isEmpty();
    }

    public double backgroundHazard(int kind, double t) {
        return backgrounds.isEmpty() ? 0 : backgrounds.get(kind).hazard(t);
    }

    public double backgroundCumulative(int kind, double t) {
        return backgrounds.isEmpty() ? 0 : backgrounds.get(kind).cumulativeHazard(t);
    }

    public double[] breakpoints() {
        double[] all =
                Hazards.merge(backgrounds.stream().map(Hazard::breakpoints).toArray(double[][]::new));
        return IntStream.range(0, all.length)
                .filter(i -> i == 0 || all[i] > all[i - 1] * (1 + SAME_BIRTHDAY))
                .mapToDouble(i -> all[i])
                .toArray();
    }

    /** Returns log S0 of one kind without background mortality, from the baseline cumulative hazards. */
    public double logFree(int kind, double cumulative01, double cumulative02) {
        return -frailty.cumulative(exposure(kind, cumulative01, cumulative02));
    }

    /** Returns H01 + H02 of one kind, at a frailty of 1. */
    public double exposure(int kind, double cumulative01, double cumulative02) {
        return times(factor01[kind], cumulative01) + times(factor02[kind], cumulative02);
    }

    /** A factor of 0 switches a hazard off, even where that has overflowed. */
    public static double times(double factor, double value) {
        return factor == 0 ? 0 : factor * value;
    }

    /** Returns the smallest factor on 1→2 among the kinds that can progress. */
    public double smallestLateFactor() {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < size(); k++) {
            least = factor01[k] > 0 ? Math.min(least, factor12[k]) : least;
        }
        return least < Double.POSITIVE_INFINITY ? least : 1;
    }

    /** Returns the mix whose shares are these times the exponentials of the logarithms. */
    PatientMix reweighted(IntToDoubleFunction logWeight) {
        if (size() == 1) {
            return this;
        }
        double[] logs = IntStream.range(0, size())
                .mapToDouble(k -> Math.log(shares[k]) + logWeight.applyAsDouble(k))
                .toArray();
        double largest = Arrays.stream(logs).max().orElseThrow();
        if (!Double.isFinite(largest)) {
            throw new UndefinedException("under the model, no patient of the mix has such a history");
        }
        double[] weights =
                Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
        return new PatientMix(
                Vectors.scaled(weights, 1 / Arrays.stream(weights).sum()),
                factor01,
                factor02,
                factor12,
                backgrounds,
                frailty);
    }

    /** Returns the mix in state 1 once a history has told of each kind's frailty. That is gamma again, and its mean joins the factor on 1→2. */
    PatientMix knowing(IntToDoubleFunction meanFrailty, Frailty left) {
        return frailty.isNone()
                ? this
                : new PatientMix(
                        shares,
                        factor01,
                        factor02,
                        IntStream.range(0, size())
                                .mapToDouble(k -> factor12[k] * meanFrailty.applyAsDouble(k))
                                .toArray(),
                        backgrounds,
                        left);
    }

    /** Returns the mix of those in state 1 who outlast this much of the baseline cumulative hazard, between two times. */
    public PatientMix surviving(double cumulative12, double from, double to) {
        if (!(frailty.cumulative(cumulative12) < Magnitudes.MOST_CUMULATIVE)) {
            throw new UndefinedException("under the model, nobody is alive so long after such a progression");
        }
        return from == to
                ? this
                : reweighted(k -> backgroundCumulative(k, from) + logAlive(k, cumulative12, to))
                        .knowing(k -> frailty.mean(times(factor12[k], cumulative12), 0), frailty);
    }

    /** Returns the mix of those who enter state 1 at u, on the time since then, as one whose only way out is that of 0→2. */
    public PatientMix inStateOne(double u) {
        return new PatientMix(
                shares,
                new double[size()],
                factor12,
                factor12,
                backgrounds.stream()
                        .<Hazard>map(background ->
                                new AfterProgression.Since(new ClockedHazard(background, Clock.FORWARD, 0), u))
                        .toList(),
                frailty);
    }

    /** Returns the share of those in state 1 who outlast this much more. */
    public double survival(double cumulative12, double from, double to) {
        return survivalFrom(from).applyAsDouble(cumulative12, to);
    }

    /** The same as a function of the cumulative hazard and the later time. */
    public DoubleBinaryOperator survivalFrom(double from) {
        double[] before = new double[size()];
        Arrays.setAll(before, k -> backgroundCumulative(k, from));
        return (cumulative12, to) -> {
            double sum = 0;
            for (int k = 0; k < before.length; k++) {
                sum += shares[k] * Math.exp(before[k] + logAlive(k, cumulative12, to));
            }
            return sum;
        };
    }

    private double logAlive(int kind, double cumulative12, double to) {
        return -backgroundCumulative(kind, to) - frailty.cumulative(times(factor12[kind], Math.max(0, cumulative12)));
    }
}
