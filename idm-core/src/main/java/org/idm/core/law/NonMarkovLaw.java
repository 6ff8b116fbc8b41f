package org.idm.core.law;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.idm.api.Hazard;
import org.idm.api.UndefinedException;
import org.idm.api.text.Text;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.TabulatedHazard;
import org.idm.core.law.hazard.Tail;
import org.idm.core.law.markov.MarkovProcess;
import org.idm.core.law.nonmarkov.ClassSweep;
import org.idm.core.law.nonmarkov.DeathSweep;
import org.idm.core.law.nonmarkov.ExitSums;
import org.idm.core.law.nonmarkov.LateClasses;
import org.idm.core.law.nonmarkov.LateSurvivors;
import org.idm.core.law.nonmarkov.ProgressionIntegrals;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.Moments;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Accuracy;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.LogTimeIntegral;
import org.idm.core.numeric.Magnitudes;
import org.jspecify.annotations.Nullable;

/** The law under any hazard of 1→2 and any mix of patients, by two-dimensional quadrature. */
class NonMarkovLaw extends IllnessDeathLaw {
    private record Summary(Moments os, double covariance, double concordance) {}

    private record Asked(double s, double by, double t, double value) {}

    /** A measure of ranks asks for the survival at one time of death with every time of progression. */
    private volatile @Nullable Asked last;

    /** It brings the covariance of ranks to order 1, against which errors are judged. */
    private static final double RANK_SCALE = 12;

    final ProgressionIntegrals progressions;
    private final Lazy<ExitSums> exits = new Lazy<>(() -> exitSums(2));
    private final Lazy<Summary> everything = new Lazy<>(() -> summarize(2));
    private final Lazy<Double> concordance = new Lazy<>(this::findConcordance);

    NonMarkovLaw(ProgressionIntegrals progressions, double horizon) {
        super(horizon);
        this.progressions = progressions;
    }

    @Override
    public double stayFree(double s, double t) {
        return MarkovProcess.stay(progressions.exit.cumulative(s), progressions.exit.cumulative(t));
    }

    @Override
    public double progressAndLive(double s, double by, double t) {
        Asked known = last;
        if (known == null || known.s() != s || known.by() != by || known.t() != t) {
            double offset = progressions.exit.cumulative(s);
            known = new Asked(
                    s,
                    by,
                    t,
                    MarkovProcess.stay(offset, offset)
                            * (Accuracy.isResample() ? progressions.forResample(false) : progressions)
                                    .alive(s, by, t, offset));
            last = known;
        }
        return known.value();
    }

    @Override
    public double stayProgressed(double s, double t) {
        if (s == 0) {
            return survivalAfterProgression(0, t);
        }
        double progressed = progressions.alive(0, s, s, 0);
        if (!(progressed > Magnitudes.UNDERFLOW)) {
            throw new UndefinedException("nobody is alive after progression at " + Text.number(s));
        }
        return progressions.alive(0, s, t, 0) / progressed;
    }

    @Override
    public double stayAlive(double u, double s, double t) {
        double before = progressions.h12.cumulative(u, s - u);
        double after = progressions.h12.cumulative(u, t - u);
        PatientMix survivors = progressions.exit.progressingAt(u).surviving(before, u, s);
        return survivors.survival(after - before, s, t);
    }

    @Override
    public double deathDensity(double t) {
        double[] diagonal = new double[2];
        progressions.diagonal(t, diagonal);
        return (diagonal[0]
                        + progressions
                                .at(t, ProgressionIntegrals.DYING, 0, (pfs, os, weights) -> {}, 0)
                                .integral(ProgressionIntegrals.DYING))
                / t;
    }

    @Override
    public double progressionProbability() {
        return exits(0).progressionProbability();
    }

    @Override
    Tail tail(boolean ofOs) {
        return (ofOs ? progressions.osTail : progressions.pfsTail).get();
    }

    @Override
    FirstExit exit() {
        return progressions.exit;
    }

    @Override
    AfterProgression afterProgression() {
        return progressions.h12;
    }

