package org.idm.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.PostProgressionHazard;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LawTest {
    private static final Catalog CATALOG = Catalog.load();

    private static IllnessDeathModel model(String h01, String h02, String h12, Clock clock) {
        return CATALOG.model(ModelSpec.of(h01, h02, h12, clock));
    }

    private static double measure(String name, JointDistribution law) {
        return CATALOG.measure(name).value(law);
    }

    private static Hazard bare(Hazard hazard) {
        return Hazard.of(hazard::hazard, hazard::cumulativeHazard);
    }

    /** A light-tailed hazard of any family, whose times are of the order of the unit. */
    private static String randomHazard(SplittableRandom random, double unit) {
        double scale = unit * Math.exp(random.nextDouble(-1.5, 1.5));
        double shape = Math.exp(random.nextDouble(-0.8, 1));
        return switch (random.nextInt(9)) {
            case 0 -> "exponential(rate=" + 1 / scale + ")";
            case 1 -> "weibull(rate=" + Math.pow(scale, -shape) + ",shape=" + shape + ")";
            case 2 -> "gompertz(rate=" + 1 / scale + ",shape=" + shape / scale + ")";
            case 3 -> "lognormal(meanlog=" + Math.log(scale) + ",sdlog=" + 0.4 * shape + ")";
            case 4 -> "gamma(shape=" + shape + ",rate=" + 1 / scale + ")";
            case 5 -> "loglogistic(shape=" + (5 + shape) + ",scale=" + scale + ")";
            case 6 ->
                "gengamma(mu=" + Math.log(scale) + ",sigma=" + 0.3 * shape + ",q=" + random.nextDouble(-0.2, 2) + ")";
            case 7 ->
                "piecewise(cuts=[" + scale + "," + 2 * scale + "],rates=[" + shape / scale + ",0," + 1 / scale + "])";
            default ->
                "spline(knot_times=[" + scale / 3 + "," + scale + "," + 3 * scale + "],gamma0="
                        + -shape * Math.log(scale) + ",gamma1=" + shape + ",gamma2=-0.1)";
        };
    }

    private static IllnessDeathModel randomModel(long seed, double unit) {
        SplittableRandom random = new SplittableRandom(seed);
        return model(
                        randomHazard(random, unit),
                        randomHazard(random, 3 * unit),
                        randomHazard(random, unit),
                        random.nextBoolean() ? Clock.FORWARD : Clock.RESET)
                .withEntryEffect(random.nextInt(4) == 0 ? 0.3 / unit : 0);
    }

    /** The closed forms are those of docs/methods/measures.md. */
    @Property(seed = "1", tries = 100)
    void constantHazardsMatchTheClosedFormsOnBothClocks(@ForAll long seed, @ForAll Clock clock) {
        SplittableRandom random = new SplittableRandom(seed);
        double unit = Math.pow(10, random.nextDouble(-3, 9));
        double[] r = random.doubles(3, -3, 3).map(x -> Math.exp(x) / unit).toArray();
        JointDistribution law = ModelLaw.of(model(
                        "exponential(rate=" + r[0] + ")",
                        "exponential(rate=" + r[1] + ")",
                        "exponential(rate=" + r[2] + ")",
                        clock))
                .jointDistribution();
        double leaving = r[0] + r[1];
        assertEquals(r[2] / Math.sqrt(r[0] * r[0] + 2 * r[0] * r[1] + r[2] * r[2]), measure("pearson", law), 1e-8);
        assertEquals(1 - r[0] * (r[0] + 2 * r[1]) / (leaving * (leaving + r[2])), measure("kendall", law), 2e-8);
        double u = 0.7 / leaving;
        double v = 1.9 / leaving;
        double gap = r[2] - leaving;
        assertEquals(
                ((r[2] - r[1]) * Math.exp(-leaving * v) - r[0] * Math.exp(-r[2] * v)) / gap,
                law.os().survival(v),
                1e-8);
        assertEquals(
                1 - Math.exp(-leaving * u) - r[0] * (Math.exp(gap * u - r[2] * v) - Math.exp(-r[2] * v)) / gap,
                law.cdf(u, v),
                1e-8);
    }

    @Property(seed = "2", tries = 60)
    void theTimeUnitChangesNoMeasure(@ForAll long seed) {
        JointDistribution law = ModelLaw.of(randomModel(seed, 1)).jointDistribution();
        JointDistribution seconds = ModelLaw.of(randomModel(seed, 3e7)).jointDistribution();
        for (String name : List.of("pearson", "kendall")) {
            assertEquals(measure(name, law), measure(name, seconds), 1e-7);
            assertEquals(measure(name, law.restrictedTo(3)), measure(name, seconds.restrictedTo(9e7)), 1e-7);
        }
    }

    /** The reference follows the definition in small steps: leave state 0 within one, and then survive or not. */
    @Property(seed = "3", tries = 100)
    void probabilitiesFollowTheirDefinition(@ForAll long seed) {
        IllnessDeathModel model = randomModel(seed, 1);
        ModelLaw law = ModelLaw.of(model);
        JointDistribution joint = law.jointDistribution();
        double s = joint.pfs().quantile(0.3);
        double middle = joint.pfs().quantile(0.6);
        double t = joint.pfs().quantile(0.9);
        double[] ends = stateShares(model, s, t, t);
        for (int state = 0; state < 3; state++) {
            assertEquals(ends[state], law.transitionProbability(0, state, s, t), 2e-5);
        }
        double[] early = stateShares(model, s, middle, t);
        assertEquals(0.7 * early[2], joint.cdf(middle, t) - joint.cdf(s, t), 2e-5);
        assertEquals(0.7 * (ends[0] + ends[1]), joint.survival(s, t), 2e-5);
    }

    /** Of those in state 0 at s: who is still there at the end, and who has left by then and is alive or dead at t. */
    private static double[] stateShares(IllnessDeathModel model, double s, double end, double t) {
        Hazard h01 = model.hazard(Transition.PROGRESSION);
        Hazard h02 = model.hazard(Transition.DIRECT_DEATH);
        Hazard h12 = model.hazard(Transition.DEATH_AFTER_PROGRESSION);
        double[] shares = {1, 0, 0};
        double step = (end - s) / 5000;
        for (int i = 0; i < 5000; i++) {
            double u = s + (i + 0.5) * step;
            double first = h01.cumulativeHazard(u + step / 2) - h01.cumulativeHazard(u - step / 2);
            double both = first + h02.cumulativeHazard(u + step / 2) - h02.cumulativeHazard(u - step / 2);
            double third = model.clock() == Clock.RESET
                    ? h12.cumulativeHazard(t - u)
                    : h12.cumulativeHazard(t) - h12.cumulativeHazard(u);
            double leaving = -shares[0] * Math.expm1(-both);
            double alive = both > 0 ? leaving * first / both * Math.exp(-third * Math.exp(model.entryEffect() * u)) : 0;
            shares[0] -= leaving;
            shares[1] += alive;
            shares[2] += leaving - alive;
        }
        return shares;
    }

    @Property(seed = "4", tries = 30)
    void quadratureAgreesWithALargeSample(@ForAll long seed) {
        IllnessDeathModel model = randomModel(seed, 1);
        JointDistribution law = ModelLaw.of(model).jointDistribution();
        PathSampler sampler = PathSampler.of(model);
        SplittableRandom random = new SplittableRandom(seed);
        List<Patient> sample = Stream.generate(() -> sampler.draw(random, Double.POSITIVE_INFINITY))
                .limit(40_000)
                .toList();
        for (double p : new double[] {0.2, 0.5, 0.8}) {
            double s = law.pfs().quantile(p);
            double t = law.os().quantile(p);
            // Four standard errors of a share are at most 0.01.
            assertEquals(p, sample.stream().filter(patient -> patient.os() <= t).count() / 4e4, 0.01);
            assertEquals(
                    law.cdf(s, t),
                    sample.stream()
                                    .filter(patient -> patient.pfs() <= s && patient.os() <= t)
                                    .count()
                            / 4e4,
                    0.01);
        }
        assertEquals(
                measure("kendall", law),
                IntStream.range(1, sample.size())
                        .mapToDouble(i -> Math.signum((sample.get(i).pfs()
                                        - sample.get(i - 1).pfs())
                                * (sample.get(i).os() - sample.get(i - 1).os())))
                        .average()
                        .orElseThrow(),
                0.025);
    }

    /**
     * On the reset clock τ = 1 − 4∫(c1(x)·q(x) + c2(x)·S12(x)) dx, where cj(x) = ∫f01(r)·f0j(r + x) dr and q(x) =
     * ∫f12(d)·S12(d + x) dd. The trapezoid rule in log time is exact to rounding for these smooth integrands.
     */
    @Property(seed = "6", tries = 5)
    void kendallOnTheResetClockIsAnIntegralOfLags(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String[] hazards = Stream.generate(
                        () -> "weibull(rate=" + random.nextDouble(0.3, 2) + ",shape=" + random.nextDouble(0.8, 2) + ")")
                .limit(3)
                .toArray(String[]::new);
        Hazard[] h = Arrays.stream(hazards).map(CATALOG::hazard).toArray(Hazard[]::new);
        ToDoubleFunction<DoubleUnaryOperator> integral = f -> IntStream.range(-200, 40)
                .mapToDouble(i -> Math.exp(0.15 * i))
                .map(t -> 0.15 * t * f.applyAsDouble(t))
                .sum();
        DoubleUnaryOperator free = t -> Math.exp(-h[0].cumulativeHazard(t) - h[1].cumulativeHazard(t));
        DoubleUnaryOperator alive = t -> Math.exp(-h[2].cumulativeHazard(t));
        double discordant = integral.applyAsDouble(x -> {
            double q =
                    integral.applyAsDouble(d -> h[2].hazard(d) * alive.applyAsDouble(d) * alive.applyAsDouble(d + x));
            return integral.applyAsDouble(r -> h[0].hazard(r)
                    * free.applyAsDouble(r)
                    * free.applyAsDouble(r + x)
                    * (h[0].hazard(r + x) * q + h[1].hazard(r + x) * alive.applyAsDouble(x)));
        });
        assertEquals(
                1 - 4 * discordant,
                measure(
                        "kendall",
                        ModelLaw.of(model(hazards[0], hazards[1], hazards[2], Clock.RESET))
                                .jointDistribution()),
                1e-7);
    }

    /** Pearson on both clocks, and Kendall on the forward one, have integrals that share no formula with the general one. */
    @Property(seed = "5", tries = 40)
    void aCallersHazardGivesTheLawOfItsClock(@ForAll long seed) {
        IllnessDeathModel model = randomModel(seed, 1).withEntryEffect(0);
        Hazard h12 = model.hazard(Transition.DEATH_AFTER_PROGRESSION);
        double shift = model.clock() == Clock.FORWARD ? 1 : 0;
        JointDistribution general = ModelLaw.of(
                        model.hazard(Transition.PROGRESSION),
                        model.hazard(Transition.DIRECT_DEATH),
                        new PostProgressionHazard() {
                            @Override
                            public double hazard(double u, double elapsed) {
                                return h12.hazard(shift * u + elapsed);
                            }

                            @Override
                            public OptionalDouble cumulativeHazard(double u, double elapsed) {
                                double before = h12.cumulativeHazard(shift * u);
                                return before > 1e4
                                        ? OptionalDouble.empty()
                                        : OptionalDouble.of(
                                                Math.max(0, h12.cumulativeHazard(shift * u + elapsed) - before));
                            }
                        })
                .jointDistribution();
        JointDistribution specialised = ModelLaw.of(model).jointDistribution();
        if (model.clock() == Clock.FORWARD) {
            assertEquals(measure("kendall", specialised), measure("kendall", general), 1e-7);
        }
        assertEquals(measure("pearson", specialised), measure("pearson", general), 1e-7);
    }

    @Test
    void aCallersHazardNeedsNoIntegral() {
        IllnessDeathModel model = model(
                        "weibull(rate=0.57,shape=1.5)", "exponential(rate=0.1)", "weibull(rate=1,shape=2)", Clock.RESET)
                .withEntryEffect(0.2);
        ModelLaw general = ModelLaw.of(
                model.hazard(Transition.PROGRESSION),
                model.hazard(Transition.DIRECT_DEATH),
                (u, elapsed) -> 2 * elapsed * Math.exp(0.2 * u));
        assertEquals(Math.exp(-0.25 * Math.exp(0.2)), general.survivalAfterProgression(1, 1.5), 1e-9);
        assertEquals(
                ModelLaw.of(model).transitionProbability(1, 2, 1, 2), general.transitionProbability(1, 2, 1, 2), 1e-8);
    }

    /** E[PFS·OS] is the integral of P(PFS·OS > t), as in section 2.5 of the paper. */
    @ParameterizedTest
    @EnumSource(Clock.class)
    void theProductFormulaGivesTheSameCorrelation(Clock clock) {
        ModelLaw law = ModelLaw.of(model(
                "weibull(rate=0.57,shape=1.5)",
                "weibull(rate=0.065,shape=0.5)",
                "weibull(rate=1.1,shape=0.85)",
                clock));
        double product = IntStream.range(-250, 80)
                .mapToDouble(i -> Math.exp(0.1 * i))
                .map(t -> 0.1 * t * law.productSurvival(t))
                .sum();
        JointDistribution joint = law.jointDistribution();
        assertEquals(
                measure("pearson", joint),
                (product - joint.pfs().mean() * joint.os().mean())
                        / Math.sqrt(joint.pfs().variance() * joint.os().variance()),
                1e-7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "loglogistic(shape=1.6,scale=2)|no finite variance",
                "loglogistic(shape=2,scale=2)|no finite variance",
                "gompertz(rate=0.5,shape=-0.4)|never die"
            })
    void aFamilyWithoutATailIndexIsFoundOut(String h12, String reason) {
        for (Clock clock : Clock.values()) {
            JointDistribution law = ModelLaw.of(IllnessDeathModel.of(
                            CATALOG.hazard("exponential(rate=1)"), Hazard.zero(), bare(CATALOG.hazard(h12)), clock))
                    .jointDistribution();
            String message =
                    assertThrows(UndefinedException.class, law::covariance).getMessage();
            assertTrue(message.contains(reason) && message.endsWith("; use withHorizon"), message);
            assertTrue(law.restrictedTo(3).covariance() > 0);
        }
    }

    /** The log-logistic has E[T²] = scale²·b / sin b with b = 2π / shape, and E[T] likewise with half that b. */
    @Test
    void aBarelyFiniteVarianceIsNotTruncated() {
        double b = 2 * Math.PI / 2.1;
        Marginal os = ModelLaw.of(IllnessDeathModel.of(
                        Hazard.zero(),
                        bare(CATALOG.hazard("loglogistic(shape=2.1,scale=1)")),
                        Hazard.zero(),
                        Clock.FORWARD))
                .jointDistribution()
                .os();
        assertEquals(b / Math.sin(b) - Math.pow(b / 2 / Math.sin(b / 2), 2), os.variance(), 1e-6);
    }

    @ParameterizedTest
    @EnumSource(Clock.class)
    void anUndeclaredJumpChangesNothing(Clock clock) {
        Hazard steps = CATALOG.hazard("piecewise(cuts=[0.8],rates=[0.3,1.1])");
        Hazard death = CATALOG.hazard("exponential(rate=0.1)");
        assertEquals(
                measure(
                        "kendall",
                        ModelLaw.of(IllnessDeathModel.of(steps, death, steps, clock))
                                .jointDistribution()),
                measure(
                        "kendall",
                        ModelLaw.of(IllnessDeathModel.of(bare(steps), death, bare(steps), clock))
                                .jointDistribution()),
                1e-7);
    }

    /** Progression starts so late that its hazard underflows in the first panels, but not in the first attempt at one. */
    @Test
    void aLateStartOfProgressionConverges() {
        IllnessDeathModel model = model(
                "gengamma(mu=6.49919,sigma=2.10104,q=-1.57487)",
                "gengamma(mu=10.69067,sigma=1.05725,q=0.99429)",
                "gengamma(mu=5.85724,sigma=1.20154,q=0.48299)",
                Clock.FORWARD);
        assertEquals(
                measure("pearson", ModelLaw.of(model.withEntryEffect(1e-30)).jointDistribution()),
                measure("pearson", ModelLaw.of(model).jointDistribution()),
                1e-7);
    }

    /** Here 1e-42 of the patients die before the horizon. */
    @ParameterizedTest
    @EnumSource(Clock.class)
    void aHorizonBeforeAllEventsGivesNoCorrelation(Clock clock) {
        JointDistribution law = ModelLaw.of(model("none", "lognormal(meanlog=0.12,sdlog=0.063)", "none", clock))
                .jointDistribution()
                .restrictedTo(0.5);
        for (String name : List.of("pearson", "kendall", "spearman")) {
            assertThrows(UndefinedException.class, () -> measure(name, law));
        }
    }

    /** A late progression multiplies 1→2 by many powers of ten, and with it the rounding of H12. The value is from two nested calls of R's integrate. */
    @Test
    void aLargeEntryEffectKeepsItsMean() {
        JointDistribution law = ModelLaw.of(Catalog.load()
                        .model(ModelSpec.of(
                                "lognormal(meanlog=8.15,sdlog=2.2)",
                                "exponential(rate=2e-5)",
                                "lognormal(meanlog=3.5,sdlog=1.8)",
                                Clock.FORWARD))
                        .withEntryEffect(5.8e-4))
                .jointDistribution();
        assertEquals(10330.1695417, law.os().mean(), 1e-3);
    }

    /** Survival underflows here while t²·S(t) still counts. The log-logistic's moments are scale^k·(kπ / shape) / sin(kπ / shape). */
    @ParameterizedTest
    @CsvSource({"300,2.003", "10,2.01", "300,2.025"})
    void aVarianceThatBarelyExistsKeepsItsTail(double scale, double shape) {
        double angle = Math.PI / shape;
        double exact = scale * scale * (2 * angle / Math.sin(2 * angle) - Math.pow(angle / Math.sin(angle), 2));
        assertEquals(
                exact,
                ModelLaw.of(Catalog.load()
                                .model(ModelSpec.of(
                                        "loglogistic(scale=" + scale + ",shape=" + shape + ")",
                                        "none",
                                        "exponential(rate=1)",
                                        Clock.FORWARD)))
                        .jointDistribution()
                        .pfs()
                        .variance(),
                1e-7 * exact);
    }

    /** Where 1→2 has such a tail on the forward clock. The value is from R's integrate. */
    @Test
    void soDoesThatOfALifeAfterProgression() {
        assertEquals(
                119.781030,
                Math.sqrt(ModelLaw.of(Catalog.load()
                                .model(ModelSpec.of(
                                        "exponential(rate=0.1)",
                                        "none",
                                        "loglogistic(scale=10,shape=2.04)",
                                        Clock.FORWARD)))
                        .jointDistribution()
                        .os()
                        .variance()),
                2e-6);
    }

    /**
     * The variance comes from the 1e-54 who progress near 950,000, and then live for about (E / (rate·exp(β·u)))^(1 / shape) with an exponential E.
     * The value is R's sum of that life's second moment over a fine grid of u.
     */
    @ParameterizedTest
    @EnumSource(Clock.class)
    void aVarianceFromTheLatestProgressionsIsFound(Clock clock) {
        JointDistribution law = ModelLaw.of(Catalog.load()
                        .model(ModelSpec.of(
                                "weibull(rate=0.00558644151734643,shape=0.5827421700264487)",
                                "weibull(rate=7.591024076048653e-7,shape=1.3584212189273495)",
                                "weibull(rate=0.02326381587773569,shape=0.717781602167428)",
                                clock))
                        .withEntryEffect(-5.4975940272599556E-5))
                .jointDistribution();
        assertEquals(1.144170887e9, Math.sqrt(law.os().variance()), 100);
    }
}
