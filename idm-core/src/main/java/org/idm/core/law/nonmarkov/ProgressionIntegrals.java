package org.idm.core.law.nonmarkov;

import java.util.Arrays;
import java.util.function.Function;
import org.idm.core.law.hazard.Frailty;
import org.idm.core.law.hazard.TabulatedHazard;
import org.idm.core.law.hazard.Tail;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.LogTimeIntegral;
import org.idm.core.numeric.NearOne;
import org.idm.core.numeric.Quadrature;
import org.jspecify.annotations.Nullable;

/**
 * Integrals over the progression time u at a fixed later time w, for any hazard of 1→2 and any mix of patients. The
 * variable is z = log(u / (w − u)), in which a hazard that is infinite at the start or at progression is smooth.
 * See (6) in docs/numerics.md.
 */
public final class ProgressionIntegrals {
    static final int ALIVE = 0;
    public static final int DYING = 1;
    /** The first of the components that carry a caller's weights. */
    static final int WEIGHTED = 2;

    /** Narrower coarse panels have half the nodes. */
    private static final double SHORT_WIDTH = 1.6;

    private static final double ROUGH_SHORT_WIDTH = 5;

    /** Under a larger floor, what leaves before the law's own start does not count, and an integral starts there or at this share of its end. */
    private static final double ABSOLUTE = 0.005;

    private static final double EARLIER = 1e-3;

    /** An outer panel that fails more often does so for its coarse inner integrals. */
    private static final int MOST_FAILURES = 5;

    /** Functions of PFS and OS, scaled to order 1. */
    @FunctionalInterface
    public interface Weights {
        void at(double pfs, double os, double[] weights);

        /** Returns the progression times near which a weight may jump, for a death at the given time. */
        default double[] roughProgressions(double os) {
            return new double[0];
        }

        /** Returns the times of death near which the integral over the progression times may change abruptly. */
        default double[] roughDeaths() {
            return new double[0];
        }

        /** Returns the times of death at which that integral is known not to be smooth. */
        default double[] knownJumps() {
            return new double[0];
        }

        default boolean isBounded() {
            return false;
        }

        /** Returns a factor on all weights, from the share of patients who die later than this one. */
        default double ofRank(double later) {
            return 1;
        }
    }

    public final FirstExit exit;
    public final AfterProgression h12;
    final ProgressionEdges edges;

    /** Whether tables and panels are those of a resample. */
    private final boolean coarse;

    private final @Nullable ProgressionTable table;

    /** Stands in for a large mix that has no table. */
    private final @Nullable Skeleton skeleton;

    public final Lazy<Tail> pfsTail;
    public final Lazy<Tail> osTail = new Lazy<>(this::findOsTail);
    /** The same on tabulated hazards, which pay only in two dimensions. */
    private final Lazy<ProgressionIntegrals> tabulated = new Lazy<>(() -> new ProgressionIntegrals(this, false, false));

    private final Lazy<ProgressionIntegrals> forBounded = new Lazy<>(() -> new ProgressionIntegrals(this, true, false));
    private final Lazy<ProgressionIntegrals> forMoments = new Lazy<>(() -> new ProgressionIntegrals(this, true, true));

    public ProgressionIntegrals(FirstExit exit, AfterProgression h12) {
        this.exit = exit;
        this.h12 = h12;
        pfsTail = new Lazy<>(() -> exit.tail("0->1 and 0->2"));
        edges = new ProgressionEdges(exit, h12);
        coarse = false;
        table = null;
        skeleton = null;
    }

    private ProgressionIntegrals(ProgressionIntegrals plain, boolean coarse, boolean forMoment) {
        this.coarse = coarse;
        boolean byClasses = coarse && plain.exit.mix.frailty.isNone();
        exit = byClasses
                ? plain.exit
                : new FirstExit(
                        plain.exit,
                        TabulatedHazard.of(plain.exit.h01, coarse),
                        TabulatedHazard.of(plain.exit.h02, coarse));
        h12 = plain.h12.tabulated(coarse);
        pfsTail = plain.pfsTail;
        edges = plain.edges;
        table = byClasses
                ? LateClasses.of(exit, plain.h12, forMoment)
                        .map(classes -> new ProgressionTable(plain.exit, classes))
                        .orElse(null)
                : null;
        skeleton = coarse && table == null && !forMoment
                ? Skeleton.ofWholeLaw(plain.exit).orElse(null)
                : null;
    }

    private Tail findOsTail() {
        double smallest = exit.mix.smallestLateFactor();
        return !exit.mix.hasBackground() && exit.anyProgression()
                ? pfsTail.get().heavier(h12.tail(exit, smallest))
                : pfsTail.get();
    }

    /** Returns the coarse integrals of a resample, for an integrand that may grow without bound or for one that does not. */
    public ProgressionIntegrals forResample(boolean unbounded) {
        return (unbounded && exit.mix.size() > 1 && Double.isFinite(osTail.get().index()) ? forMoments : forBounded)
                .get();
    }

    /** Does an outer integral over these. A resample first tries the coarse ones. */
    <T> T firstDefined(boolean unbounded, Function<ProgressionIntegrals, T> outer) {
        Lazy<T> quick = new Lazy<>(() -> outer.apply(forResample(unbounded)));
        return Accuracy.isResample() && quick.isDefined() ? quick.get() : outer.apply(tabulated.get());
    }

