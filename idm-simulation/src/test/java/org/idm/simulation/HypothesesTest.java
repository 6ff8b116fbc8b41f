package org.idm.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.idm.api.Clock;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Quantity;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Designs with several arms, strata, delays, margins and a graph. */
class HypothesesTest {
    private static final Analysis ANALYSIS = Analysis.of(Catalog.load());
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final double LEVEL = 0.1;

    /** Progression leaves the hazard of death as it is, so both endpoints have proportional hazards. */
    private static final ModelSpec HAZARDS =
            ModelSpec.of("exponential(rate=0.1)", "exponential(rate=0.05)", "exponential(rate=0.05)", Clock.FORWARD);

    private static final Arm CONTROL = Arm.of("control", HAZARDS);

    private static Arm arm(String name, double ratio) {
        Arm arm = Arm.of(name, HAZARDS);
        for (Transition transition : Transition.values()) {
            arm = arm.withHazardRatio(transition, ratio);
        }
        return arm;
    }

    private static Look deaths(int count) {
        return Look.of().withOsEvents(count);
    }

    private static Results power(TrialDesign design, int trials) {
        return Simulation.of(ANALYSIS, design).power(trials);
    }

    private static double value(Results results, String name) {
        return value(results, Trial.ALL, Quantity.of(name));
    }

    private static double value(Results results, String group, Quantity quantity) {
        return results.row(group, null, quantity).orElseThrow().estimate().orElseThrow();
    }

    private static double threeErrors(double chance, int trials) {
        return 3 * Math.sqrt(chance * (1 - chance) / trials);
    }

    /** Holm's procedure on two arms, with two looks. */
    private static TrialDesign holm(double ratioOfA) {
        return TrialDesign.of(240, CONTROL, arm("a", ratioOfA), arm("b", 1))
                .withAccrual(12)
                .withLooks(deaths(80), deaths(160))
                .withHypotheses(
                        Hypothesis.ofOs("A", "a", SequentialTest.of(LEVEL / 2)).withPass("B", 1),
                        Hypothesis.ofOs("B", "b", SequentialTest.of(LEVEL / 2)).withPass("A", 1));
    }

    @Test
    void underTheGlobalNullTheErrorIsThatOfTwoTestsWithASharedControl() {
        // Two normal statistics with correlation 1/2 pass z(0.95) with a chance of 0.0878 (SciPy).
        Results results = power(holm(1).withLooks(deaths(160)), 6000);
        assertEquals(0.0878, value(results, "familywise_error"), threeErrors(LEVEL, 6000));
        assertEquals(0.0878, value(results, "power_any"), threeErrors(LEVEL, 6000));
    }

    @Test
    void withOneHypothesisFalseTheTrueOneHasTheWholeLevelAndNoMore() {
        Results results = power(holm(0.3), 6000);
        assertEquals(1, value(results, "power[A]"), 0.002);
        assertEquals(LEVEL, value(results, "power[B]"), threeErrors(LEVEL, 6000));
    }

    @Test
    void aGraphOfTheTwoEndpointsIsTheSameAsTheirTests() {
        TrialDesign plain = TrialDesign.of(200, CONTROL, arm("new", 0.7))
                .withAccrual(12)
                .withLooks(Look.of().withPfsEvents(120), deaths(120));
        SequentialTest pfs = SequentialTest.of(0.005).withLooks(1);
        SequentialTest os = SequentialTest.of(0.02);
        Results tests = power(plain.withPfsTest(pfs.withAlphaPassed(true)).withOsTest(os.withAlphaPassed(true)), 500);
        Results graph = power(
                plain.withHypotheses(
                        Hypothesis.ofPfs("P", "new", pfs).withPass("O", 1),
                        Hypothesis.ofOs("O", "new", os).withPass("P", 1)),
                500);
        Map.of(
                        "power_pfs",
                        "power[P]",
                        "power_os",
                        "power[O]",
                        "power_both",
                        "power_all",
                        "expected_duration",
                        "expected_duration")
                .forEach((ofTests, ofGraph) -> assertEquals(value(tests, ofTests), value(graph, ofGraph), ofGraph));
    }

