package org.idm.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.idm.api.Clock;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.ModelSpec;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.ModelLaw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    private static final Catalog CATALOG = Catalog.load();
    private static final Analysis ANALYSIS = Analysis.of(CATALOG).withResamples(0);
    private static final ModelSpec CONSTANT =
            ModelSpec.of("exponential(rate=0.12)", "exponential(rate=0.02)", "exponential(rate=0.1)", Clock.FORWARD);
    private static final Arm CONTROL = Arm.of("control", CONSTANT);

    private static List<Patient> patients(TrialDesign design) {
        List<Patient> patients = new ArrayList<>();
        Simulation.of(ANALYSIS, design).patients((arm, patient) -> patients.add(patient));
        return patients;
    }

    private static double value(Results results, String model, String name) {
        return results.rows().stream()
                .filter(row -> row.model().orElse("").equals(model)
                        && row.quantity().name().equals(name))
                .findFirst()
                .orElseThrow()
                .estimate()
                .orElseThrow();
    }

    private static TrialDesign against(Arm other) {
        return TrialDesign.of(400, CONTROL, other)
                .withAccrual(12)
                .withTwoSidedPfsTest(Cut.atPfsEvents(250), 0.05)
                .withTwoSidedOsTest(Cut.atOsEvents(250), 0.02);
    }

    private static Arm scaled(double h01, double h02, double h12) {
        return Arm.of("new", CONSTANT)
                .withHazardRatio(Transition.PROGRESSION, h01)
                .withHazardRatio(Transition.DIRECT_DEATH, h02)
                .withHazardRatio(Transition.DEATH_AFTER_PROGRESSION, h12);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exponential(rate=0.6)",
                "weibull(rate=0.6,shape=0.7)",
                "gompertz(rate=0.9,shape=-0.4)",
                "lognormal(meanlog=0.2,sdlog=1)",
                "gamma(shape=2,rate=1.5)",
                "loglogistic(shape=1.5,scale=1)",
                "gengamma(mu=0.2,sigma=0.8,q=-0.6)",
                "piecewise(cuts=[0.5,1],rates=[1,0,0.5])",
                "spline(knot_times=[0.3,1,3],gamma0=-0.5,gamma1=1.2,gamma2=0.1)"
            })
    void simulatedCurvesMatchTheComputedOnes(String hazard) {
        for (Clock clock : Clock.values()) {
            ModelSpec spec = ModelSpec.of(hazard, "exponential(rate=0.1)", hazard, clock);
            List<Patient> patients =
                    patients(TrialDesign.of(40_000, Arm.of("all", spec)).withFollowUp(9));
            JointDistribution law = ModelLaw.of(CATALOG.model(spec)).jointDistribution();
            for (double t : new double[] {0.4, 1.2, 3}) {
                assertEquals(
                        law.pfs().survival(t),
                        patients.stream().filter(patient -> patient.pfs() > t).count() / 4e4,
                        0.01);
                assertEquals(
                        law.os().survival(t),
                        patients.stream().filter(patient -> patient.os() > t).count() / 4e4,
                        0.01);
            }
        }
    }

    @Property(seed = "1", tries = 30)
    void aCutHasExactlyItsEvents(@ForAll @IntRange(min = 1, max = 150) int events, @ForAll boolean scans) {
        TrialDesign open =
                TrialDesign.of(200, CONTROL.withDropout(0.005)).withAccrual(new double[] {3, 9}, new double[] {1, 4});
        TrialDesign design = scans ? open.withAssessments(1.5) : open;
        assertEquals(
                events,
                patients(design.withCut(Cut.atPfsEvents(events))).stream()
                        .filter(Patient::pfsEvent)
                        .count());
        assertEquals(
                events,
                patients(design.withCut(Cut.atOsEvents(events))).stream()
                        .filter(Patient::osEvent)
                        .count());
    }

    /** By time 6, the first period has run for 3 at rate 1 and the second for 3 of 9 at rate 4. */
    @Test
    void accrualAllocationAndDropoutHaveTheirShares() {
        assertEquals(
                15.0 / 39,
                patients(TrialDesign.of(40_000, CONTROL)
                                        .withAccrual(new double[] {3, 9}, new double[] {1, 4})
                                        .withCut(Cut.atTime(6)))
                                .size()
                        / 4e4,
                0.01);
        assertEquals(
                0.06 / 0.2,
                patients(TrialDesign.of(40_000, CONTROL.withDropout(0.06))).stream()
                                .filter(patient -> !patient.pfsEvent())
                                .count()
                        / 4e4,
                0.01);
        assertArrayEquals(
                new int[] {33, 67},
                TrialDesign.of(100, CONTROL, scaled(1, 1, 1).withAllocation(2)).armSizes());
    }

    @Test
    void equalArmsAreRejectedAtTheLevel() {
        Results results = Simulation.of(ANALYSIS, against(scaled(1, 1, 1))).power(6000);
        assertEquals(0.05, value(results, "", "power_pfs"), 0.009);
        assertEquals(0.02, value(results, "", "power_os"), 0.006);
        assertEquals(1, value(results, "", "average_hr_os"), 1e-9);
    }

    /** Schoenfeld: the power is Φ(√(d/4)·|log HR| − 1.96), which for d = 250 and HR = 0.7 is 0.805. */
    @Test
    void pfsPowerFollowsSchoenfeld() {
        Results results = Simulation.of(ANALYSIS, against(scaled(0.7, 0.7, 1))).power(4000);
        assertEquals(0.805, value(results, "", "power_pfs"), 0.02);
    }

    /** Without progressions both tests have one statistic, so the stricter implies the other. Schoenfeld gives 0.596 at the level 0.01. */
    @Test
    void jointPowerIsThatOfTheStricterTestWhenPfsIsOs() {
        Arm direct = Arm.of("control", ModelSpec.of("none", "exponential(rate=0.14)", "none", Clock.FORWARD));
        Arm better = Arm.of("new", ModelSpec.of("none", "exponential(rate=0.098)", "none", Clock.FORWARD));
        Results results = Simulation.of(
                        ANALYSIS,
                        TrialDesign.of(400, direct, better)
                                .withAccrual(12)
                                .withTwoSidedPfsTest(Cut.atPfsEvents(250), 0.05)
                                .withTwoSidedOsTest(Cut.atOsEvents(250), 0.01))
                .power(4000);
        assertEquals(0.596, value(results, "", "power_both"), 0.025);
        assertEquals(0.805, value(results, "", "power_either"), 0.02);
    }

    @Test
    void theMeanOfAFewCutsSaysSo() {
        Results results = Simulation.of(ANALYSIS, against(scaled(1, 1, 1).withDropout(0.11)))
                .power(100);
        String note = results.row(Trial.ALL, null, Quantity.of("cut_time_os"))
                .orElseThrow()
                .note()
                .orElse("");
        assertTrue(note.contains("of 100 trials"), note);
    }

    /** If progression leaves the hazard of death as it is, OS is exponential in each arm. */
    @ParameterizedTest
    @EnumSource(Clock.class)
    void theHazardRatioOfOsIsExact(Clock clock) {
        TrialDesign design = TrialDesign.of(
                        20,
                        Arm.of(
                                "a",
                                ModelSpec.of(
                                        "weibull(rate=0.3,shape=0.7)",
                                        "exponential(rate=0.1)",
                                        "exponential(rate=0.1)",
                                        clock)),
                        Arm.of(
                                "b",
                                ModelSpec.of(
                                        "gamma(shape=2,rate=1)",
                                        "exponential(rate=0.06)",
                                        "exponential(rate=0.06)",
                                        clock)))
                .withTwoSidedPfsTest(Cut.atTime(9), 0.05)
                .withTwoSidedOsTest(Cut.atTime(9), 0.05);
        List<ResultRow> ratios = Simulation.of(ANALYSIS, design).power(5).rows().stream()
                .filter(row -> row.quantity().name().contains("hr_os"))
                .toList();
        assertEquals(7, ratios.size());
        ratios.forEach(row -> assertEquals(0.6, row.estimate().orElseThrow(), 1e-7));
    }

    @Test
    void aStudyDependsOnTheSeedAlone() {
        TrialDesign design = TrialDesign.of(100, CONTROL);
        Analysis analysis = ANALYSIS.withModels("exponential").withResamples(40);
        Results one = Simulation.of(analysis.withThreads(1), design).study(30);
        assertEquals(
                one.rows().toString(),
                Simulation.of(analysis.withThreads(3), design).study(30).rows().toString());
        assertEquals(
                Math.hypot(
                        value(one, "exponential", "kendall.bias"),
                        value(one, "exponential", "kendall.sd") * Math.sqrt(29 / 30.0)),
                value(one, "exponential", "kendall.rmse"),
                1e-12);
    }

    @Test
    void theJointLikelihoodRemovesTheBiasOfScanDates() {
        Simulation simulation = Simulation.of(
                ANALYSIS.withModels("exponential").withMeasures("kendall").withIntervals("delta"),
                TrialDesign.of(300, CONTROL).withAssessments(4).withFollowUp(30));
        Results modelled = simulation.study(100);
        assertEquals(0, value(modelled, "exponential", "kendall.bias"), 0.008);
        assertEquals(0.95, value(modelled, "exponential", "kendall.coverage"), 0.06);
        assertTrue(value(simulation.withScanDates(true).study(100), "exponential", "kendall.bias") > 0.05);
    }

    @Test
    void degenerateTrialsGiveDataAndNotes() {
        TrialDesign tiny = against(Arm.of("new", ModelSpec.of("none", "exponential(rate=1)", "none", Clock.FORWARD)))
                .withPatients(2);
        List<String> codes = Simulation.of(ANALYSIS, tiny).patients((arm, patient) -> {}).stream()
                .map(Note::code)
                .toList();
        assertTrue(codes.containsAll(List.of("few-patients", "no-events")));
        assertEquals(2, patients(tiny).size());
        assertEquals(5, value(Simulation.of(ANALYSIS, tiny).study(5), "weibull/forward", "pearson.failed"));
        assertEquals(
                0,
                value(
                        Simulation.of(
                                        ANALYSIS,
                                        tiny.withTwoSidedPfsTest(Cut.atPfsEvents(2), 0.05)
                                                .withTwoSidedOsTest(Cut.atTime(0.01), 0.05))
                                .power(5),
                        "",
                        "power_either"));
        assertTrue(assertThrows(
                        InvalidInputException.class,
                        () -> patients(TrialDesign.of(
                                9, Arm.of("a", ModelSpec.of("exponential(rate=1)", "none", "none", Clock.RESET)))))
                .getMessage()
                .contains("never die"));
    }

    @ParameterizedTest
    @CsvSource({"pearson,0.5,FORWARD,1", "kendall,0.4,RESET,1", "spearman,0.5,RESET,86400"})
    void calibratedHazardsMeetTheirTargets(String measure, double target, Clock clock, double unit) {
        Results results = Calibration.of(CATALOG, 5 * unit, 12 * unit)
                .withFamilies("weibull(shape=1.2)", "exponential", "weibull(shape=0.8)", clock)
                .solve(measure, target);
        JointDistribution law = ModelLaw.of(CATALOG.model(
                        results.models().get(Trial.ALL).values().iterator().next()))
                .jointDistribution();
        assertEquals(0.5, law.pfs().survival(5 * unit), 1e-9);
        assertEquals(0.5, law.os().survival(12 * unit), 1e-8);
        assertEquals(target, CATALOG.measure(measure).value(law), 1e-7);
    }

    @Test
    void calibrationRefusesWhatCannotBe() {
        assertTrue(assertThrows(
                        InvalidInputException.class,
                        () -> Calibration.of(CATALOG, 5, 12).solve("pearson", 0.99))
                .getMessage()
                .contains("allow values from"));
        assertThrows(InvalidInputException.class, () -> Calibration.of(CATALOG, 5, 5));
        assertThrows(
                InvalidInputException.class,
                () -> Calibration.of(CATALOG, 5, 12)
                        .withFamilies("gamma(shape=2)", "exponential", "exponential", Clock.RESET)
                        .solve("pearson", 0.5));
    }
}
