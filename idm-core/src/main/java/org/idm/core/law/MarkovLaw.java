package org.idm.core.law;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.idm.api.Clock;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.Increments;
import org.idm.core.law.hazard.Tail;
import org.idm.core.law.markov.MarkovProcess;
import org.idm.core.law.markov.MarkovSweep;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.ClockedHazard;
import org.idm.core.law.process.ErrorScale;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.Moments;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.LogTimeIntegral;
import org.jspecify.annotations.Nullable;

/**
 * The law of a Markov process, in which every moment and the concordance come from one sweep forward in time.
 * See (4) and (5) in docs/numerics.md.
 */
final class MarkovLaw extends IllnessDeathLaw {
    private static final int PROGRESSION = 0;
    private static final int CONCORDANCE = 1;
    private static final int PFS = 2;
    private static final int OS = 3;
    private static final int PFS_SQUARED = 4;
    private static final int OS_SQUARED = 5;
    private static final int PRODUCT = 6;
    private static final int[] COMPONENTS = {2, 4, 7};
    /** With u·h12 above this, death follows a progression within the tolerance on time. */
    private static final double INSTANT = 1e9;
    /** The inner sweep is this many times more accurate, so that the outer does not chase its noise. */
    private static final double INNER = 100;

    private record Summary(
            Moments pfs,
            Moments os,
            double covariance,
            double concordance,
            double progression,
            double pfsTies,
            double osTies) {}

    private final MarkovProcess process;
    private final Lazy<Summary> everything = new Lazy<>(() -> fromTable().orElseGet(() -> summarize(true, 2)));
    private final Lazy<Summary> ranks = new Lazy<>(() -> summary(true, 0));

    /** The same law without its horizon, where that has the moments sooner; else null. */
    private final @Nullable Lazy<BackgroundLaw> tabulated;

    MarkovLaw(MarkovProcess process, double horizon) {
        this(process, horizon, null);
    }

    MarkovLaw(MarkovProcess process, double horizon, @Nullable Lazy<BackgroundLaw> tabulated) {
        super(horizon);
        this.process = process;
        this.tabulated = tabulated;
    }

    @Override
    public double stayFree(double s, double t) {
        return process.stayFree(s, t);
    }

    @Override
    public double progressAndLive(double s, double by, double t) {
        double progressed = process.progressAndLive(s, by);
        return by == t ? progressed : progressed * stayProgressed(by, t);
    }

    @Override
    public double stayProgressed(double s, double t) {
        return process.stayProgressed(s, t);
    }

    @Override
    public double stayAlive(double u, double s, double t) {
        return process.stayProgressed(s, t);
    }

    @Override
    public double deathDensity(double t) {
        return deathDensity(0, t);
    }

    @Override
    double deathDensity(double s, double t) {
        double[] densities = new double[2];
        process.exit.densities(t, 0, densities);
        double progressed = stayFree(0, s) * progressAndLive(s, t);
        return densities[1] + (progressed > 0 ? progressed * process.h12.hazard(t) : 0);
    }

    @Override
    public double progressionProbability() {
        return summary(false, 0).progression();
    }

    @Override
    Tail tail(boolean ofOs) {
        return (ofOs ? process.osTail : process.pfsTail).get();
    }

    @Override
    FirstExit exit() {
        return process.exit;
    }

    @Override
    AfterProgression afterProgression() {
        return new ClockedHazard(process.h12, Clock.FORWARD, 0);
    }

    @Override
    double scale() {
        return process.scale;
    }

    @Override
    Increments atoms() {
        return process.atoms;
    }

    @Override
    Moments moments(boolean ofOs, int order) {
        return ofOs ? summary(true, order).os() : summary(false, order).pfs();
    }

    @Override
    double finiteCovariance() {
        return everything.get().covariance();
    }

    @Override
    double properConcordance() {
        return ranks.get().concordance();
    }