    @ParameterizedTest
    @ValueSource(strings = {"logrank", "logrank(rho=0,gamma=1)", "maxcombo"})
    void everyTestKeepsItsLevelInAStratumWhoseHazardsDiffer(String test) {
        TrialDesign design = TrialDesign.of(300, CONTROL, arm("new", 1))
                .withAccrual(12)
                .withStrata(
                        Stratum.of("low", 0.3),
                        Stratum.of("high", 0.4).withHazardRatio(Transition.PROGRESSION, 3),
                        Stratum.of("other", 0.3).withHazardRatio("new", Transition.PROGRESSION, 0.2))
                .withLooks(Look.of().withPfsEvents(160).withStrata("low", "high"))
                .withHypotheses(Hypothesis.ofPfs("H", "new", SequentialTest.of(LEVEL))
                        .withStrata("low", "high")
                        .withTest(test));
        Results results = power(design, 3000);
        assertEquals(160, value(results, "events[H,1]"));
        assertEquals(LEVEL, value(results, "power[H]"), threeErrors(LEVEL, 3000));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.3})
    void aMarginHasSchoenfeldsPower(double ratio) {
        TrialDesign design = TrialDesign.of(400, CONTROL, arm("new", ratio))
                .withLooks(deaths(240))
                .withHypotheses(
                        Hypothesis.ofOs("H", "new", SequentialTest.of(LEVEL)).withMargin(1.3));
        double expected = NORMAL.cumulativeProbability(
                Math.log(1.3 / ratio) * Math.sqrt(60) + NORMAL.inverseCumulativeProbability(LEVEL));
        assertEquals(expected, value(power(design, 3000), "power[H]"), threeErrors(expected, 3000));
    }

    @Test
    void aDelayLeavesTheHazardsAloneUntilItEnds() {
        TrialDesign design = TrialDesign.of(100, CONTROL, arm("new", 0.5).withDelay(4))
                .withLooks(deaths(50))
                .withOsTest(SequentialTest.of(0.025));
        Results results = Simulation.of(ANALYSIS.withTimes(3, 5), design).power(10);
        assertEquals(1, value(results, Trial.ALL, Quantity.of("hr_os", 3)), 1e-7);
        assertEquals(0.5, value(results, Trial.ALL, Quantity.of("hr_os", 5)), 1e-7);
        assertEquals(4 + (Math.log(2) - 0.2) / 0.025, value(results, "new", Quantity.of("median_os")), 1e-5);
    }

    @Test
    void anyEffectsWithinReachAreMet() {
        SplittableRandom random = new SplittableRandom(7);
        for (int i = 0; i < 8; i++) {
            double pfs = random.nextDouble(0.5, 1);
            double os = pfs + random.nextDouble(-0.05, 0.1);
            double until = random.nextDouble(20, 60);
            Arm control = Arm.of(
                    "control",
                    ModelSpec.of(
                            "weibull(rate=0.1,shape=" + random.nextDouble(0.8, 1.3) + ")",
                            "exponential(rate=0.01)",
                            "weibull(rate=0.08,shape=0.9)",
                            i % 2 == 0 ? Clock.RESET : Clock.FORWARD));
            TrialDesign design = TrialDesign.of(40, control, Arm.of("new", control, Effects.of(pfs, os, until)))
                    .withLooks(deaths(20))
                    .withOsTest(SequentialTest.of(0.025));
            Results results = Simulation.of(ANALYSIS.withHorizon(until), design).power(2);
            assertEquals(os, value(results, Trial.ALL, Quantity.of("average_hr_os", until)), 1e-7);
            assertEquals(pfs, value(results, Trial.ALL, Quantity.of("average_hr_pfs", until)), 1e-7);
        }
    }

    @Test
    void patientsPerTimeStayWhateverTheSize() {
        TrialDesign design = TrialDesign.of(200, CONTROL, arm("new", 1))
                .withAccrualPerTime(new double[] {5, Double.POSITIVE_INFINITY}, new double[] {4, 10})
                .withLooks(Look.of().withNotAfter(15))
                .withOsTest(SequentialTest.of(0.025));
        for (int patients : new int[] {200, 500}) {
            assertEquals(5 * 4 + 10 * 10, value(power(design.withPatients(patients), 500), "look_patients[1]"), 1.5);
        }
    }

    @Test
    void schoenfeldsCountHasThePassedAlpha() {
        TrialDesign design = TrialDesign.of(400, CONTROL, arm("new", 0.7).withHazardRatio(Transition.PROGRESSION, 0.3))
                .withLooks(deaths(200))
                .withPfsTest(SequentialTest.of(0.024).withAlphaPassed(true))
                .withOsTest(SequentialTest.of(0.001));
        assertEquals(
                4
                        * Math.pow(
                                (NORMAL.inverseCumulativeProbability(0.975) + NORMAL.inverseCumulativeProbability(0.8))
                                        / Math.log(0.7),
                                2),
                value(
                        Simulation.of(ANALYSIS, design)
                                .solve(Sizing.ofOsEvents(0.8), 200)
                                .results(),
                        "schoenfeld_os_events"),
                1e-3);
    }

    @Test
    void futilityAtTheLastLookIsNoted() {
        Function<Look[], Boolean> noted = looks -> power(holm(1).withLooks(looks), 5).notes().stream()
                .anyMatch(note -> note.code().equals("futility-unused"));
        assertTrue(noted.apply(new Look[] {deaths(80), deaths(160).withOsFutility(1)}));
        assertFalse(noted.apply(new Look[] {deaths(80).withOsFutility(1), deaths(160)}));
    }

    @Test
    void aSizeServesTheHypothesisThatIsNamed() {
        Simulation simulation = Simulation.of(ANALYSIS, holm(0.6));
        assertEquals(
                0.8,
                value(
                        simulation
                                .solve(Sizing.ofPatients(0.8).withGoalOf("A"), 400)
                                .results(),
                        "power[A]"),
                0.02);
        assertThrows(InvalidInputException.class, () -> simulation.solve(Sizing.ofPatients(0.8), 400));
    }

    @Test
    void aStratifiedTestHasTheRatioWithinItsStrata() {
        TrialDesign design = TrialDesign.of(300, CONTROL, arm("new", 0.65))
                .withStrata(
                        Stratum.of("slow", 0.5), Stratum.of("quick", 0.5).withHazardRatio(Transition.PROGRESSION, 6))
                .withLooks(
                        Look.of().withPfsEvents(200),
                        Look.of().withPfsEvents(120).withStrata("slow"))
                .withHypotheses(Hypothesis.ofPfs("H", "new", SequentialTest.of(0.025)));
        Results results = Simulation.of(ANALYSIS, design)
                .solve(Sizing.ofPfsEvents(0.9).withGoalOf("H"), 200)
                .results();
        assertEquals(0.65, value(results, "average_hr[H]"), 1e-7);
        assertTrue(
                value(results, "required_pfs_events") < 0.6 * value(results, "events[H,2]"),
                "the count is the last look's, in its own stratum");
    }

    @Test
    void effectsUnderAFrailtyAreNotTheRatioOfPfs() {
        Function<Arm, Boolean> noted = control -> power(
                        TrialDesign.of(40, control, Arm.of("new", control, Effects.of(0.65, 0.8, 36)))
                                .withLooks(deaths(20))
                                .withOsTest(SequentialTest.of(0.025)),
                        2)
                .notes()
                .stream()
                .anyMatch(note -> note.code().equals("effects-in-doubt"));
        assertTrue(noted.apply(Arm.of("control", HAZARDS.withFrailty(1))));
        assertFalse(noted.apply(CONTROL));
    }

    @Test
    void patientsWhoCannotEnterByTheLastLookAreNoAnswer() {
        TrialDesign design = TrialDesign.of(900, CONTROL, arm("new", 0.8))
                .withAccrualPerTime(new double[] {Double.POSITIVE_INFINITY}, new double[] {10})
                .withLooks(Look.of().withNotAfter(24))
                .withOsTest(SequentialTest.of(0.025));
        assertTrue(
                power(design, 5).notes().stream().anyMatch(note -> note.code().equals("accrual-unfinished")));
        assertTrue(assertThrows(
                        InvalidInputException.class,
                        () -> Simulation.of(ANALYSIS, design).solve(Sizing.ofPatients(0.9), 100))
                .getMessage()
                .contains("up to 240 were tried"));
    }
}
