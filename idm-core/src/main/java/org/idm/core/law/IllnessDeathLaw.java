package org.idm.core.law;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.idm.api.Hazard;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Prognosis;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.law.hazard.Increments;
import org.idm.core.law.hazard.Tail;
import org.idm.core.law.markov.MarkovProcess;
import org.idm.core.law.process.AfterProgression;
import org.idm.core.law.process.ErrorScale;
import org.idm.core.law.process.FirstExit;
import org.idm.core.law.process.Moments;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.LogTimeIntegral;
import org.idm.core.numeric.Quadrature;
import org.jspecify.annotations.Nullable;

/**
 * What all laws of an illness-death process share: the horizon, and the conditions under which a number exists. Subclasses
 * integrate; docs/numerics.md has their equations.
 */
public abstract class IllnessDeathLaw implements JointDistribution, Prognosis {
    /** Infinite for the unrestricted law. */
    final double horizon;

    private final EndpointLaw pfs = new EndpointLaw(this, false);
    private final EndpointLaw os = new EndpointLaw(this, true);
    final Lazy<ProbabilityMesh> pfsMesh = new Lazy<>(() -> mesh(pfs));
    final Lazy<ProbabilityMesh> osMesh = new Lazy<>(() -> mesh(os));
    final Lazy<MeanLife> meanLife = new Lazy<>(() -> new MeanLife(this));
    private final Map<Map.Entry<Endpoint, Double>, Double> discountedMeans = new ConcurrentHashMap<>();
    private @Nullable IllnessDeathLaw restricted;

    IllnessDeathLaw(double horizon) {
        this.horizon = horizon;
    }

    // The process itself, whatever the horizon. Times are finite, with 0 <= s <= t.

    /** Returns P(in 1 at t | in 0 at s). */
    public final double progressAndLive(double s, double t) {
        return progressAndLive(s, t, t);
    }

    /** Returns P(in 1 at t | in 1 at s), averaged over the progression times. */
    public abstract double stayProgressed(double s, double t);

    /** Returns P(alive at t | progression at u). */
    public final double survivalAfterProgression(double u, double t) {
        return stayAlive(u, u, t);
    }

    /** Returns the density of OS at t &gt; 0, for continuous hazards. */
    public abstract double deathDensity(double t);

    /** The same among all patients, of the deaths of those who were progression-free at s. */
    abstract double deathDensity(double s, double t);

    /** Returns the hazard of PFS in the population at t &gt; 0, for continuous hazards. */
    public final double exitHazard(double t) {
        return exit().hazard(t);
    }

    /** Returns the probability of progressing before death. */
    public abstract double progressionProbability();

    /** Returns ∫ exp(−rate·t)·P(endpoint &gt; t) dt up to the horizon, which is finite. */
    public final double discountedMean(Endpoint endpoint, double rate) {
        return discountedMeans.computeIfAbsent(Map.entry(endpoint, rate), key -> findDiscountedMean(endpoint, rate));
    }

    double findDiscountedMean(Endpoint endpoint, double rate) {
        DoubleUnaryOperator worth = t -> -Math.expm1(-rate * t) / rate;
        if (!isContinuous()) {
            return endpoint == Endpoint.OS ? productExpectation(t -> 1, worth) : productExpectation(worth, t -> 1);
        }
        double first = exit().earlierThan(Math.min(horizon, scale()));
        double unit = Math.min(horizon, scale());
        Marginal marginal = endpoint.of(this);
        double[] edges = Arrays.stream(Hazards.merge(
                        new double[] {first, unit / 100, unit, horizon},
                        exit().breakpoints,
                        afterProgression().timeBreakpoints()))
                .filter(t -> t >= first && t <= horizon)
                .map(Math::log)
                .toArray();
        return worth.applyAsDouble(first)
                + unit
                        * new Quadrature(
                                        (x, values) -> values[0] = Math.exp(x - rate * Math.exp(x))
                                                / unit
                                                * marginal.survival(Math.exp(x)),
                                        new double[1],
                                        edges)
                                .integral(0);
    }

    abstract FirstExit exit();

    abstract AfterProgression afterProgression();

    /** Returns the law of the time from a progression at u to death or the horizon. */
    Marginal remainingLife(double u) {
        return OsGivenPfs.remainingLife(this, u, horizon - u);
    }

    /** Returns whether that is one law for all u, which is then worked out only once. */
    boolean sharesRemainingLife() {
        return false;
    }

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

    /** Takes the jumps in ascending order. */
    abstract double properExpectation(DoubleBinaryOperator g, double[] pfsJumps, double[] osJumps);

