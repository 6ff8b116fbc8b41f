package org.idm.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.idm.api.Clock;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.ModelSpec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expectations of functions with jumps, against the joint distribution function, which integrates no such function. */
class ExpectationTest {
    private static JointDistribution law(Clock clock, String h01, double beta) {
        return ModelLaw.of(Catalog.load()
                        .model(ModelSpec.of(h01, "weibull(rate=0.065,shape=0.5)", "weibull(rate=1.1,shape=0.85)", clock)
                                .withEntryEffect(beta)))
                .jointDistribution();
    }

    private static JointDistribution randomLaw(SplittableRandom random, Clock clock) {
        JointDistribution law = law(
                clock,
                List.of(
                                "weibull(rate=0.57,shape=1.5)",
                                "lognormal(meanlog=0,sdlog=1.5)",
                                "piecewise(cuts=[0.5,1],rates=[0.2,2,0.5])",
                                "weibull(rate=1,shape=12)")
                        .get(random.nextInt(4)),
                random.nextInt(4) == 0 ? 0.2 : 0);
        return random.nextInt(3) == 0 ? law.restrictedTo(law.os().quantile(0.995)) : law;
    }

    private record Bin(double from, double to) implements DoubleUnaryOperator {
        static Bin of(Marginal endpoint, double start, double share) {
            return new Bin(endpoint.quantile(start), endpoint.quantile(start + share));
        }

        @Override
        public double applyAsDouble(double t) {
            return t > from && t <= to ? 1 : 0;
        }
    }

    @Property(seed = "1", tries = 8)
    void aBinOfOnePercentIsResolved(@ForAll long seed, @ForAll Clock clock) {
        SplittableRandom random = new SplittableRandom(seed);
        JointDistribution law = randomLaw(random, clock);
        Bin pfs = Bin.of(law.pfs(), random.nextDouble(0.001, 0.98), 0.01);
        Bin os = Bin.of(law.os(), random.nextDouble(0.001, 0.98), 0.01);
        assertEquals(0.01, law.productExpectation(pfs, t -> 1), 1e-7);
        assertEquals(0.01, law.productExpectation(t -> 1, os), 1e-7);
        assertEquals(0.01, law.expectation((x, y) -> pfs.applyAsDouble(x)), 1e-7);
        assertEquals(0.01, law.expectation((x, y) -> os.applyAsDouble(y)), 1e-7);
    }

    @Property(seed = "2", tries = 4)
    void aCellIsResolved(@ForAll long seed, @ForAll Clock clock) {
        SplittableRandom random = new SplittableRandom(seed);
        JointDistribution law = randomLaw(random, clock);
        double start = random.nextDouble(0.01, 0.9);
        Bin pfs = Bin.of(law.pfs(), start, 0.02);
        Bin os = Bin.of(law.os(), start, 0.02);
        double cell = law.cdf(pfs.to, os.to)
                - law.cdf(pfs.from, os.to)
                - law.cdf(pfs.to, os.from)
                + law.cdf(pfs.from, os.from);
        assertEquals(cell, law.productExpectation(pfs, os), 1e-7);
        assertEquals(cell, law.expectation((x, y) -> pfs.applyAsDouble(x) * os.applyAsDouble(y)), 1e-7);
    }

    /**
     * Constant hazards of 1 for progression and 1·exp(β·u) for death. A pair with progressions at u and u + x is concordant
     * unless the first outlives x, and then with the chance of its own hazard over the sum; that leaves a double integral.
     */
    @ParameterizedTest
    @ValueSource(doubles = {-0.5, -5, -200})
    void kendallExistsUnderAnyNegativeEntryEffect(double beta) {
        double discordant = 0;
        for (double a = -25; a < 4; a += 0.02) {
            for (double b = -25; b < 4; b += 0.02) {
                double u = Math.exp(a);
                double x = Math.exp(b);
                discordant +=
                        0.02 * 0.02 * u * x * Math.exp(-2 * u - x - x * Math.exp(beta * u)) / (1 + Math.exp(-beta * x));
            }
        }
        for (Clock clock : Clock.values()) {
            assertEquals(
                    1 - 4 * discordant,
                    ModelLaw.of(Catalog.load()
                                    .model(ModelSpec.of("exponential(rate=1)", "none", "exponential(rate=1)", clock)
                                            .withEntryEffect(beta)))
                            .jointDistribution()
                            .concordance(),
                    1e-7);
        }
    }
}
