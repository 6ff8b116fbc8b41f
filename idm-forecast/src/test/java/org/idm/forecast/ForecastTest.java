package org.idm.forecast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.SavedNames;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.FittedModel;
import org.idm.core.PathSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForecastTest {
    private static final Catalog CATALOG = Catalog.load();
    private static final Analysis FIXED = Analysis.of(CATALOG).withResamples(0);
    private static final Forecast CONSTANT = Forecast.of(FIXED.withModels("exponential"));

    /** 20 died without progression at 5, and 30 are alive at the cut, 10: a hazard of 20 / 400. */
    private static final Trial DEATHS_ONLY = trial(Stream.concat(
                    Collections.nCopies(20, Patient.of(5, true, 5, true)).stream(),
                    Collections.nCopies(30, Patient.of(10, false, 10, false)).stream())
            .map(patient -> patient.withEnrolment(0))
            .toList());

    private static final double RATE = 0.05;

    private static Trial trial(List<Patient> patients) {
        return Trial.of(Cohort.of(patients));
    }

    private static List<Patient> simulated(int size, double rate, long seed) {
        PathSampler sampler = PathSampler.of(CATALOG.model(ModelSpec.of(
                "weibull(rate=" + rate + ",shape=1.3)",
                "exponential(rate=0.01)",
                "weibull(rate=0.05,shape=1.2)",
                Clock.RESET)));
        SplittableRandom random = new SplittableRandom(seed);
        return Stream.generate(() -> sampler.draw(random, 500).withEnrolment(random.nextDouble(18)))
                .limit(size)
                .toList();
    }

    private static ResultRow row(TrialForecast forecast, String name) {
        return forecast.results().rows().stream()
                .filter(row -> row.quantity().name().equals(name)
                        && (row.model().isPresent() || !name.endsWith("s_events") || name.startsWith("observed")))
                .findFirst()
                .orElseThrow();
    }

    private static double value(TrialForecast forecast, String name) {
        return row(forecast, name).estimate().orElseThrow();
    }

    private static boolean has(TrialForecast forecast, String code) {
        return forecast.results().notes().stream().anyMatch(note -> note.code().equals(code));
    }

    /** The 10th of 30 exponential times has 1 − exp(−rate·t) ~ Beta(10, 21), and the count is binomial. */
    @Test
    void constantHazardsGiveOrderStatistics() {
        TrialForecast forecast = CONSTANT.withOsEvents(30).withTimes(8).run(DEATHS_ONLY);
        DoubleUnaryOperator quantile =
                p -> -Math.log1p(-new BetaDistribution(null, 10, 21, 1e-13).inverseCumulativeProbability(p)) / RATE;
        ResultRow time = row(forecast, "time_to_os_events[30]");
        assertEquals(quantile.applyAsDouble(0.5), time.estimate().orElseThrow(), 1e-5);
        assertEquals(quantile.applyAsDouble(0.025), time.lower().orElseThrow(), 1e-5);
        assertEquals(quantile.applyAsDouble(0.975), time.upper().orElseThrow(), 1e-5);
        BinomialDistribution count = new BinomialDistribution(null, 30, -Math.expm1(-8 * RATE));
        assertEquals(20 + count.getNumericalMean(), value(forecast, "os_events"), 1e-5);
        assertEquals(
                20 + count.inverseCumulativeProbability(0.975),
                row(forecast, "os_events").upper().orElseThrow());
    }

    /** Death comes before dropout with the chance rate / (rate + dropout). */
    @Test
    void aTargetThatMayNeverComeHasAChanceAndNoDate() {
        TrialForecast forecast =
                CONSTANT.withDropout(RATE).withOsEvents(20, 34, 38, 51).run(DEATHS_ONLY);
        BinomialDistribution ever = new BinomialDistribution(null, 30, 0.5);
        assertEquals(-5, value(forecast, "time_to_os_events[20]"));
        assertEquals(1 - ever.cumulativeProbability(13), value(forecast, "prob_os_events[34]"), 1e-5);
        assertTrue(row(forecast, "time_to_os_events[34]").upper().isEmpty());
        assertEquals(1 - ever.cumulativeProbability(17), value(forecast, "prob_os_events[38]"), 1e-5);
        assertTrue(row(forecast, "time_to_os_events[38]").estimate().isEmpty());
        assertEquals(0, value(forecast, "prob_os_events[51]"));
    }

    /** One who enrols evenly over a has died by t > a with the chance 1 − (exp(−rate·(t − a)) − exp(−rate·t)) / (rate·a). */
    @Test
    void newcomersEnrolEvenly() {
        double newcomer = 1 - (Math.exp(-RATE * 6) - Math.exp(-RATE * 10)) / (RATE * 4);
        assertEquals(
                20 - 30 * Math.expm1(-RATE * 10) + 100 * newcomer,
                value(
                        CONSTANT.withPatients(150)
                                .withEnrolledBy(14)
                                .withTimes(10)
                                .run(DEATHS_ONLY),
                        "os_events"),
                1e-4);
    }

    @Test
    void oldContactsAreWarnedOfUntilTheyAreCountedAsLost() {
        Forecast late = CONSTANT.withCut(16).withTimes(2);
        TrialForecast kept = late.run(DEATHS_ONLY);
        assertTrue(has(kept, "old-contacts"));
        assertEquals(20 - 30 * Math.expm1(-RATE * 8), value(kept, "os_events"), 1e-5);
        TrialForecast lost = late.withLostAfter(5).run(DEATHS_ONLY);
        assertFalse(has(lost, "old-contacts"));
        assertEquals(20, value(lost, "os_events"));
        assertEquals(30.0 / 400, value(lost, "dropout_rate"), 1e-15);
        assertEquals(0, value(late.withLostAfter(6).run(DEATHS_ONLY), "patients_lost"));
    }

    /** {@link FittedModel#survival} gets each chance by adaptive quadrature, and shares no code with the mesh. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "weibull/reset",
                "weibull/forward",
                "weibull/reset/entry",
                "cure:lognormal,exponential,gompertz/entry"
            })
    void countsAreTheSumsOfPatientsPredictions(String model) {
        TrialForecast forecast =
                Forecast.of(FIXED.withModels(model)).withCut(20).withTimes(7).run(trial(simulated(250, 0.03, 1)));
        assertSumsOfPredictions(forecast, model);
    }

    @ParameterizedTest
    @CsvSource({"weibull/reset/frailty, 0", "weibull/forward/frailty, 2", "weibull/reset/entry/frailty, 2"})
    void soTheyAreUnderAFrailty(String model, double spacing) {
        PathSampler sampler = PathSampler.of(CATALOG.model(ModelSpec.of(
                        "weibull(rate=0.05,shape=1.5)",
                        "exponential(rate=0.03)",
                        "weibull(rate=0.05,shape=1.3)",
                        Clock.RESET)
                .withFrailty(2)));
        SplittableRandom random = new SplittableRandom(1);
        List<Patient> patients = random.doubles(250, 0, 18)
                .mapToObj(start -> sampler.draw(random, 20 - start).withEnrolment(start))
                .map(patient -> spacing == 0 ? patient : patient.withAssessmentsEvery(spacing))
                .toList();
        TrialForecast forecast =
                Forecast.of(FIXED.withModels(model)).withCut(20).withTimes(7).run(trial(patients));
        assertTrue(value(forecast, "frailty.variance") > 0);
        assertSumsOfPredictions(forecast, model);
    }

    private static void assertSumsOfPredictions(TrialForecast forecast, String model) {
        FittedModel fit = forecast.fit().model(Trial.ALL, model);
        List<Patient> seen = IntStream.range(0, fit.cohort().size())
                .mapToObj(fit.cohort()::patient)
                .toList();
        assertEquals(
                seen.stream()
                        .mapToDouble(patient -> patient.osEvent() ? 1 : 1 - fit.survival(patient, patient.os() + 7))
                        .sum(),
                value(forecast, "os_events"),
                250 * 2e-7);
        assertEquals(
                seen.stream()
                        .mapToDouble(patient ->
                                patient.pfsEvent() ? 1 : 1 - fit.progressionFreeSurvival(patient, patient.os() + 7))
                        .sum(),
                value(forecast, "pfs_events"),
                250 * 2e-7);
    }

    @Test
    void aBackTestSeesNothingAfterTheCut() {
        List<Patient> whole = simulated(120, 0.03, 2);
        List<Patient> known = whole.stream()
                .filter(patient -> patient.enrolment().orElseThrow() < 15)
                .map(patient -> {
                    double end = 15 - patient.enrolment().orElseThrow();
                    return patient.withCourse(
                            Math.min(end, patient.pfs()),
                            patient.pfs() <= end,
                            Math.min(end, patient.os()),
                            patient.os() <= end);
                })
                .toList();
        Forecast asked = Forecast.of(FIXED).withCut(15).withOsEvents(40);
        TrialForecast back = asked.run(trial(whole));
        assertEquals(
                value(asked.run(trial(known)), "time_to_os_events[40]"), value(back, "time_to_os_events[40]"), 1e-6);
        assertEquals(
                whole.stream()
                        .filter(patient -> patient.enrolment().orElseThrow() < 15)
                        .mapToDouble(patient -> patient.enrolment().orElseThrow() + patient.os() - 15)
                        .sorted()
                        .toArray()[39],
                value(back, "observed_time_to_os_events[40]"),
                1e-12);
    }

    @Test
    void resamplesWidenTheLimitsWhateverTheThreads() {
        Trial trial = trial(simulated(150, 0.03, 3));
        Function<Analysis, ResultRow> time = analysis ->
                row(Forecast.of(analysis).withCut(16).withOsEvents(70).run(trial), "time_to_os_events[70]");
        ResultRow fixed = time.apply(FIXED);
        ResultRow mixed = time.apply(FIXED.withResamples(60).withThreads(3));
        assertTrue(mixed.lower().orElseThrow() < fixed.lower().orElseThrow()
                && mixed.upper().orElseThrow() > fixed.upper().orElseThrow());
        assertEquals(mixed, time.apply(FIXED.withResamples(60).withThreads(1)));
    }

    @Test
    void theDefaultSurvivesACutWithOneDeathAfterProgressionOrNone() {
        for (boolean died : new boolean[] {true, false}) {
            List<Patient> patients = new ArrayList<>(Collections.nCopies(40, Patient.of(3, false, 3, false)));
            patients.addAll(Collections.nCopies(8, Patient.of(1, true, 3, false)));
            patients.addAll(List.of(Patient.of(2, true, 2, true), Patient.of(1, true, died ? 2.5 : 3, died)));
            TrialForecast forecast = Forecast.of(FIXED.withResamples(40).withLevel(0.8))
                    .withOsEvents(30)
                    .run(trial(patients.stream()
                            .map(patient -> patient.withEnrolment(0))
                            .toList()));
            assertTrue(has(forecast, "weighted-resamples")
                    && row(forecast, "time_to_os_events[30]").upper().isPresent());
            assertEquals(1, value(forecast, "prob_os_events[30]"));
            assertEquals(died, row(forecast, "time_to_os_events[30]").note().isEmpty());
        }
    }

    @Test
    void aTargetInThePastHasTheTestThatWasSeen() {
        Trial trial = Trial.of(Map.of("a", Cohort.of(simulated(100, 0.1, 4)), "b", Cohort.of(simulated(100, 0.02, 5))));
        TrialForecast forecast =
                CONSTANT.withCut(25).withPfsEvents(100, 185).withTrials(200).run(trial);
        assertEquals(value(forecast, "observed_hr_pfs[100]"), value(forecast, "hr_pfs[100]"), 1e-9);
        assertEquals(1, value(forecast, "power_pfs[100]"));
        ResultRow later = row(forecast, "hr_pfs[185]");
        assertTrue(later.lower().orElseThrow() < later.upper().orElseThrow()
                && later.upper().orElseThrow() < 1);
    }

    /** With equal arms and nearly all events to come, the test rejects at its level; 0.02 is three Monte Carlo errors. */
    @Test
    void equalArmsRejectAtTheLevel() {
        Cohort arm = DEATHS_ONLY.groups().get(Trial.ALL);
        TrialForecast forecast = CONSTANT.withPatients(3000)
                .withEnrolledBy(20)
                .withOsEvents(2000)
                .withTrials(2000)
                .withTestLevel(0.1)
                .run(Trial.of(Map.of("a", arm, "b", arm)));
        assertEquals(0.1, value(forecast, "power_os[2000]"), 0.02);
    }

    /** The 10th of 30 exponential times has the beta law above; with dates, the times are months. */
    @Test
    void aTargetHasItsDatesOrItsTimes() {
        Forecast asked = CONSTANT.withOsEvents(20, 30, 51).withPfsEvents(30);
        TrialForecast timed = asked.run(DEATHS_ONLY);
        DoubleUnaryOperator months =
                p -> -Math.log1p(-new BetaDistribution(null, 10, 21, 1e-13).inverseCumulativeProbability(p)) / RATE;
        assertEquals(10, timed.cutTime().orElseThrow());
        assertEquals(10 + months.applyAsDouble(0.5), timed.pfsTarget(30).time().orElseThrow(), 1e-5);
        assertEquals(
                10 + months.applyAsDouble(0.025), timed.osTarget(30).lowerTime().orElseThrow(), 1e-5);
        assertEquals(
                10 + months.applyAsDouble(0.975), timed.osTarget(30).upperTime().orElseThrow(), 1e-5);
        assertTrue(timed.cutDate().isEmpty() && timed.osTarget(30).date().isEmpty());

        // The living were last seen on the day of the cut, to within a rounding of months.
        TrialForecast dated = asked.run(DEATHS_ONLY.withDates().withTimeUnit("months"));
        LocalDate cut = LocalDate.of(1970, 11, 1);
        Function<Double, Optional<LocalDate>> date =
                p -> Optional.of(cut.plusDays(Math.round(months.applyAsDouble(p) * 365.25 / 12)));
        TargetDate target = dated.osTarget("exponential", 30);
        assertEquals(Optional.of(cut), dated.cutDate());
        assertEquals(date.apply(0.5), target.date());
        assertEquals(date.apply(0.025), target.lowerDate());
        assertEquals(date.apply(0.975), target.upperDate());
        assertEquals(Optional.of(LocalDate.of(1970, 6, 2)), dated.osTarget(20).date());
        assertTrue(dated.cutTime().isEmpty() && target.time().isEmpty());
        assertTrue(dated.osTarget(51).date().isEmpty()
                && dated.osTarget(51).row().note().isPresent());
        assertThrows(InvalidInputException.class, () -> dated.pfsTarget(20));
        assertThrows(InvalidInputException.class, () -> dated.osTarget("weibull", 30));
    }

    @Test
    @SuppressWarnings("deprecation")
    void theOldNameOfCalendarTimesStillWorks() {
        assertEquals(
                CONSTANT.withTimes(8).run(DEATHS_ONLY).results().rows(),
                CONSTANT.withDates(18.0).run(DEATHS_ONLY).results().rows());
    }

    @ParameterizedTest
    @ValueSource(strings = {"all", "a", "a,b"})
    void savedRowsGetTheSameKeysAgain(String groups) {
        Map<String, Cohort> cohorts = new HashMap<>();
        Stream.of(groups.split(",", -1))
                .forEach(group -> cohorts.put(group, Cohort.of(simulated(60, 0.1, cohorts.size()))));
        TrialForecast forecast =
                CONSTANT.withCut(20).withOsEvents(50).withTimes(3).run(Trial.of(cohorts));
        for (Results results : List.of(
                forecast.results(), forecast.patients().values().iterator().next())) {
            Results.Builder named = Results.builder();
            results.rows()
                    .forEach(row ->
                            named.add(ResultRow.of(row.group(), row.model().orElse(null), row.quantity(), 0)));
            assertEquals(
                    results.rows().stream().map(RowKey::of).toList(),
                    SavedNames.keyed(named.build(results.provenance())).rows().stream()
                            .map(RowKey::of)
                            .toList());
        }
    }

    @Test
    void whatCannotBeHonouredIsRefusedByName() {
        Map.of(
                        "withOsEvents",
                        CONSTANT,
                        "withPatients is 10",
                        CONSTANT.withTimes(1).withPatients(10),
                        "withGroup",
                        CONSTANT.withTimes(1).withTestLevel(0.1),
                        "before the cut",
                        CONSTANT.withCalendarTimes(3.0),
                        "are numbers",
                        CONSTANT.withTimes(1).withCut(LocalDate.of(2020, 1, 1)),
                        "withIntervals(\"delta\")",
                        Forecast.of(FIXED.withIntervals("delta")).withTimes(1))
                .forEach((words, forecast) -> {
                    String message = assertThrows(InvalidInputException.class, () -> forecast.run(DEATHS_ONLY))
                            .getMessage();
                    assertTrue(message.contains(words), message);
                });
    }
}
