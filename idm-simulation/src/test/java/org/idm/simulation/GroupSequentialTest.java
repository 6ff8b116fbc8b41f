package org.idm.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.idm.api.BackgroundMortality;
import org.idm.api.Clock;
import org.idm.api.InvalidInputException;
import org.idm.api.LifeTable;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Person;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.estimand.Endpoint;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.comparison.CalendarTrial;
import org.idm.core.comparison.EventTable;
import org.idm.core.comparison.LogRank;
import org.idm.core.comparison.SurvivalData;
import org.idm.core.engine.Plan;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.core.riskset.Stays;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.model.ArmHazards;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupSequentialTest {
    private static final Catalog CATALOG = Catalog.load();
    private static final Analysis ANALYSIS = Analysis.of(CATALOG);

    /** Progression leaves the hazard of death as it is, so both endpoints have proportional hazards. */
    private static Arm arm(String name, double progression, double death) {
        return Arm.of(
                name,
                ModelSpec.of(
                        "exponential(rate=" + progression + ")",
                        "exponential(rate=" + death + ")",
                        "exponential(rate=" + death + ")",
                        Clock.FORWARD));
    }

    private static final Arm CONTROL = arm("control", 0.1, 0.05);
    private static final Arm BETTER = arm("new", 0.06, 0.03);

    private static Look deaths(int count) {
        return Look.of().withOsEvents(count);
    }

    private static TrialDesign design(Arm other, Look... looks) {
        return TrialDesign.of(240, CONTROL, other)
                .withAccrual(12)
                .withLooks(looks)
                .withOsTest(SequentialTest.of(0.025));
    }

    private static Results power(TrialDesign design, int trials) {
        return Simulation.of(ANALYSIS, design).power(trials);
    }

    private static ResultRow row(Results results, String name) {
        return results.row(Trial.ALL, null, Quantity.of(name)).orElseThrow();
    }

    private static double value(Results results, String name) {
        return row(results, name).estimate().orElseThrow();
    }

    private static TrialDesign bothWays(Arm other) {
        return design(other, Look.of().withPfsEvents(100), Look.of().withPfsEvents(170), deaths(150))
                .withPfsTest(SequentialTest.of(0.04).withLooks(1, 2).withAlphaPassed(true))
                .withOsTest(
                        SequentialTest.of(0.06).withSpending(Spending.pocock()).withAlphaPassed(true));
    }

    /** The Monte Carlo error is 0.004. Where PFS all but always rejects, OS has all the alpha. */
    @Test
    void theFamilywiseErrorHoldsWithoutAnEffectAndWithOne() {
        Results results = power(bothWays(arm("new", 0.01, 0.05)), 6000);
        assertEquals(1, value(results, "power_pfs"), 0.002);
        assertEquals(0.1, value(results, "power_os"), 0.012);
        assertTrue(
                value(results, "familywise_error") > 0.075 && value(results, "familywise_error") < 0.1,
                results.rows().toString());
        // Here PFS has the same hazard in both arms, and OS far from it.
        Arm later = Arm.of(
                "new",
                ModelSpec.of(
                        "exponential(rate=0.14)", "exponential(rate=0.01)", "exponential(rate=0.01)", Clock.FORWARD));
        assertEquals(0.1, value(power(bothWays(later), 6000), "power_pfs"), 0.012);
    }

    /** A one-sided test at half the level rejects the same trials, as none favours the control so clearly. */
    @Test
    void oneLookIsTheTestWithoutLooks() {
        Results single = power(
                TrialDesign.of(240, CONTROL, BETTER)
                        .withAccrual(12)
                        .withTwoSidedPfsTest(Cut.atPfsEvents(100), 0.02)
                        .withTwoSidedOsTest(Cut.atTime(30), 0.05),
                500);
        Results looks = power(
                design(BETTER, Look.of().withPfsEvents(100), Look.of().withNotAfter(30))
                        .withPfsTest(SequentialTest.of(0.01).withLooks(1))
                        .withOsTest(SequentialTest.of(0.025).withLooks(2)),
                500);
        for (String name : List.of("power_pfs", "power_os", "power_both")) {
            assertEquals(value(single, name), value(looks, name));
        }
        assertEquals(value(single, "cut_time_pfs"), value(looks, "look_time[1]"));
        assertEquals(30, value(looks, "expected_duration"));
        assertEquals(
                Math.exp(-1.959963984540054 * 2 / Math.sqrt(Math.rint(value(looks, "look_os_events[2]")))),
                value(looks, "boundary_hr_os[2]"),
                1e-9);
    }

    @Test
    void aTestThatGetsItsAlphaLateIsDoneAgain() {
        Results results = power(
                design(BETTER, deaths(90), Look.of().withPfsEvents(220))
                        .withPfsTest(SequentialTest.of(0.025).withLooks(2).withAlphaPassed(true))
                        .withOsTest(SequentialTest.of(0).withLooks(1)),
                1000);
        assertEquals(0, value(results, "rejected_os[1]"));
        assertEquals(value(results, "power_both"), value(results, "rejected_os[2]"));
        // Schoenfeld gives 0.68 for 90 deaths at the hazard ratio 0.6.
        assertEquals(0.67, value(results, "power_os"), 0.05);
        assertTrue(row(results, "boundary_z_os[1]").estimate().isEmpty());
        assertEquals(0.025, value(results, "passed_boundary_p_os[1]"), 1e-12);
    }

    /** Without an effect, the hazard ratio is above 1 in half the trials. */
    @Test
    void futilityStopsTrialsAndBindsNothing() {
        Arm same = arm("new", 0.1, 0.05);
        Results plain = power(design(same, deaths(60), deaths(120)), 2000);
        Results ruled = power(design(same, deaths(60).withOsFutility(1), deaths(120)), 2000);
        assertEquals(0.5, value(ruled, "stopped_futility[1]"), 0.035);
        assertEquals(1, value(ruled, "stopped[1]") + value(ruled, "stopped[2]"), 1e-12);
        assertEquals(value(plain, "boundary_z_os[2]"), value(ruled, "boundary_z_os[2]"));
        assertEquals(value(plain, "power_os"), value(ruled, "familywise_error"));
        assertTrue(value(ruled, "expected_duration") < 0.85 * value(plain, "expected_duration"));
    }

    @Test
    void timesHoldALookBackOrBringItOn() {
        Results results =
                power(design(BETTER, deaths(5).withNotBefore(14), deaths(200).withNotAfter(20)), 100);
        assertEquals(14, value(results, "look_time[1]"));
        assertEquals(20, value(results, "look_time[2]"));
        assertTrue(row(results, "rejected_os[2]").note().orElse("").startsWith("100% of the trials do not reach"));
        Results lost = power(design(BETTER.withDropout(0.05), deaths(100), deaths(200)), 100);
        assertTrue(row(lost, "look_os_events[2]").note().orElse("").contains("never reach")
                && row(lost, "look_os_events[1]").note().isEmpty());
    }

    /** With a ratio of 0.6, Schoenfeld's count for 80% is 4·(1.96 + 0.8416)² / log² 0.6. */
    @Test
    void theEventsThatAreFoundJustGiveThePower() {
        TrialPower found = Simulation.of(ANALYSIS, design(BETTER, deaths(60))).solve(Sizing.ofOsEvents(0.8), 3000);
        int events = (int) value(found.results(), "required_os_events");
        assertEquals(120.3, value(found.results(), "schoenfeld_os_events"), 0.05);
        assertEquals(123, events, 7);
        assertEquals(
                2.3, row(found.results(), "required_os_events").standardError().orElseThrow(), 0.6);
        assertEquals(design(BETTER, deaths(events)), found.design());
        assertTrue(value(found.results(), "power_os") >= 0.8
                && value(power(design(BETTER, deaths(events - 1)), 3000), "power_os") < 0.8);
        Results patients = Simulation.of(ANALYSIS, design(BETTER, deaths(30), deaths(60)))
                .solve(Sizing.ofPatients(0.8), 500)
                .results();
        assertEquals(value(patients, "required_patients") / 4, value(patients, "required_os_events"), 0.5);
        assertEquals(123, value(patients, "required_os_events"), 17);
        assertTrue(assertThrows(
                        InvalidInputException.class,
                        () -> Simulation.of(ANALYSIS, design(arm("new", 0.1, 0.045), deaths(60)))
                                .solve(Sizing.ofOsEvents(0.8), 200))
                .getMessage()
                .contains("the most for OS is about 0.1"));
    }

    @ParameterizedTest
    @CsvSource({"FORWARD,false", "RESET,false", "FORWARD,true", "RESET,true"})
    void switchingLeavesProgressionAloneAndHasTheComputedLaw(Clock clock, boolean withTable) {
        ModelSpec spec = ModelSpec.of(
                "weibull(rate=0.3,shape=1.2)", "exponential(rate=0.05)", "weibull(rate=0.5,shape=1.3)", clock);
        Arm plain = Arm.of(
                "a",
                withTable
                        ? spec.withBackground(BackgroundMortality.of(
                                LifeTable.of(60, new double[] {0.05, 0.1, 0.2}),
                                "years",
                                Map.of(Person.of(60, ""), 1.0)))
                        : spec);
        Arm switching = plain.withSwitching(0.4, 0.3);
        Function<Arm, List<Patient>> draw = arm -> {
            List<Patient> patients = new ArrayList<>();
            Simulation.of(ANALYSIS, TrialDesign.of(40_000, arm)).patients((name, patient) -> patients.add(patient));
            return patients;
        };
        List<Patient> patients = draw.apply(switching);
        IllnessDeathLaw law = new ArmHazards(Plan.of(ANALYSIS).plugins, TrialDesign.of(1, switching).model, 0)
                .whole()
                .law();
        assertEquals(
                draw.apply(plain).stream().map(Patient::pfs).toList(),
                patients.stream().map(Patient::pfs).toList());
        assertEquals(
                law.os().survival(4),
                patients.stream().filter(patient -> patient.os() > 4).count() / 4e4,
                0.008);
        assertEquals((law.os().survival(3.499) - law.os().survival(3.501)) / 0.002, law.deathDensity(3.5), 1e-5);
    }

    /** The arrays of a simulation of power against the patients that simulate writes, with scans, dropout and cure. */
    @Property(seed = "1", tries = 25)
    void aTrialIsTestedAsItsWrittenDataWouldBe(
            @ForAll long seed, @ForAll boolean scans, @ForAll @IntRange(min = 20, max = 110) int events) {
        Arm cured = Arm.of(
                "new",
                ModelSpec.of(
                        "cure:weibull(cured=0.3,rate=0.1,shape=1.2)",
                        "none",
                        "lognormal(meanlog=2,sdlog=1)",
                        Clock.RESET));
        TrialDesign open = TrialDesign.of(200, CONTROL.withDropout(0.01).withSwitching(0.5, 0.5), cured)
                .withAccrual(12)
                .withFollowUp(40)
                .withCut(Cut.atPfsEvents(events));
        TrialDesign design = scans ? open.withAssessments(1.5) : open;
        List<Patient> patients = new ArrayList<>();
        List<String> arms = new ArrayList<>();
        Simulation.of(ANALYSIS.withSeed(seed), design).patients((arm, patient) -> {
            arms.add(arm);
            patients.add(patient);
        });
        CalendarTrial trial = new CalendarTrial(200, scans ? 1.5 : 0);
        new Generator(Plan.of(ANALYSIS.withSeed(seed)), design.model).draw(0, trial);
        double cut = trial.timeOf(Endpoint.PFS, events);
        for (Endpoint endpoint : Endpoint.values()) {
            EventTable written = EventTable.of(
                    SurvivalData.of(
                            Stays.of(
                                    new double[arms.size()],
                                    patients.stream()
                                            .mapToDouble(endpoint::time)
                                            .toArray()),
                            i -> 1,
                            i -> endpoint.hadEvent(patients.get(i))),
                    2,
                    i -> arms.get(i).equals("new") ? 1 : 0);
            assertEquals(
                    LogRank.of(written).z().orElse(Double.NaN),
                    LogRank.of(trial.table(endpoint, cut, 0, 1)).z().orElse(Double.NaN),
                    1e-10);
            assertEquals(patients.stream().filter(endpoint::hadEvent).count(), trial.events(endpoint, cut));
        }
    }

    @Test
    void threadsChangeNothing() {
        assertEquals(
                Simulation.of(ANALYSIS.withThreads(1), bothWays(BETTER))
                        .power(450)
                        .rows(),
                Simulation.of(ANALYSIS.withThreads(3), bothWays(BETTER))
                        .power(450)
                        .rows());
    }

    @Test
    void aCountThatSetsNoTestIsNoAnswer() {
        Function<TrialDesign, String> refusal = design -> assertThrows(
                        InvalidInputException.class,
                        () -> Simulation.of(ANALYSIS, design).solve(Sizing.ofOsEvents(0.8), 300))
                .getMessage();
        assertTrue(refusal.apply(design(BETTER, deaths(30), deaths(120).withNotAfter(12)))
                .contains("not_after brings it on"));
        assertTrue(refusal.apply(design(BETTER, deaths(100), deaths(130))
                        .withOsTest(SequentialTest.of(0.025).withLooks(1)))
                .endsWith("no test is left for it; change that look"));
    }

    @Test
    void aTestThatHasSpentAllItsAlphaEndsTheTrial() {
        Results results =
                power(design(BETTER, deaths(40).withNotBefore(25), deaths(60).withNotBefore(45)), 100);
        assertEquals(25, value(results, "expected_duration"));
        assertTrue(results.notes().stream().anyMatch(note -> note.code().equals("events-overrun")));
    }

    @Test
    void aSolvedDesignShowsItsParts() {
        TrialPower found = Simulation.of(ANALYSIS, design(BETTER, deaths(30).withOsFutility(1.5), deaths(60)))
                .solve(Sizing.ofPatients(0.8), 200);
        TrialDesign solved = found.design();
        assertEquals(value(found.results(), "required_patients"), solved.patients());
        assertEquals(
                value(found.results(), "required_os_events"),
                solved.looks().get(1).osEvents().orElseThrow());
        assertEquals(1.5, solved.looks().get(0).osFutility().orElseThrow());
        assertEquals(List.of(CONTROL, BETTER), solved.arms());
        assertEquals(12, solved.accrualDurations()[0]);
        assertEquals(SequentialTest.of(0.025), solved.osTest().orElseThrow());
        assertTrue(solved.pfsTest().isEmpty() && solved.cut().isEmpty() && !solved.hasTwoSidedTests());
    }

    @Test
    @SuppressWarnings("deprecation") // The released names must keep working.
    void twoSidedTestsAreLooksInAnyOrder() {
        TrialDesign plain = TrialDesign.of(240, CONTROL, BETTER);
        TrialDesign design = plain.withTwoSidedOsTest(Cut.atTime(5), 0.04).withTwoSidedPfsTest(Cut.atTime(20), 0.01);
        assertEquals(
                design,
                plain.withPfsTest(Cut.atTime(20), 0.01)
                        .withOsTest(Cut.atOsEvents(9), 0.5)
                        .withOsTest(Cut.atTime(5), 0.04));
        assertEquals(List.of(Look.of().withNotAfter(20), Look.of().withNotAfter(5)), design.looks());
        assertEquals(SequentialTest.of(0.02).withLooks(2), design.osTest().orElseThrow());
        assertEquals(5, value(power(design, 10), "cut_time_os"));
        assertThrows(InvalidInputException.class, () -> design.withLooks(deaths(50)));
        assertThrows(InvalidInputException.class, () -> design.withOsTest(SequentialTest.of(0.02)));
        assertThrows(
                InvalidInputException.class, () -> plain.withLooks(deaths(50)).withTwoSidedOsTest(Cut.atTime(5), 0.04));
    }
}