    @Override
    double earlyTies(boolean ofOs) {
        return process.atoms.size() == 0
                ? 0
                : ofOs ? ranks.get().osTies() : summary(false, 0).pfsTies();
    }

    @Override
    IllnessDeathLaw withHorizon(double limit) {
        return new MarkovLaw(process, limit, tabulated);
    }

    private Summary summary(boolean withOs, int order) {
        return hasMoment(true, 2) && everything.isDefined() ? everything.get() : summarize(withOs, order);
    }

    private Optional<Summary> fromTable() {
        return Optional.ofNullable(tabulated)
                .map(whole -> whole.get().withHorizon(horizon))
                .filter(BackgroundLaw.class::isInstance)
                .map(BackgroundLaw.class::cast)
                .map(law -> new Summary(
                        law.moments(false, 2),
                        law.moments(true, 2),
                        law.finiteCovariance(),
                        law.findConcordance(),
                        law.progressionProbability(),
                        0,
                        0));
    }

    private Summary summarize(boolean withOs, int order) {
        double unit = Math.min(process.spread, horizon);
        double pfsCentre = Math.min(process.scale, horizon);
        double osCentre = withOs ? osCentre() : pfsCentre;
        MarkovSweep sweep = new MarkovSweep(
                process,
                0,
                order == 2 ? u -> (u - pfsCentre) / unit : null,
                COMPONENTS[order],
                floor(),
                (flow, terms) -> {
                    double x = (flow.time - pfsCentre) / unit;
                    double y = (flow.time - osCentre) / unit;
                    terms[PROGRESSION] = flow.progressing;
                    terms[CONCORDANCE] = flow.concordance();
                    if (order >= 1) {
                        terms[PFS] = flow.leaving() * x;
                        terms[OS] = flow.dying() * y;
                    }
                    if (order == 2) {
                        terms[PFS_SQUARED] = terms[PFS] * x;
                        terms[OS_SQUARED] = terms[OS] * y;
                        terms[PRODUCT] = (flow.dyingDirectly * x + flow.markedDyingLate) * y;
                    }
                });
        if (!withOs) {
            sweep.ignoreProgressed();
        }
        sweep.runTo(horizon);
        double[] sums = new double[COMPONENTS[2]];
        Arrays.setAll(sums, k -> k < COMPONENTS[order] ? sweep.total(k) : Double.NaN);
        if (isRestricted() && sweep.remaining() > 0) {
            double x = (horizon - pfsCentre) / unit;
            double y = (horizon - osCentre) / unit;
            sums[PFS] += sweep.free() * x;
            sums[PFS_SQUARED] += sweep.free() * x * x;
            sums[OS] += sweep.remaining() * y;
            sums[OS_SQUARED] += sweep.remaining() * y * y;
            sums[PRODUCT] += (sweep.free() * x + sweep.marked()) * y;
        }
        return new Summary(
                Moments.of(pfsCentre, unit, sums[PFS], sums[PFS_SQUARED]),
                Moments.of(osCentre, unit, sums[OS], sums[OS_SQUARED]),
                unit * unit * (sums[PRODUCT] - sums[PFS] * sums[OS]),
                sums[CONCORDANCE],
                sums[PROGRESSION],
                sweep.ties(false),
                sweep.ties(true));
    }

