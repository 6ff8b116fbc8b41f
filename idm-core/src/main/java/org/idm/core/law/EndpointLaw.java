package org.idm.core.law;

import java.util.function.DoubleUnaryOperator;
import org.idm.api.InvalidInputException;
import org.idm.api.Marginal;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.api.text.Text;
import org.idm.core.law.hazard.Increments;
import org.idm.core.law.process.Moments;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Roots;

/** PFS or OS alone, under an illness-death law and its horizon. */
final class EndpointLaw implements Marginal {
    /** A step function may hit a level exactly, but for this much rounding. */
    private static final double ROUNDING = 1e-12;
    /** A curve has only tended to a level if it is still this near it, at this multiple of the time. */
    private static final double STILL_NEAR = 1e-8;

    private static final double MUCH_LATER = 1e3;

    private final IllnessDeathLaw law;
    private final boolean isOs;
    private final Lazy<Moments> first;
    private final Lazy<Moments> second;

    EndpointLaw(IllnessDeathLaw law, boolean isOs) {
        this.law = law;
        this.isOs = isOs;
        first = new Lazy<>(() -> law.moments(isOs, 1));
        second = new Lazy<>(() -> law.moments(isOs, 2));
    }

    static double time(double t) {
        if (Double.isNaN(t)) {
            throw new InvalidInputException("a time must be a number, not NaN");
        }
        return t;
    }

    static void requireLevel(double p) {
        if (!(p > 0 && p < 1)) {
            throw new InvalidInputException("a quantile needs 0 < p < 1, not " + p);
        }
    }

    void require(int order) {
        if (!law.isRestricted()) {
            law.tail(isOs).require(order, isOs ? "OS" : "PFS");
        }
    }

    @Override
    public double survival(double t) {
        if (time(t) <= 0) {
            return 1;
        }
        if (t >= law.horizon) {
            require(0);
            return 0;
        }
        return Range.PROBABILITY.clamp(law.stayFree(0, t) + (isOs ? law.progressAndLive(0, t) : 0));
    }

    @Override
    public double mass(double t) {
        if (time(t) >= law.horizon) {
            return t == law.horizon ? law.atHorizon(isOs) : 0;
        }
        return law.atoms().contains(t) ? Math.max(0, survival(Math.nextDown(t)) - survival(t)) : 0;
    }

    @Override
    public double quantile(double p) {
        requireLevel(p);
        double level = 1 - p + ROUNDING;
        Increments atoms = law.atoms();
        int atom = atoms.firstWhere(t -> survival(t) <= level);
        if (atom < atoms.size() && survival(Math.nextDown(atoms.time(atom))) > level) {
            return atoms.time(atom);
        }
        if (law.isRestricted() && law.atHorizon(isOs) > 1 - p) {
            return law.horizon;
        }
        DoubleUnaryOperator cumulative = t -> -Math.log(survival(t));
        // Without jumps or breakpoints the curve has no plateau, whose first time would have to be found.
        double time = atoms.size() + law.exit().breakpoints.length == 0 && !law.isRestricted()
                ? Roots.invertBySecants(cumulative, -Math.log1p(-p), law.scale())
                : Roots.firstReaching(cumulative, -Math.log1p(-p), Math.min(law.scale(), law.horizon));
        // A curve that only tends to the level, as when half of all patients never die, meets it by rounding.
        if (Double.isInfinite(time)
                || (!law.isRestricted()
                        && !law.tail(isOs).ends()
                        && survival(MUCH_LATER * time) > 1 - p - STILL_NEAR)) {
            throw new UndefinedException(
                    "the survival of " + (isOs ? "OS" : "PFS") + " never falls to " + Text.number(1 - p));
        }
        return time;
    }

    @Override
    public double mean() {
        require(1);
        return (law.hasMoment(isOs, 2) && second.isDefined() ? second : first)
                .get()
                .mean();
    }

    @Override
    public double variance() {
        require(2);
        return law.isConstant(isOs) ? 0 : second.get().variance();
    }

    @Override
    public double tieProbability() {
        require(0);
        double atom = law.atHorizon(isOs);
        return law.isConstant(isOs) ? 1 : law.earlyTies(isOs) + atom * atom;
    }

    @Override
    public double density(double t) {
        if (!law.isContinuous()) {
            return Marginal.super.density(t);
        }
        if (!(time(t) > 0 && t < law.horizon)) {
            return 0;
        }
        return isOs ? law.deathDensity(t) : survival(t) > 0 ? survival(t) * law.exitHazard(t) : 0;
    }
}