    /** Gives up coarse integrals after so many attempts at one outer panel. */
    void requireFew(int failures) {
        if (coarse && failures > MOST_FAILURES) {
            throw LogTimeIntegral.notConverged();
        }
    }

    private double shortWidth() {
        return !coarse ? 0 : Accuracy.isRough() ? ROUGH_SHORT_WIDTH : SHORT_WIDTH;
    }

    /** Returns where the outer panels end. */
    double[] breakpoints() {
        return coarse ? edges.jumps : edges.breakpoints;
    }

    /** Returns P(progression in (from, to], alive at w)·exp(offset), accurate relative to itself. */
    public double alive(double from, double to, double w, double offset) {
        return between(from, to, w, offset, ALIVE);
    }

    /** Returns the density per unit of log time of a death at w after a progression since an earlier time. */
    public double dying(double from, double w) {
        return between(from, w, w, 0, DYING);
    }

    private double between(double from, double to, double w, double offset, int component) {
        double[] both = new double[2];
        Survivors end = new Survivors(exit, h12, skeleton, w, offset);
        return new Quadrature(
                        (z, values) -> {
                            evaluate(z, end, component == DYING, both);
                            values[0] = both[component];
                        },
                        new double[1],
                        edges.of(from > 0 ? from : exit.startBefore(to), to, w, new double[0], coarse),
                        shortWidth())
                .integral(0);
    }

    /**
     * Integrates, over all progressions before w, the probability of being alive at w, the density of dying at w per
     * unit of log time, and each weight times the one of the two that {@code weighted} names.
     */
    public Quadrature at(double w, int weighted, int count, Weights weights, double floor) {
        return at(w, weighted == DYING, weighted, count, weights, floor);
    }

    Quadrature at(double w, boolean withDying, int weighted, int count, Weights weights, double floor) {
        Survivors end = new Survivors(exit, h12, skeleton, w, 0);
        double[] factors = new double[count];
        double[] floors = new double[WEIGHTED + count];
        Arrays.fill(floors, floor);
        return new Quadrature(
                (z, values) -> {
                    double u = evaluate(z, end, withDying, values);
                    if (count > 0 && values[weighted] > 0) {
                        weights.at(u, w, factors);
                    }
                    for (int k = 0; k < count; k++) {
                        values[WEIGHTED + k] = values[weighted] > 0 ? values[weighted] * factors[k] : 0;
                    }
                },
                floors,
                edges.of(
                        floor > ABSOLUTE && coarse ? Math.min(exit.start, EARLIER * w) : exit.startBefore(w),
                        w,
                        w,
                        weights.roughProgressions(w),
                        coarse),
                shortWidth());
    }

    /** Returns S0(w), and writes the density per unit of log time of deaths on the diagonal. */
    public double diagonal(double w, double[] density) {
        double free = exit.densities(w, 0, density);
        double progressing = density[0];
        density[0] = w * density[1];
        if (progressing > 0) {
            double first = exit.h01.cumulativeHazard(w);
            double second = exit.h02.cumulativeHazard(w);
            double sliver = h12.cumulative(w, w * Math.exp(-ProgressionEdges.DIAGONAL));
            PatientMix mix = exit.mix;
            Frailty after = mix.frailty.afterEvent();
            double hazard = w * exit.h01.hazard(w);
            double dying = 0;
            for (int k = 0; k < mix.size(); k++) {
                double exposure = mix.exposure(k, first, second);
                double late = mix.frailty.mean(exposure, 1) * PatientMix.times(mix.factor12[k], sliver);
                double rate = mix.frailty.mean(exposure, 0) * hazard;
                dying -= mix.shares[k]
                        * mix.factor01[k]
                        * Math.exp(mix.logFree(k, first, second) - mix.backgroundCumulative(k, w))
                        * rate
                        * NearOne.expm1(-after.cumulative(late));
            }
            density[0] += dying;
        }
        return free;
    }

    /** Returns u, and writes the first two components. */
    private double evaluate(double v, Survivors end, boolean withDying, double[] values) {
        double w = end.w;
        double z = coarse ? ProgressionEdges.stretched(v) : v;
        double odds = Math.exp(-Math.abs(z));
        double share = 1 / (1 + odds);
        double larger = w * share;
        double smaller = odds > Double.MIN_NORMAL ? larger * odds : Math.exp(Math.log(w) - Math.abs(z));
        double u = z < 0 ? smaller : larger;
        double elapsed = z < 0 ? larger : smaller;
        double slope = smaller * share * (coarse ? ProgressionEdges.slope(v) : 1);
        if (!exit.mix.frailty.isNone()) {
            end.frail(u, elapsed, slope, withDying, values);
            return u;
        }
        double ofPopulation = 0;
        double[][] polynomials = table == null ? null : table.at(u);
        if (table != null && polynomials != null && polynomials.length > 0) {
            table.survivors(polynomials, u, h12.cumulative(u, elapsed, end.atEnd), end.offset, values);
        } else {
            ofPopulation = end.plain(u, elapsed, values);
        }
        double dying = values[DYING] * slope;
        values[ALIVE] *= slope;
        values[DYING] = (withDying && dying != 0 ? dying * w * h12.hazard(u, elapsed) : 0) + ofPopulation * slope * w;
        return u;
    }
}