    @Override
    double scale() {
        return progressions.exit.scale;
    }

    @Override
    Moments moments(boolean ofOs, int order) {
        return ofOs
                ? (order == 2 ? everything.get() : summarize(order)).os()
                : exits(order).moments();
    }

    @Override
    double finiteCovariance() {
        return everything.get().covariance();
    }

    @Override
    double properConcordance() {
        return concordance.get();
    }

    double findConcordance() {
        return hasMoment(true, 2) && everything.isDefined() ? everything.get().concordance() : concordanceAlone();
    }

    final double concordanceAlone() {
        Lazy<Optional<LateSurvivors>> late =
                new Lazy<>(() -> isRestricted() ? Optional.empty() : LateSurvivors.of(progressions));
        // Under a negative entry effect the whole sweep often fails, and only after it has crossed all times.
        if (Accuracy.isResample()
                && progressions.h12.progressionCoefficient().orElse(0) < 0
                && !progressions.exit.mix.hasBackground()) {
            Lazy<Optional<Double>> inTwoParts = new Lazy<>(() -> late.get().map(this::concordanceWith));
            if (inTwoParts.isDefined() && inTwoParts.get().isPresent()) {
                return inTwoParts.get().get();
            }
        }
        try {
            return concordanceUpTo(horizon);
        } catch (UndefinedException e) {
            return concordanceWith(late.get().orElseThrow(() -> e));
        }
    }

    private double concordanceWith(LateSurvivors late) {
        DeathSweep sweep = DeathSweep.of(progressions, late.time(), 0, (pfs, os, weights) -> {});
        return sweep.concordance() + (sweep.remaining() > 0 ? late.concordance() : 0);
    }

    private double concordanceUpTo(double limit) {
        return classSweep(limit, 0, 0, Double.POSITIVE_INFINITY)
                .map(ClassSweep::concordance)
                .orElseGet(() -> DeathSweep.of(progressions, limit, 0, (pfs, os, weights) -> {})
                        .concordance());
    }

    @Override
    double properExpectation(DoubleBinaryOperator g, double[] pfsJumps, double[] osJumps) {
        double size = magnitude(g);
        return size
                * expectation(1, new ProgressionIntegrals.Weights() {
                    @Override
                    public void at(double pfs, double os, double[] weights) {
                        weights[0] = g.applyAsDouble(pfs, os) / size;
                    }

                    @Override
                    public double[] roughProgressions(double os) {
                        return Hazards.merge(
                                pfsMesh.get().roughEdges(pfs -> g.applyAsDouble(pfs, os), 0, os), pfsJumps);
                    }

                    @Override
                    public double[] roughDeaths() {
                        return meshEdges();
                    }

                    @Override
                    public double[] knownJumps() {
                        return Hazards.merge(pfsJumps, osJumps);
                    }
                });
    }

    private double expectation(int count, ProgressionIntegrals.Weights weights) {
        double value = DeathSweep.of(progressions, horizon, count, weights).expectation(0);
        if (!Double.isFinite(value)) {
            throw LogTimeIntegral.notConverged();
        }
        return value;
    }

    @Override
    double properProductExpectation(DoubleUnaryOperator f, DoubleUnaryOperator g) {
        double pfsSize = magnitude((pfs, os) -> f.applyAsDouble(pfs));
        double osSize = magnitude((pfs, os) -> g.applyAsDouble(os));
        double[] progressions = pfsMesh.get().roughEdges(f);
        double[] deaths = Hazards.merge(progressions, osMesh.get().roughEdges(g));
        return pfsSize
                * osSize
                * expectation(deaths.length > 0 ? 3 : 1, new ProgressionIntegrals.Weights() {
                    // An inner integral has one OS, so g is needed once for it.
                    private double lastOs = Double.NaN;
                    private double ofOs;

                    @Override
                    public void at(double pfs, double os, double[] weights) {
                        if (os != lastOs) {
                            lastOs = os;
                            ofOs = g.applyAsDouble(os) / osSize;
                        }
                        double ofPfs = f.applyAsDouble(pfs) / pfsSize;
                        weights[0] = ofPfs * ofOs;
                        if (weights.length > 1) {
                            // Each factor alone, so that its jumps are found even where the other is 0; bounded, so
                            // that no tail diverges.
                            weights[1] = Math.atan(ofPfs);
                            weights[2] = Math.atan(ofOs);
                        }
                    }

                    @Override
                    public double[] roughProgressions(double os) {
                        return progressions;
                    }

                    @Override
                    public double[] roughDeaths() {
                        return deaths;
                    }
                });
    }