    abstract double properProductExpectation(DoubleUnaryOperator f, DoubleUnaryOperator g);

    /** Returns the probability of a tie before the horizon. */
    double earlyTies(boolean ofOs) {
        return 0;
    }

    abstract IllnessDeathLaw withHorizon(double limit);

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
        double s = Math.min(EndpointLaw.time(pfsTime), EndpointLaw.time(osTime));
        double alive = s < 0 || osTime >= horizon ? 0 : progressAndLive(0, s, osTime);
        return Range.PROBABILITY.clamp(1 - pfs.survival(s) - alive);
    }

    @Override
    public final double survival(double pfsTime, double osTime) {
        if (EndpointLaw.time(osTime) <= EndpointLaw.time(pfsTime)) {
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
        return expectation(g, new double[0], new double[0]);
    }

    @Override
    public final double expectation(DoubleBinaryOperator g, double[] pfsJumps, double[] osJumps) {
        os.require(0);
        return properExpectation(g, Hazards.merge(pfsJumps), Hazards.merge(osJumps));
    }

    @Override
    public final double pfsExpectation(DoubleUnaryOperator f) {
        return pfsExpectation(f, possible -> pfsMesh.get().roughEdges(possible));
    }

    @Override
    public final double smoothPfsExpectation(DoubleUnaryOperator f) {
        return pfsExpectation(f, possible -> new double[0]);
    }

    private double pfsExpectation(DoubleUnaryOperator f, Function<DoubleUnaryOperator, double[]> stops) {
        pfs.require(0);
        DoubleUnaryOperator possible =
                t -> !isContinuous() || t >= horizon || exit().hazard(t) > 0 ? f.applyAsDouble(t) : 0;
        return new MarkovLaw(new MarkovProcess(exit(), Hazard.zero(), atoms()), horizon)
                .exitExpectation(possible, stops.apply(possible));
    }

    @Override
    public final boolean isContinuous() {
        return atoms().size() == 0;
    }

    @Override
    public final Marginal osGivenPfs(double pfsTime) {
        return isContinuous()
                ? new OsGivenPfs(this, EndpointLaw.time(pfsTime))
                : JointDistribution.super.osGivenPfs(pfsTime);
    }

    @Override
    public final double osHazardGivenPfsAbove(double pfsTime, double osTime) {
        if (!isContinuous()) {
            return JointDistribution.super.osHazardGivenPfsAbove(pfsTime, osTime);
        }
        Refusal.INVALID_VALUE.unless(
                pfsTime >= 0 && osTime >= pfsTime && osTime > 0,
                "the times must have 0 <= PFS <= OS and OS > 0, not " + pfsTime + " and " + osTime);
        double left = survival(pfsTime, osTime);
        if (!(left > 0)) {
            throw new UndefinedException("nobody is left at that time, so there is no hazard");
        }
        return deathDensity(pfsTime, osTime) / left;
    }

    @Override
    public final double productExpectation(DoubleUnaryOperator f, DoubleUnaryOperator g) {
        os.require(0);
        return properProductExpectation(f, g);
    }

    @Override
    public final synchronized JointDistribution restrictedTo(double limit) {
        double smaller = Math.min(horizon, Laws.validHorizon(limit));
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

    /** Refuses a law under which some patients never die. */
    final void requireDeath() {
        os.require(0);
    }

    final boolean hasMoment(boolean ofOs, int order) {
        return isRestricted() || tail(ofOs).allows(order);
    }

    /** Returns P(endpoint ≥ horizon), or 0 without one. */
    final double atHorizon(boolean ofOs) {
        return isRestricted() ? (ofOs ? os : pfs).survival(Math.nextDown(horizon)) : 0;
    }

    /** Returns whether too few end before the horizon for the integrals to resolve; a ratio of such moments would be noise. */
    final boolean isConstant(boolean ofOs) {
        return 1 - atHorizon(ofOs) < LogTimeIntegral.NOISE;
    }

    /** Returns whether an endpoint has no finite moment of this order; for order 0, whether some never reach it. */
    public final boolean isInfinite(Endpoint endpoint, int order) {
        return !hasMoment(endpoint == Endpoint.OS, order);
    }

    /** Centring OS at the horizon keeps the digits of its variance when most patients outlive it. */
    final double osCentre() {
        return atHorizon(true) > 0.5 ? horizon : Math.min(scale(), horizon);
    }

    /** Returns a typical size of g, against which the error of its expectation is judged. */
    final double magnitude(DoubleBinaryOperator g) {
        return ErrorScale.of(g, scale(), horizon);
    }
}