    @Override
    double properProductExpectation(DoubleUnaryOperator f, DoubleUnaryOperator g) {
        double size = magnitude((pfs, os) -> f.applyAsDouble(pfs));
        DoubleUnaryOperator mark = u -> f.applyAsDouble(u) / size;
        double floor = floor() * magnitude((pfs, os) -> g.applyAsDouble(os));
        double[] rough = Hazards.merge(pfsMesh.get().roughEdges(f), osMesh.get().roughEdges(g));
        MarkovSweep sweep = new MarkovSweep(process, 0, mark, rough.length > 0 ? 3 : 1, floor, (flow, terms) -> {
            double dying = flow.markedDyingLate + weighted(flow.dyingDirectly, mark, flow.time);
            terms[0] = weighted(dying, g, flow.time);
            if (terms.length > 1) {
                // Each factor alone, so that its jumps are found even where the other is 0; bounded, so that no tail
                // diverges.
                terms[1] = floor * weighted(flow.leaving(), u -> Math.atan(mark.applyAsDouble(u)), flow.time);
                terms[2] = floor * weighted(flow.dying(), t -> Math.atan(g.applyAsDouble(t) / floor), flow.time);
            }
        });
        sweep.stopAlsoAt(rough);
        sweep.runTo(horizon);
        double rest = isRestricted() ? weighted(weighted(sweep.free(), mark, horizon) + sweep.marked(), g, horizon) : 0;
        return finite(size * (sweep.total(0) + rest));
    }

    @Override
    double properExpectation(DoubleBinaryOperator g, double[] pfsJumps, double[] osJumps) {
        double floor = floor() * magnitude(g);
        DoubleUnaryOperator diagonal = t -> g.applyAsDouble(t, t);
        MarkovSweep sweep = new MarkovSweep(
                process,
                0,
                null,
                1,
                floor,
                (flow, terms) -> terms[0] = weighted(flow.dyingDirectly, diagonal, flow.time)
                        + weighted(flow.progressing, u -> givenProgression(u, g, osJumps, floor), flow.time));
        sweep.ignoreProgressed();
        sweep.breakAlsoAt(Hazards.merge(pfsJumps, osJumps));
        sweep.stopAlsoAt(meshEdges());
        sweep.runTo(horizon);
        return finite(sweep.total(0) + (isRestricted() ? weighted(sweep.free(), diagonal, horizon) : 0));
    }

    /** Returns E[f(PFS)], with panels that also end at the given times. */
    double exitExpectation(DoubleUnaryOperator f, double[] stops) {
        MarkovSweep sweep = new MarkovSweep(
                process,
                0,
                null,
                1,
                floor() * magnitude((pfs, os) -> f.applyAsDouble(pfs)),
                (flow, terms) -> terms[0] = weighted(flow.leaving(), f, flow.time));
        sweep.ignoreProgressed();
        sweep.stopAlsoAt(stops);
        sweep.runTo(horizon);
        return finite(sweep.total(0) + (isRestricted() ? weighted(sweep.free(), f, horizon) : 0));
    }

    /** Returns E[g(u, OS) | progression at u]. */
    private double givenProgression(double u, DoubleBinaryOperator g, double[] osJumps, double floor) {
        if (u * process.h12.hazard(u) > INSTANT) {
            return g.applyAsDouble(u, u);
        }
        DoubleUnaryOperator ofOs = t -> g.applyAsDouble(u, t);
        MarkovSweep sweep = new MarkovSweep(
                process,
                u,
                null,
                1,
                floor / INNER,
                (flow, terms) -> terms[0] = weighted(flow.dyingLate, ofOs, flow.time));
        sweep.startProgressed();
        sweep.breakAlsoAt(osJumps);
        sweep.stopAlsoAt(osMesh.get().roughEdges(ofOs, u, horizon));
        sweep.runTo(horizon);
        return sweep.total(0) + (isRestricted() ? weighted(sweep.progressed(), ofOs, horizon) : 0);
    }

    @Override
    double continuousFrom() {
        return process.continuousFrom;
    }

    private double floor() {
        return process.atoms.size() == 0 ? ErrorScale.floor(process.exit, horizon) : 1;
    }

    /** The caller's function is not asked where there is no probability. */
    private static double weighted(double probability, DoubleUnaryOperator f, double t) {
        return probability == 0 ? 0 : probability * f.applyAsDouble(t);
    }

    private static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw LogTimeIntegral.notConverged();
        }
        return value;
    }
}