    /** The sweep knows the survival at each time of death, so the ranks of OS cost nothing. */
    @Override
    public double rankCovariance() {
        requireDeath();
        FirstExit exit = progressions.exit;
        Hazard leaving = TabulatedHazard.of(Hazard.of(exit::hazard, exit::cumulative), Accuracy.isResample());
        return expectation(1, new ProgressionIntegrals.Weights() {
                    @Override
                    public void at(double pfs, double os, double[] weights) {
                        weights[0] =
                                0.5 - Math.exp(-leaving.cumulativeHazard(pfs)) / (pfs == os && os >= horizon ? 2 : 1);
                    }

                    @Override
                    public boolean isBounded() {
                        return true;
                    }

                    @Override
                    public double ofRank(double later) {
                        return RANK_SCALE * (0.5 - later);
                    }
                })
                / RANK_SCALE;
    }

    @Override
    IllnessDeathLaw withHorizon(double limit) {
        return new NonMarkovLaw(progressions, limit);
    }

    final ExitSums exits(int order) {
        return hasMoment(false, 2) && exits.isDefined() ? exits.get() : exitSums(order);
    }

    private ExitSums exitSums(int order) {
        return new ExitSums(progressions.exit, horizon, order);
    }

    private Summary summarize(int order) {
        double unit = Math.min(progressions.exit.spread, horizon);
        double pfsMean = order == 2 ? pfs().mean() : 0;
        double centre = osCentre();
        Optional<ClassSweep> quick = order == 2 ? classSweep(horizon, pfsMean, centre, unit) : Optional.empty();
        if (quick.isPresent()) {
            return new Summary(
                    quick.get().moments(), quick.get().covariance(), quick.get().concordance());
        }
        DeathSweep sweep = DeathSweep.of(progressions, horizon, order == 2 ? 3 : 1, (pfs, os, weights) -> {
            weights[0] = (os - centre) / unit;
            if (order == 2) {
                weights[1] = weights[0] * weights[0];
                weights[2] = weights[0] * (pfs - pfsMean) / unit;
            }
        });
        return new Summary(
                Moments.of(centre, unit, sweep.expectation(0), order == 2 ? sweep.expectation(1) : Double.NaN),
                order == 2 ? unit * unit * sweep.expectation(2) : Double.NaN,
                sweep.concordance());
    }

    /** Returns the one-dimensional sweep of a resample on the forward clock, if it serves and converges. */
    private Optional<ClassSweep> classSweep(double limit, double pfsMean, double centre, double unit) {
        return progressions
                .h12
                .ifMarkov()
                .filter(h12 -> Accuracy.isResample() && progressions.exit.mix.frailty.isNone())
                .flatMap(h12 -> (progressions.exit.mix.hasBackground()
                                ? Optional.of(LateClasses.ofKinds(progressions.exit.mix))
                                : LateClasses.of(
                                        progressions.exit,
                                        progressions.h12,
                                        Double.isInfinite(limit) && Double.isFinite(unit)))
                        .map(classes -> new Lazy<>(
                                () -> new ClassSweep(progressions.exit, h12, classes, limit, pfsMean, centre, unit))))
                .filter(Lazy::isDefined)
                .map(Lazy::get);
    }

    @Override
    double deathDensity(double s, double t) {
        double[] diagonal = new double[2];
        progressions.diagonal(t, diagonal);
        return (diagonal[0] + (s < t ? progressions.dying(s, t) : 0)) / t;
    }
}
