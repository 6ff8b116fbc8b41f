package org.idm.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.ModelSpec;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Trial;
import org.idm.api.text.Text;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.PathSampler;
import org.idm.simulation.Arm;
import org.idm.simulation.Cut;
import org.idm.simulation.Look;
import org.idm.simulation.SequentialTest;
import org.idm.simulation.Simulation;
import org.idm.simulation.TrialDesign;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Interim data as trials record them. With one constant hazard of death, each rule has a closed form. */
class InterimDataTest {
    private static final Catalog CATALOG = Catalog.load();
    private static final Analysis FIXED = Analysis.of(CATALOG).withResamples(0);
    private static final Forecast CONSTANT =
            Forecast.of(FIXED.withModels("exponential")).withCut(10);
    private static final ModelSpec HAZARDS =
            ModelSpec.of("exponential(rate=0.12)", "exponential(rate=0.02)", "exponential(rate=0.1)", Clock.FORWARD);

    private static Stream<Patient> alike(int count, double time, boolean died) {
        return Collections.nCopies(count, Patient.of(time, died, time, died).withEnrolment(0)).stream();
    }

    private static Trial trial(Stream<Patient> first, Stream<Patient> second) {
        return Trial.of(Cohort.of(Stream.concat(first, second).toList()));
    }

    private static List<ResultRow> rows(TrialForecast forecast, String name) {
        return forecast.results().rows().stream()
                .filter(row -> row.quantity().name().equals(name))
                .toList();
    }

    private static double value(TrialForecast forecast, String name) {
        return rows(forecast, name).get(0).estimate().orElseThrow();
    }

    private static String note(TrialForecast forecast, String code) {
        return forecast.results().notes().stream()
                .filter(note -> note.code().equals(code))
                .map(Note::message)
                .findFirst()
                .orElse("");
    }

    /** Patients enrol over 18, and are followed to the cut at 24. */
    private static List<Patient> running(ModelSpec hazards, int size, long seed) {
        PathSampler sampler = PathSampler.of(CATALOG.model(hazards));
        SplittableRandom random = new SplittableRandom(seed);
        return random.doubles(size, 0, 18)
                .mapToObj(start -> sampler.draw(random, 24 - start).withEnrolment(start))
                .toList();
    }

