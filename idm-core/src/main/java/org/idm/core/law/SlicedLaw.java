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
        return new SliceSweep(slices, horizon, 0, (pfs, os, weights) -> {}).concordance();
    }

    @Override
    double properExpectation(DoubleBinaryOperator g) {
        double size = magnitude(g);
        double value = size
                * new SliceSweep(slices, horizon, 1, (pfs, os, weights) -> weights[0] = g.applyAsDouble(pfs, os) / size)
                        .expectation(0);
        if (!Double.isFinite(value)) {
            throw March.notConverged();
        }
        return value;
    }

    @Override
    double properProductExpectation(DoubleUnaryOperator f, DoubleUnaryOperator g) {
        // A whole slice shares one OS, so g is needed once for it.
        double[] last = {Double.NaN, 0};
        return properExpectation((pfs, os) -> {
            if (os != last[0]) {
                last[0] = os;
                last[1] = g.applyAsDouble(os);
            }
            return f.applyAsDouble(pfs) * last[1];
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
