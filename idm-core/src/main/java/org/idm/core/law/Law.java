package org.idm.core.law;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.PostProgressionHazard;
import org.idm.api.Range;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Grid;
import org.idm.api.text.Text;
import org.idm.core.numeric.March;
import org.idm.core.numeric.Quadrature;
import org.idm.core.numeric.Roots;
import org.idm.core.support.CheckedHazard;
import org.idm.core.support.Lazy;
import org.jspecify.annotations.Nullable;

/**
 * What all laws of an illness-death process share: the horizon, the conditions under which a number exists, and the
 * marginals. Subclasses integrate.
 */
public abstract class Law implements JointDistribution {
    /** Infinite for the unrestricted law. */
    final double horizon;

    private final Endpoint pfs = new Endpoint(false);
    private final Endpoint os = new Endpoint(true);
    final Lazy<ProbabilityMesh> pfsMesh = new Lazy<>(() -> mesh(pfs));
    final Lazy<ProbabilityMesh> osMesh = new Lazy<>(() -> mesh(os));
    private @Nullable Law restricted;

    Law(double horizon) {
        this.horizon = horizon;
    }

    /** Returns the law of a model for a mix of patients. */
    public static Law of(IllnessDeathModel model, PatientMix mix) {
        Hazard h12 = proper(model.hazard(Transition.DEATH_AFTER_PROGRESSION), Transition.DEATH_AFTER_PROGRESSION);
        FirstExit exit = exit(model.hazard(Transition.PROGRESSION), model.hazard(Transition.DIRECT_DEATH), mix);
        boolean plain = mix.equals(PatientMix.UNIFORM) && model.entryEffect() == 0;
        if (plain && model.clock() == Clock.FORWARD) {
            return new MarkovLaw(new MarkovProcess(exit, h12, Increments.NONE), Double.POSITIVE_INFINITY);
        }
        Slices slices = new Slices(exit, new ClockedHazard(h12, model.clock(), model.entryEffect()));
        return plain ? new ResetLaw(slices, h12) : new SlicedLaw(slices, Double.POSITIVE_INFINITY);
    }

    /** Returns the law under any hazard of death after progression. */
    public static Law of(Hazard h01, Hazard h02, PostProgressionHazard h12) {
        return new SlicedLaw(
                new Slices(exit(h01, h02, PatientMix.UNIFORM), new CallerHazard(h12)), Double.POSITIVE_INFINITY);
    }

    /** Returns the Markov law whose cumulative hazards are these increments plus these continuous parts. */
    public static Law of(Increments increments, Hazard h01, Hazard h02, Hazard h12) {
        return new MarkovLaw(
                new MarkovProcess(
                        exit(h01, h02, PatientMix.UNIFORM),
                        proper(h12, Transition.DEATH_AFTER_PROGRESSION),
                        increments),
                Double.POSITIVE_INFINITY);
    }

    private static FirstExit exit(Hazard h01, Hazard h02, PatientMix mix) {
        return new FirstExit(proper(h01, Transition.PROGRESSION), proper(h02, Transition.DIRECT_DEATH), mix);
    }

    /** Returns the hazard under guard, or throws if it declares a defect. */
    public static Hazard proper(Hazard hazard, Transition transition) {
        Hazard checked = CheckedHazard.of(hazard, "the hazard of " + transition.arrow());
        checked.defect().ifPresent(defect -> {
            throw new UndefinedException("the hazard of " + transition.arrow() + " " + defect);
        });
        return checked;
    }

    /** Returns the horizon, or throws unless it is positive and finite. */
    public static double validHorizon(double horizon) {
        return Grid.empty().withHorizon(horizon).horizon().orElseThrow();
    }

    /** The size against which errors are judged: an early horizon leaves little probability to integrate. */
    static double floor(FirstExit exit, double horizon) {
        return horizon < exit.scale ? Math.max(1e-6, exit.cumulative(horizon)) : 1;
    }

    // The process itself, whatever the horizon. Times are finite, with 0 <= s <= t.

    /** Returns P(in 0 at t | in 0 at s). */
    public abstract double stayFree(double s, double t);

    /** Returns P(in 1 at t | in 0 at s). */
    public abstract double progressAndLive(double s, double t);

    /** Returns P(in 1 at t | in 1 at s), averaged over the progression times. */
    public abstract double stayProgressed(double s, double t);

    /** Returns P(alive at t | progression at u). */
    public abstract double survivalAfterProgression(double u, double t);

    /** Returns the density of OS at t &gt; 0, for continuous hazards. */
    public abstract double deathDensity(double t);

