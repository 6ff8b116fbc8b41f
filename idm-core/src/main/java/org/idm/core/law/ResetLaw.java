package org.idm.core.law;

import java.util.OptionalDouble;
import org.idm.api.Hazard;
import org.idm.api.Marginal;
import org.idm.core.law.nonmarkov.ExitSums;
import org.idm.core.law.nonmarkov.ProgressionIntegrals;
import org.idm.core.law.nonmarkov.ResetConcordance;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.Moments;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Lazy;

/**
 * The unrestricted law on the reset clock. OS = PFS + I·D, where I marks a progression and the time D from it to death
 * is independent of the rest, so the moments need one dimension only.
 * See (8) in docs/numerics.md.
 */
final class ResetLaw extends NonMarkovLaw {
    private final Lazy<FirstExit> death;
    private final Lazy<Marginal> life = new Lazy<>(() -> OsGivenPfs.remainingLife(this, 1, horizon));
    private final Lazy<Moments> residual = new Lazy<>(() -> residualMoments(2));

    ResetLaw(ProgressionIntegrals progressions, Hazard h12) {
        super(progressions, Double.POSITIVE_INFINITY);
        death = new Lazy<>(() -> new FirstExit(h12, Hazard.zero(), PatientMix.UNIFORM));
    }

    @Override
    Moments moments(boolean ofOs, int order) {
        ExitSums exits = exits(order);
        Moments pfs = exits.moments();
        if (!ofOs) {
            return pfs;
        }
        double p = exits.progressionProbability();
        Moments d = order == 2 ? residual.get() : residualMoments(1);
        double added = p * d.variance() + p * Math.max(0, 1 - p) * d.mean() * d.mean();
        return new Moments(
                pfs.mean() + p * d.mean(), pfs.variance() + added + 2 * d.mean() * exits.progressionCovariance());
    }

    @Override
    double finiteCovariance() {
        return exits(2).moments().variance() + residual.get().mean() * exits(2).progressionCovariance();
    }

    @Override
    Marginal remainingLife(double u) {
        return life.get();
    }

    @Override
    boolean sharesRemainingLife() {
        return true;
    }

    @Override
    double findConcordance() {
        OptionalDouble quick = progressions.exit.anyProgression() && death.isDefined()
                ? ResetConcordance.of(progressions.exit, death.get())
                : OptionalDouble.empty();
        return quick.orElseGet(this::concordanceAlone);
    }

    private Moments residualMoments(int order) {
        return progressions.exit.anyProgression()
                ? new ExitSums(death.get(), horizon, order).moments()
                : new Moments(0, 0);
    }
}
