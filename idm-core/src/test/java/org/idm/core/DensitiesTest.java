package org.idm.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.CurveMeasure;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.ModelSpec;
import org.idm.api.UndefinedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Densities, hazards and the two curves: against the closed forms of constant hazards, differences of the law, and simulation. */
class DensitiesTest {
    private static final Catalog CATALOG = Catalog.load();

    private static IllnessDeathModel constant(Clock clock) {
        return CATALOG.model(ModelSpec.of("exponential(rate=3)", "exponential(rate=1)", "exponential(rate=2)", clock));
    }

    private static JointDistribution law(IllnessDeathModel model) {
        return ModelLaw.of(model).jointDistribution();
    }

    private static double curve(String name, JointDistribution law, double s, double t) {
        return ((CurveMeasure) CATALOG.measure(name)).value(law, s, t);
    }

    @ParameterizedTest
    @EnumSource(Clock.class)
    void constantHazardsHaveClosedForms(Clock clock) {
        JointDistribution law = law(constant(clock));
        assertEquals(3 * Math.exp(-4 * 0.2) * 2 * Math.exp(-2 * 0.3), law.density(0.2, 0.5), 1e-9);
        assertEquals(Math.exp(-4 * 0.2), law.diagonalDensity(0.2), 1e-9);
        assertEquals(4, law.pfs().hazard(0.7), 1e-9);
        assertEquals(0, law.restrictedTo(0.4).density(0.2, 0.5));
        // From state 0, survival is 1.5·exp(−2t) − 0.5·exp(−4t).
        double living = 1.5 * Math.exp(-0.6) - 0.5 * Math.exp(-1.2);
        assertEquals(2 * living / (3 * Math.exp(-0.6) - 2 * Math.exp(-1.2)), curve("cross-ratio", law, 0.2, 0.5), 1e-8);
        // Among the progressed, the time of progression tells nothing, so the marker has two values.
        double free = Math.exp(-0.8);
        double progressed = 1.5 * (Math.exp(-0.4) - free);
        double sensitivity = progressed * -Math.expm1(-0.6) / (progressed * -Math.expm1(-0.6) + free * (1 - living));
        double specificity = free * living / (free * living + progressed * Math.exp(-0.6));
        assertEquals((sensitivity + specificity) / 2, curve("auc", law, 0.2, 0.5), 1e-8);
    }

    @ParameterizedTest
    @CsvSource({"RESET, 0, 0", "FORWARD, 0, 0", "RESET, -0.3, 1.5", "FORWARD, 0.2, 0"})
    void theCurvesAreThoseOfTheLawAndOfItsPatients(Clock clock, double beta, double variance) {
        IllnessDeathModel model = CATALOG.model(ModelSpec.of(
                        "weibull(rate=0.5,shape=1.4)",
                        "weibull(rate=0.1,shape=0.8)",
                        "weibull(rate=0.7,shape=0.7)",
                        clock)
                .withEntryEffect(beta)
                .withFrailty(variance));
        JointDistribution law = law(model);
        double step = 2e-3;
        DoubleBinaryOperator near = (s, t) -> law.survival(1 + s * step, 2 + t * step);
        double both = near.applyAsDouble(1, 1)
                - near.applyAsDouble(1, -1)
                - near.applyAsDouble(-1, 1)
                + near.applyAsDouble(-1, -1);
        assertEquals(both / (4 * step * step), law.density(1, 2), 1e-5);
        assertEquals(
                both
                        * law.survival(1, 2)
                        / (near.applyAsDouble(1, 0) - near.applyAsDouble(-1, 0))
                        / (near.applyAsDouble(0, 1) - near.applyAsDouble(0, -1)),
                curve("cross-ratio", law, 1, 2),
                1e-4);
        PathSampler sampler = PathSampler.of(model);
        SplittableRandom random = new SplittableRandom(1);
        Map<Boolean, List<Double>> markers = Stream.generate(() -> sampler.draw(random, 3))
                .limit(300_000)
                .filter(patient -> patient.os() > 1)
                .collect(Collectors.partitioningBy(
                        patient -> patient.os() <= 2,
                        Collectors.mapping(patient -> Math.min(1, patient.pfs()), Collectors.toList())));
        assertEquals(
                IntStream.range(0, 30_000)
                        .mapToDouble(i -> (1
                                        + Math.signum(markers.get(false).get(i)
                                                - markers.get(true).get(i)))
                                / 2)
                        .average()
                        .orElseThrow(),
                curve("auc", law, 1, 2),
                0.007);
    }

    @Test
    void theLastInstantBeforeAHorizonIsBeforeIt() {
        JointDistribution law = law(constant(Clock.FORWARD)).restrictedTo(1);
        assertEquals(
                1.5 * Math.exp(-2) - 0.5 * Math.exp(-4),
                law.pfsExpectation(u -> law.osGivenPfs(u).survival(Math.nextDown(1.0))),
                1e-8);
    }

    @ParameterizedTest
    @EnumSource(Clock.class)
    void aTimeOnACutStaysOnItsSide(Clock clock) {
        ModelSpec spec = ModelSpec.of(
                "exponential(rate=0.1)", "exponential(rate=0.02)", "piecewise(cuts=[0.9],rates=[0.1,0.6])", clock);
        for (ModelSpec model : List.of(spec, spec.withFrailty(0.5))) {
            JointDistribution law = law(CATALOG.model(model));
            for (int tenths = 1; tenths < 9; tenths++) {
                double s = tenths / 10.0;
                double t = clock == Clock.RESET ? (tenths + 9) / 10.0 : 0.9;
                // A piece holds up to and with its cut, so the value is the limit from the left.
                assertEquals(
                        curve("cross-ratio", law, s, t - 1e-7),
                        curve("cross-ratio", law, s, t),
                        1e-4,
                        model + " at " + s);
            }
        }
    }

    @Test
    void aCrossRatioNeedsAProgressionAtItsTime() {
        JointDistribution law =
                law(CATALOG.model(ModelSpec.of("none", "exponential(rate=0.1)", "exponential(rate=1)", Clock.FORWARD)));
        assertEquals(
                "nobody progresses at s and lives until t",
                assertThrows(UndefinedException.class, () -> curve("cross-ratio", law, 2, 3))
                        .getMessage());
    }
}