    /** Returns the probability of progressing before death. */
    public abstract double progressionProbability();

    /** Returns P(PFS·OS &gt; t) for continuous hazards and t &gt; 0. */
    public final double productSurvival(double t) {
        FirstExit exit = exit();
        double root = Math.sqrt(t);
        double first = exit.earlierThan(root);
        double[] landmarks = DoubleStream.of(1e-4, 0.1, 1.5, 12)
                .map(level -> exit.timeOf(level, exit.scale))
                .toArray();
        double[] edges = Arrays.stream(Hazards.merge(new double[] {first, root}, landmarks, exit.breakpoints))
                .filter(u -> u >= first && u <= root)
                .map(Math::log)
                .toArray();
        double[] densities = new double[2];
        double free = exit.survival(root);
        return Range.PROBABILITY.clamp(free
                + new Quadrature(
                                (x, values) -> {
                                    double u = Math.exp(x);
                                    exit.densities(u, 0, densities);
                                    values[0] = densities[0] > 0
                                            ? u
                                                    * densities[0]
                                                    * survivalAfterProgression(u, Math.min(1e300, Math.max(u, t / u)))
                                            : 0;
                                },
                                new double[] {free},
                                edges)
                        .integral(0));
    }

    abstract FirstExit exit();

    /** Returns P(PFS ≤ s, OS &gt; t). */
    abstract double progressedByAndAliveAt(double s, double t);

    abstract Tail tail(boolean ofOs);

    abstract double scale();

    /** Returns the times at which the endpoints may have point masses. */
    Increments atoms() {
        return Increments.NONE;
    }

    // Integrals up to the horizon. They are asked for only if they exist.

    abstract Moments moments(boolean ofOs, int order);

    abstract double finiteCovariance();

    abstract double properConcordance();

    abstract double properExpectation(DoubleBinaryOperator g);

    abstract double properProductExpectation(DoubleUnaryOperator f, DoubleUnaryOperator g);

    /** Returns the probability of a tie before the horizon. */
    double earlyTies(boolean ofOs) {
        return 0;
    }

    abstract Law withHorizon(double limit);

    @Override
    public final Marginal pfs() {
        return pfs;
    }

    @Override
    public final Marginal os() {
        return os;
    }

    @Override
    public final double cdf(double pfsTime, double osTime) {
        double s = Math.min(time(pfsTime), time(osTime));
        double alive = s < 0 || osTime >= horizon ? 0 : progressedByAndAliveAt(s, osTime);
        return Range.PROBABILITY.clamp(1 - pfs.survival(s) - alive);
    }

    @Override
    public final double survival(double pfsTime, double osTime) {
        if (time(osTime) <= time(pfsTime)) {
            return pfs.survival(pfsTime);
        }
        if (pfsTime < 0 || osTime >= horizon) {
            return os.survival(osTime);
        }
        double free = stayFree(0, pfsTime);
        return free == 0
                ? 0
                : Range.PROBABILITY.clamp(free * (stayFree(pfsTime, osTime) + progressAndLive(pfsTime, osTime)));
    }

    @Override
    public final double covariance() {
        pfs.require(2);
        os.require(2);
        return isConstant(true) ? 0 : finiteCovariance();
    }

    @Override
    public final double concordance() {
        os.require(0);
        return properConcordance();
    }

    @Override
    public final double expectation(DoubleBinaryOperator g) {
        os.require(0);
        return properExpectation(g);
    }

    @Override
    public final double productExpectation(DoubleUnaryOperator f, DoubleUnaryOperator g) {
        os.require(0);
        return properProductExpectation(f, g);
    }

    @Override
    public final synchronized JointDistribution restrictedTo(double limit) {
        double smaller = Math.min(horizon, validHorizon(limit));
        // Measures and means ask one after the other, and should share the integrals.
        if (restricted == null || restricted.horizon != smaller) {
            restricted = withHorizon(smaller);
        }
        return restricted;
    }

    /** Returns the time before which only point masses hold any probability. */
    double continuousFrom() {
        return exit().start;
    }

    private ProbabilityMesh mesh(Marginal endpoint) {
        return new ProbabilityMesh(endpoint, continuousFrom(), horizon);
    }

    /** Returns where the outer integral of a function of both times must stop, as nothing is known of its shape. */
    final double[] meshEdges() {
        return Hazards.merge(pfsMesh.get().edges(), osMesh.get().edges());
    }

    final boolean isRestricted() {
        return Double.isFinite(horizon);
    }

    final boolean hasMoment(boolean ofOs, int order) {
        return isRestricted() || tail(ofOs).allows(order);
    }

