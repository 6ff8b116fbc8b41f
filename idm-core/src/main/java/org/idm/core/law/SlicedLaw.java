package org.idm.core.law;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.idm.api.UndefinedException;
import org.idm.api.text.Text;
import org.idm.core.numeric.March;
import org.idm.core.support.Lazy;

/** The law under any hazard of 1→2 and any mix of patients, by two-dimensional quadrature. */
class SlicedLaw extends Law {
    private record Summary(Moments os, double covariance, double concordance) {}

    final Slices slices;
    private final Lazy<ExitSums> exits = new Lazy<>(() -> exitSums(2));
    private final Lazy<Summary> everything = new Lazy<>(() -> summarize(2));
    private final Lazy<Double> concordance = new Lazy<>(this::findConcordance);

    SlicedLaw(Slices slices, double horizon) {
        super(horizon);
        this.slices = slices;
    }

    @Override
    public double stayFree(double s, double t) {
        return MarkovProcess.stay(slices.exit.cumulative(s), slices.exit.cumulative(t));
    }

    @Override
    public double progressAndLive(double s, double t) {
        double offset = slices.exit.cumulative(s);
        return MarkovProcess.stay(offset, offset) * slices.alive(s, t, t, offset);
    }

    @Override
    public double stayProgressed(double s, double t) {
        if (s == 0) {
            return survivalAfterProgression(0, t);
        }
        double progressed = slices.alive(0, s, s, 0);
        if (!(progressed > 1e-290)) {
            throw new UndefinedException("nobody is alive after progression at " + Text.number(s));
        }
        return slices.alive(0, s, t, 0) / progressed;
    }

    @Override
    public double survivalAfterProgression(double u, double t) {
        FirstExit exit = slices.exit;
        double third = slices.h12.cumulative(u, t - u);
        if (exit.mix.size() == 1) {
            return Math.exp(-PatientMix.times(exit.mix.factor12[0], third));
        }
        double first = exit.h01.cumulativeHazard(u);
        double second = exit.h02.cumulativeHazard(u);
        double offset = exit.cumulative(u);
        double progressing = 0;
        double surviving = 0;
        for (int k = 0; k < exit.mix.size(); k++) {
            double share =
                    exit.mix.shares[k] * exit.mix.factor01[k] * Math.exp(offset + exit.mix.logFree(k, first, second));
            progressing += share;
            surviving += share * Math.exp(-PatientMix.times(exit.mix.factor12[k], third));
        }
        return surviving / progressing;
    }

    @Override
    public double deathDensity(double t) {
        double[] diagonal = new double[2];
        slices.diagonal(t, diagonal);
        return (diagonal[0]
                        + slices.slice(t, Slices.DYING, 0, (pfs, os, weights) -> {}, 0)
                                .integral(Slices.DYING))
                / t;
    }

    @Override
    public double progressionProbability() {
        return exits(0).progressionProbability();
    }

    @Override
    double progressedByAndAliveAt(double s, double t) {
        return slices.alive(0, s, t, 0);
    }

    @Override
    Tail tail(boolean ofOs) {
        return (ofOs ? slices.osTail : slices.pfsTail).get();
    }

    @Override
    FirstExit exit() {
        return slices.exit;
    }

    @Override
    double scale() {
        return slices.exit.scale;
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
        try {
            return concordanceUpTo(horizon);
        } catch (UndefinedException e) {
            LateSurvivors late =
                    LateSurvivors.of(slices).filter(found -> !isRestricted()).orElseThrow(() -> e);
            return concordanceUpTo(late.time()) + late.concordance();
        }
    }

    private double concordanceUpTo(double limit) {
        return new SliceSweep(slices, limit, 0, (pfs, os, weights) -> {}).concordance();
    }

    @Override
    double properExpectation(DoubleBinaryOperator g) {
        double size = magnitude(g);
        return size
                * expectation(1, new Slices.Weights() {
                    @Override
                    public void at(double pfs, double os, double[] weights) {
                        weights[0] = g.applyAsDouble(pfs, os) / size;
                    }

                    @Override
                    public double[] roughProgressions(double os) {
                        return pfsMesh.get().roughEdges(pfs -> g.applyAsDouble(pfs, os), 0, os);
                    }

                    @Override
                    public double[] roughDeaths() {
                        return meshEdges();
                    }
                });
    }

    private double expectation(int count, Slices.Weights weights) {
        double value = new SliceSweep(slices, horizon, count, weights).expectation(0);
        if (!Double.isFinite(value)) {
            throw March.notConverged();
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
                * expectation(deaths.length > 0 ? 3 : 1, new Slices.Weights() {
                    // A whole slice shares one OS, so g is needed once for it.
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

    @Override
    Law withHorizon(double limit) {
        return new SlicedLaw(slices, limit);
    }

    final ExitSums exits(int order) {
        return hasMoment(false, 2) && exits.isDefined() ? exits.get() : exitSums(order);
    }

    private ExitSums exitSums(int order) {
        return new ExitSums(slices.exit, horizon, order);
    }

    private Summary summarize(int order) {
        double unit = Math.min(slices.exit.spread, horizon);
        double pfsMean = order == 2 ? pfs().mean() : 0;
        double centre = osCentre();
        SliceSweep sweep = new SliceSweep(slices, horizon, order == 2 ? 3 : 1, (pfs, os, weights) -> {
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
}
