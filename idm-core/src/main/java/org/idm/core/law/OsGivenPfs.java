package org.idm.core.law;

import java.util.function.ToDoubleFunction;
import org.idm.api.Hazard;
import org.idm.api.Marginal;
import org.idm.api.UndefinedException;
import org.idm.api.text.Text;
import org.idm.core.law.markov.MarkovProcess;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Lazy;

/** The law of OS given PFS = u: u itself after a direct death, and else u plus the time D from progression to death. See (10) in docs/numerics.md. */
final class OsGivenPfs implements Marginal {
    /** Where the cumulative hazard passes the second number within this share of u, death is on the diagonal. */
    private static final double INSTANT = 1e-12;

    private static final double ALL_DEAD = 40;

    private final IllnessDeathLaw law;
    private final double u;
    private final double horizon;
    /** The chance that PFS ended in a progression with time left before the horizon. */
    private final double progressed;

    private final Lazy<Marginal> rest;

    OsGivenPfs(IllnessDeathLaw law, double u) {
        FirstExit exit = law.exit();
        this.law = law;
        this.u = u;
        horizon = law.horizon;
        double[] densities = new double[2];
        if (u > 0 && u < horizon) {
            exit.densities(u, exit.cumulative(u), densities);
        }
        boolean atHorizon = u == horizon && Double.isFinite(u);
        if (!(atHorizon || densities[0] + densities[1] > 0)) {
            throw new UndefinedException("under this law, PFS cannot be " + Text.number(u));
        }
        progressed = atHorizon || densities[0] == 0 || diesAtOnce() ? 0 : densities[0] / (densities[0] + densities[1]);
        rest = new Lazy<>(() -> law.remainingLife(u));
    }

    private boolean diesAtOnce() {
        PatientMix mix =
                law.exit().mix.frailty.isNone() ? law.exit().mix : law.exit().progressingAt(u);
        return mix.frailty.cumulative(
                        mix.smallestLateFactor() * law.afterProgression().cumulative(u, INSTANT * u))
                > ALL_DEAD;
    }

    /** Returns the law of D after a progression at u, cut at a limit. */
    static Marginal remainingLife(IllnessDeathLaw law, double u, double limit) {
        FirstExit death = new FirstExit(
                Hazard.zero(),
                new AfterProgression.Since(law.afterProgression(), u),
                law.exit().progressingAt(u).inStateOne(u));
        return new MarkovLaw(MarkovProcess.afterProgression(death), limit).os();
    }

    private double ofRest(ToDoubleFunction<Marginal> value) {
        return progressed == 0 ? 0 : value.applyAsDouble(rest.get());
    }

    @Override
    public double survival(double t) {
        return EndpointLaw.time(t) < u ? 1 : progressed * ofRest(d -> d.survival(elapsed(t)));
    }

    /** The subtraction must not round a time before the horizon onto it. */
    private double elapsed(double t) {
        return t < horizon ? Math.min(t - u, Math.nextDown(horizon - u)) : t - u;
    }

    @Override
    public double density(double t) {
        return EndpointLaw.time(t) > u ? progressed * ofRest(d -> d.density(elapsed(t))) : 0;
    }

    @Override
    public double mass(double t) {
        return EndpointLaw.time(t) == u ? 1 - progressed : t == horizon ? progressed * ofRest(d -> d.mass(t - u)) : 0;
    }

    @Override
    public double quantile(double p) {
        EndpointLaw.requireLevel(p);
        double share = 1 - (1 - p) / progressed;
        return share > 0 ? Math.min(horizon, u + rest.get().quantile(share)) : u;
    }

    @Override
    public double mean() {
        return progressed == 0
                ? u
                : u
                        + progressed
                                * law.meanLife
                                        .get()
                                        .after(u)
                                        .orElseGet(() -> rest.get().mean());
    }

    @Override
    public double variance() {
        return progressed * ofRest(d -> d.variance() + (1 - progressed) * d.mean() * d.mean());
    }

    @Override
    public double tieProbability() {
        return (1 - progressed) * (1 - progressed) + progressed * progressed * ofRest(Marginal::tieProbability);
    }
}