    /** Returns P(endpoint ≥ horizon), or 0 without one. */
    final double atHorizon(boolean ofOs) {
        return isRestricted() ? (ofOs ? os : pfs).survival(Math.nextDown(horizon)) : 0;
    }

    /** Returns whether too few end before the horizon for the integrals to resolve; a ratio of such moments would be noise. */
    private boolean isConstant(boolean ofOs) {
        return 1 - atHorizon(ofOs) < March.NOISE;
    }

    /** Returns whether an endpoint has no finite moment of this order; for order 0, whether some never reach it. */
    public final boolean isInfinite(boolean ofOs, int order) {
        return !hasMoment(ofOs, order);
    }

    /** Centring OS at the horizon keeps the digits of its variance when most patients outlive it. */
    final double osCentre() {
        return atHorizon(true) > 0.5 ? horizon : Math.min(scale(), horizon);
    }

    /** Returns a typical size of g, against which the error of its expectation is judged. */
    final double magnitude(DoubleBinaryOperator g) {
        double typical = Math.min(scale(), horizon);
        double[] sizes = new double[9];
        for (int i = 0; i < sizes.length; i++) {
            double time = typical * Math.pow(3, Math.floorDiv(i, 3) - 1) * 0.9;
            sizes[i] = Math.abs(g.applyAsDouble(Math.min(time, horizon), Math.min(time * (1 + i % 3), horizon)));
        }
        double[] positive = Arrays.stream(sizes)
                .filter(size -> size > 0 && Double.isFinite(size))
                .sorted()
                .toArray();
        return positive.length == 0 ? 1 : positive[positive.length / 2];
    }

    private static double time(double t) {
        if (Double.isNaN(t)) {
            throw new InvalidInputException("a time must be a number, not NaN");
        }
        return t;
    }

    private final class Endpoint implements Marginal {
        private final boolean isOs;
        private final Lazy<Moments> second;

        Endpoint(boolean isOs) {
            this.isOs = isOs;
            this.second = new Lazy<>(() -> moments(isOs, 2));
        }

        void require(int order) {
            if (!isRestricted()) {
                tail(isOs).require(order, isOs ? "OS" : "PFS");
            }
        }

        @Override
        public double survival(double t) {
            if (time(t) <= 0) {
                return 1;
            }
            if (t >= horizon) {
                require(0);
                return 0;
            }
            return Range.PROBABILITY.clamp(stayFree(0, t) + (isOs ? progressAndLive(0, t) : 0));
        }

        @Override
        public double mass(double t) {
            if (time(t) >= horizon) {
                return t == horizon ? atHorizon(isOs) : 0;
            }
            return atoms().contains(t) ? Math.max(0, survival(Math.nextDown(t)) - survival(t)) : 0;
        }

        @Override
        public double quantile(double p) {
            if (!(p > 0 && p < 1)) {
                throw new InvalidInputException("a quantile needs 0 < p < 1, not " + p);
            }
            // A step function may hit the level exactly, but for rounding.
            double level = 1 - p + 1e-12;
            int atom = atoms().firstWhere(t -> survival(t) <= level);
            if (atom < atoms().size() && survival(Math.nextDown(atoms().time(atom))) > level) {
                return atoms().time(atom);
            }
            if (isRestricted() && atHorizon(isOs) > 1 - p) {
                return horizon;
            }
            // Without jumps or breakpoints the curve has no plateau, whose first time would have to be found.
            double time = atoms().size() + exit().breakpoints.length == 0 && !isRestricted()
                    ? Roots.invertBySecants(t -> -Math.log(survival(t)), -Math.log1p(-p), scale())
                    : Roots.solve(t -> -survival(t), p - 1, Math.min(scale(), horizon));
            // A curve that only tends to the level, as when half of all patients never die, meets it by rounding.
            if (Double.isInfinite(time)
                    || (!isRestricted() && !tail(isOs).ends() && survival(1e3 * time) > 1 - p - 1e-8)) {
                throw new UndefinedException(
                        "the survival of " + (isOs ? "OS" : "PFS") + " never falls to " + Text.number(1 - p));
            }
            return time;
        }

        @Override
        public double mean() {
            require(1);
            return (hasMoment(isOs, 2) && second.isDefined() ? second.get() : moments(isOs, 1)).mean();
        }

        @Override
        public double variance() {
            require(2);
            return isConstant(isOs) ? 0 : second.get().variance();
        }

        @Override
        public double tieProbability() {
            require(0);
            double atom = atHorizon(isOs);
            return isConstant(isOs) ? 1 : earlyTies(isOs) + atom * atom;
        }
    }
}