    /** 20 died at 5, and 30 were last seen at 8. Their silence adds 60 to the time at risk, or 2 to the time ahead. */
    @Test
    void aSilenceIsLivedOnlyIfDeathsAreKnownAtOnce() {
        Trial trial = trial(alike(20, 5, true), alike(30, 8, false));
        assertEquals(
                20 - 30 * Math.expm1(-4 * 20.0 / 400),
                value(CONSTANT.withDeathsKnownAtOnce(true).withTimes(4).run(trial), "os_events"),
                1e-5);
        assertEquals(
                20 - 30 * Math.expm1(-6 * 20.0 / 340),
                value(CONSTANT.withDeathsKnownAtOnce(false).withTimes(4).run(trial), "os_events"),
                1e-5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theDataTellWhenDeathsBecomeKnown(boolean atOnce) {
        List<Patient> seen = running(HAZARDS, 900, 1).stream()
                .map(patient -> {
                    double visit = 3 * Math.floor((24 - patient.enrolment().orElseThrow()) / 3);
                    return patient.osEvent() && (atOnce || patient.os() <= visit)
                            ? patient
                            : patient.withCourse(
                                    Math.min(visit, patient.pfs()),
                                    patient.pfsEvent() && patient.pfs() <= visit,
                                    visit,
                                    false);
                })
                .toList();
        Forecast asked = CONSTANT.withCut(24).withOsEvents(650);
        TrialForecast decided = asked.run(Trial.of(Cohort.of(seen)));
        assertTrue(
                note(decided, "deaths-known").contains(atOnce ? "known at once, as" : "known only at contacts, as"),
                note(decided, "deaths-known"));
        assertEquals(
                value(asked.withDeathsKnownAtOnce(atOnce).run(Trial.of(Cohort.of(seen))), "time_to_os_events[650]"),
                value(decided, "time_to_os_events[650]"));
        assertTrue(note(decided, "deaths-known")
                .contains("would come at "
                        + Text.number(
                                        24
                                                + value(
                                                        asked.withDeathsKnownAtOnce(!atOnce)
                                                                .run(Trial.of(Cohort.of(seen))),
                                                        "time_to_os_events[650]"),
                                        3)
                                .replaceAll(".$", "")));
    }

    @Test
    void withoutASilenceThereIsNothingToDecide() {
        assertEquals(
                "", note(CONSTANT.withTimes(1).run(trial(alike(20, 5, true), alike(30, 10, false))), "deaths-known"));
    }

    /** In the time 400, 20 died and 10 left. Of the 25 who are followed, each dies first with the chance 2/3. */
    @Test
    void thoseWhoLeftGiveTheHazardOfDropout() {
        TrialForecast forecast = CONSTANT.withTimes(4)
                .run(trial(
                        Stream.concat(alike(20, 5, true), alike(25, 10, false)),
                        alike(10, 5, false).map(patient -> patient.withLeftStudy(true))));
        assertEquals(20 - 25 * 2.0 / 3 * Math.expm1(-4 * 30.0 / 400), value(forecast, "os_events"), 1e-5);
    }

    /**
     * Ten are lost, over the time 20·5 + 10·2 + 40·6 = 360 up to 4 before the cut. Contacts are 1 apart, and the time observed between 4 and 1 before the cut
     * is 30·3 + 10·1 = 100. So 100/36 of the 10 who are overdue are lost, and the fit has the rest of their silence of 3.
     */
    @Test
    void someOfTheOverdueAreLostAlready() {
        TrialForecast forecast = CONSTANT.withLostAfter(4)
                .withDeathsKnownAtOnce(true)
                .withTimes(5)
                .run(trial(
                        Stream.concat(alike(20, 5, true), alike(10, 2, false)),
                        Stream.concat(alike(30, 9.5, false), alike(10, 7, false))));
        double dropout = 10.0 / 360;
        double kept = 1 - 10.0 / 36;
        double death = 20 / (100 + 20 + 300 + 10 * (7 + 3 * kept));
        assertEquals(dropout, value(forecast, "dropout_rate"), 1e-15);
        assertEquals(
                20
                        - (30 * Math.exp(-0.5 * dropout) + 10 * kept * Math.exp(-3 * dropout))
                                * death
                                / (death + dropout)
                                * Math.expm1(-5 * (death + dropout)),
                value(forecast, "os_events"),
                1e-5);
    }

    /** Each dies at once, so the last death is the end of enrolment: 2.5·G(400)/G(10), which is 100 times an F(800, 20) variable. */
    @Test
    void theLimitsHoldTheChanceInEnrolment() {
        Trial trial = Trial.of(Cohort.of(IntStream.range(0, 40)
                .mapToObj(i -> Patient.of(0.001, true, 0.001, true).withEnrolment(i == 0 ? 0 : 0.25 * i + 0.1))
                .toList()));
        ResultRow time = rows(
                        Forecast.of(FIXED.withModels("exponential")
                                        .withResamples(400)
                                        .withLevel(0.8))
                                .withCut(10)
                                .withPatients(440)
                                .withOsEvents(439)
                                .run(trial),
                        "time_to_os_events[439]")
                .get(0);
        FDistribution ratio = new FDistribution(null, 800, 20, 1e-9);
        assertEquals(0.1, ratio.cumulativeProbability(time.lower().orElseThrow() / 100), 0.04);
        assertEquals(0.9, ratio.cumulativeProbability(time.upper().orElseThrow() / 100), 0.04);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2})
    void theDefaultHasAFrailtyOnlyWhereItPays(double variance) {
        TrialForecast forecast = Forecast.of(FIXED.withThreads(1))
                .withTimes(1)
                .run(Trial.of(Cohort.of(running(HAZARDS.withFrailty(variance), 600, 2))));
        assertEquals(variance > 0, forecast.fit().models().get(0).endsWith("/frailty"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void earlierCutsShowAWrongModel(boolean right) {
        List<Patient> patients =
                running(ModelSpec.of("none", "weibull(rate=0.0004,shape=2.8)", "none", Clock.FORWARD), 400, 3);
        TrialForecast forecast = Forecast.of(
                        FIXED.withModels(right ? "weibull" : "exponential").withResamples(20))
                .withCut(24)
                .withOsEvents(300)
                .run(Trial.of(Cohort.of(patients)));
        assertEquals(right, note(forecast, "forecast-missed").isEmpty());
        assertEquals(3, rows(forecast, "check_os_events").size());
        for (ResultRow row : rows(forecast, "observed_check_os_events")) {
            double cut = 24 + row.quantity().s().orElseThrow();
            assertEquals(
                    patients.stream()
                            .filter(patient -> patient.osEvent()
                                    && patient.enrolment().orElseThrow() < cut
                                    && patient.enrolment().orElseThrow() + patient.os() > cut + 1e-9)
                            .count(),
                    Math.round(row.estimate().orElseThrow()));
        }
    }

    private static TrialDesign design(double ratio) {
        return TrialDesign.of(400, Arm.of("a", HAZARDS), Arm.of("b", scaled(ratio)))
                .withAccrual(18)
                .withLooks(Look.of().withOsEvents(330))
                .withOsTest(SequentialTest.of(0.02).withLooks(1));
    }

    private static ModelSpec scaled(double ratio) {
        return ModelSpec.of(
                "exponential(rate=" + 0.12 * ratio + ")",
                "exponential(rate=" + 0.02 * ratio + ")",
                "exponential(rate=" + 0.1 * ratio + ")",
                Clock.FORWARD);
    }

    /** A design's one look is the target's own test, which other code simulates. */
    @ParameterizedTest
    @ValueSource(doubles = {0.85, 1.5})
    void benefitIsWhatCrossesTheBoundary(double ratio) {
        TrialForecast forecast = CONSTANT.withCut(24)
                .withDesign(design(0.8), Optional.empty())
                .withTrials(2000)
                .run(Trial.of(Map.of(
                        "a", Cohort.of(running(HAZARDS, 200, 4)), "b", Cohort.of(running(scaled(ratio), 200, 5)))));
        double benefit = value(forecast, "prob_benefit_os[330]");
        assertEquals(0.04, value(forecast, "test_level_os[330]"), 1e-9);
        assertEquals(value(forecast, "power_os[330]"), benefit + value(forecast, "prob_harm_os[330]"), 1e-12);
        assertEquals(benefit, value(forecast, "rejected_os[1]"), 0.04);
        assertEquals(value(forecast, "time_to_os_events[330]"), value(forecast, "look_time[1]"), 0.1);
        assertTrue(
                ratio > 1 ? value(forecast, "prob_harm_os[330]") > 0.9 : benefit > 0.05 && benefit < 0.95,
                () -> "benefit " + benefit);
    }

    /** The pooled hazards are the design's, so its power should come back. */
    @Test
    void blindedDataAsDesignedGiveTheDesignedPower() {
        TrialForecast forecast = CONSTANT.withCut(24)
                .withDesign(design(0.8), Optional.empty())
                .withTrials(1500)
                .run(trial(running(HAZARDS, 200, 4).stream(), running(scaled(0.8), 200, 5).stream()));
        assertEquals(
                Simulation.of(FIXED, design(0.8))
                        .power(1500)
                        .row(Trial.ALL, null, Quantity.of("power_os"))
                        .orElseThrow()
                        .estimate()
                        .orElseThrow(),
                value(forecast, "power_os"),
                0.05);
    }

    /** The 2000th of 6000 exponential times has 1 − exp(−rate·t) ~ Beta(2000, 4001). */
    @Test
    void aLargeTrialKeepsSevenDigits() {
        ResultRow time = rows(
                        CONSTANT.withOsEvents(6000).run(trial(alike(4000, 5, true), alike(6000, 10, false))),
                        "time_to_os_events[6000]")
                .get(0);
        BetaDistribution share = new BetaDistribution(null, 2000, 4001, 1e-13);
        assertEquals(
                -20 * Math.log1p(-share.inverseCumulativeProbability(0.5)),
                time.estimate().orElseThrow(),
                3e-6);
        assertEquals(
                -20 * Math.log1p(-share.inverseCumulativeProbability(0.975)),
                time.upper().orElseThrow(),
                3e-6);
    }

    @Test
    void undeclaredScansBringNoFrailty() {
        List<Patient> seen = running(HAZARDS, 500, 6).stream()
                .map(patient -> {
                    double scan = 3 * Math.ceil(patient.pfs() / 3);
                    return patient.withCourse(
                            Math.min(scan, patient.os()),
                            scan < patient.os() || patient.osEvent(),
                            patient.os(),
                            patient.osEvent());
                })
                .toList();
        assertEquals(
                List.of("weibull/reset"),
                Forecast.of(FIXED)
                        .withTimes(1)
                        .run(Trial.of(Cohort.of(seen)))
                        .fit()
                        .models());
    }

    private static Trial arms(String first, String second, double ratio) {
        return Trial.of(
                Map.of(first, Cohort.of(running(HAZARDS, 200, 4)), second, Cohort.of(running(scaled(ratio), 200, 5))));
    }

    @Test
    void theDesignNamesTheReferenceAndHarmIsNotShownAsSuccess() {
        TrialDesign twoSided = TrialDesign.of(400, Arm.of("placebo", HAZARDS), Arm.of("active", scaled(0.8)))
                .withTwoSidedOsTest(Cut.atOsEvents(330), 0.05)
                .withTwoSidedPfsTest(Cut.atPfsEvents(380), 0.05);
        Forecast asked =
                CONSTANT.withCut(24).withDesign(twoSided, Optional.empty()).withTrials(100);
        TrialForecast harmful = asked.run(arms("placebo", "active", 1.8));
        assertEquals("active - placebo", rows(harmful, "rejected_os[2]").get(0).group());
        assertEquals(List.of(0.0, 1.0), List.of(value(harmful, "rejected_os[2]"), value(harmful, "prob_harm_os[330]")));
    }

    /** Unseen progressions would move a past look, and let its test vary. */
    @Test
    void aPastLookSeesOnlyTheFile() {
        Map<String, Cohort> scanned = new HashMap<>();
        arms("a", "b", 0.8)
                .groups()
                .forEach((arm, cohort) -> scanned.put(
                        arm,
                        Cohort.of(IntStream.range(0, cohort.size())
                                .mapToObj(cohort::patient)
                                .map(patient -> patient.pfsEvent()
                                        ? patient
                                        : patient.withCourse(patient.pfs() / 2, false, patient.os(), false)
                                                .withLastClear(patient.pfs() / 2))
                                .toList())));
        TrialDesign early = TrialDesign.of(400, Arm.of("a", HAZARDS), Arm.of("b", HAZARDS))
                .withLooks(Look.of().withPfsEvents(250))
                .withPfsTest(SequentialTest.of(0.2));
        TrialForecast forecast = CONSTANT.withCut(24)
                .withDesign(early, Optional.empty())
                .withTrials(100)
                .run(Trial.of(scanned));
        assertEquals(value(forecast, "time_to_pfs_events[250]"), value(forecast, "look_time[1]"), 1e-9);
        assertEquals(0, value(forecast, "prob_benefit_pfs[250]") % 1);
        assertEquals(value(forecast, "prob_benefit_pfs[250]"), value(forecast, "rejected_pfs[1]"));
    }

    /** Half of the patients' PFS ends at once, which leaves too few events for the look. Schoenfeld's formula gives 0.99 for 390 events and 0.84 for 190. */
    @Test
    void blindedPowerKnowsOfEndedPfs() {
        TrialDesign ofPfs = TrialDesign.of(400, Arm.of("a", HAZARDS), Arm.of("b", scaled(0.65)))
                .withLooks(Look.of().withPfsEvents(390))
                .withPfsTest(SequentialTest.of(0.025));
        List<Patient> patients = running(HAZARDS, 400, 7);
        Forecast asked =
                CONSTANT.withCut(24).withDesign(ofPfs, Optional.empty()).withTrials(400);
        assertEquals(0.99, value(asked.run(Trial.of(Cohort.of(patients))), "power_pfs"), 0.02);
        assertEquals(
                0.84,
                value(
                        asked.run(trial(
                                patients.stream().limit(200),
                                patients.stream()
                                        .skip(200)
                                        .map(patient -> patient.withCourse(0.001, false, 0.001, false)
                                                .withPfsEnded(true)))),
                        "power_pfs"),
                0.07);
    }
}
