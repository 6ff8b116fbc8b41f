package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.FittedModel;
import org.idm.forecast.Forecast;
import org.idm.forecast.TrialForecast;
import org.idm.io.ChanceWriter;
import org.idm.io.ResultFormat;
import org.idm.report.Report;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Crosses the forecast with all that {@link RandomAnalysis} draws: families, plugins, clocks, cure, covariates, entry, scans and a life table. */
class ForecastPropertiesTest {
    private static final double AHEAD = 0.8;

    private static Stream<DynamicTest> forEachSeed(Consumer<RandomAnalysis> property) {
        return PropertiesTest.forEachSeed(
                drawn -> drawn.patients.size() >= 15
                        && (drawn.estimator.isEmpty() || drawn.estimator.startsWith("auto")),
                property);
    }

    /** All were last seen up to 0.2 before the cut, which is 0. */
    private static List<Patient> running(RandomAnalysis drawn) {
        Random random = new Random(1);
        return drawn.patients.stream()
                .map(patient -> patient.withEnrolment(-patient.os() - 0.01 - 0.19 * random.nextDouble()))
                .toList();
    }

    private static Patient aliveAtTheCut(Patient patient) {
        return patient.withCourse(
                        patient.pfs(), patient.pfsEvent(), -patient.enrolment().orElseThrow(), false)
                .withEntry(patient.entry())
                .withLastClear(patient.lastClear().orElse(patient.pfs()));
    }

    private static Analysis analysis(RandomAnalysis drawn) {
        return drawn.analysis(1).withIntervals("percentile").withPatient(Covariates.none());
    }

    @TestFactory
    Stream<DynamicTest> theExpectedDeathsAreTheSumOfEachPatientsChance() {
        return forEachSeed(drawn -> {
            List<Patient> patients = running(drawn);
            boolean atOnce = patients.size() % 2 == 0;
            TrialForecast forecast = Forecast.of(analysis(drawn))
                    .withDeathsKnownAtOnce(atOnce)
                    .withCut(0)
                    .withTimes(AHEAD)
                    .run(Trial.of(Cohort.of(patients)));
            ResultRow row = forecast.results()
                    .row(Trial.ALL, drawn.model(1), Quantity.of("os_events", AHEAD))
                    .orElseThrow();
            assumeTrue(row.estimate().isPresent(), row.toString());
            FittedModel fit = forecast.fit().model(Trial.ALL, drawn.model(1));
            double expected = patients.stream()
                    .mapToDouble(patient -> patient.osEvent()
                            ? 1
                            : 1
                                    - fit.survival(
                                            atOnce ? aliveAtTheCut(patient) : patient,
                                            AHEAD - patient.enrolment().orElseThrow()))
                    .sum();
            // Hazards that jump converge slowly on the mesh.
            boolean smooth = !drawn.lifetime && !drawn.model(1).matches(".*(?:piecewise|auto).*");
            assertEquals(expected, row.estimate().orElseThrow(), (smooth ? 1e-6 : 1e-4) * patients.size());
        });
    }

    @TestFactory
    Stream<DynamicTest> everyForecastIsInOrderAndCanBeShown() {
        return forEachSeed(drawn -> {
            int size = drawn.patients.size();
            boolean marked = size % 5 < 2;
            List<Patient> patients = running(drawn).stream()
                    .map(patient -> patient.withLeftStudy(marked && patient.os() * 1e4 % 7 < 1)
                            .withPfsEnded(patient.os() * 1e4 % 5 < 1))
                    .toList();
            Trial trial = size % 2 == 0 && size > 50
                    ? Trial.of(Map.of(
                            "a",
                            Cohort.of(patients.subList(0, size / 2)),
                            "b",
                            Cohort.of(patients.subList(size / 2, size))))
                    : Trial.of(Cohort.of(patients));
            Forecast asked = Forecast.of(analysis(drawn).withResamples(3))
                    .withCut(0)
                    .withOsEvents(1, size - 3, size + 5)
                    .withPfsEvents(size - 1)
                    .withTimes(0, AHEAD)
                    .withPatients(size + 10)
                    .withEnrolledBy(1);
            asked = marked ? asked : asked.withLostAfter(0.17);
            TrialForecast forecast = (trial.groups().size() > 1 ? asked.withTrials(30) : asked).run(trial);
            for (ResultRow row : forecast.results().rows()) {
                String name = row.quantity().name();
                assertTrue(row.estimate().isPresent() || row.note().isPresent(), row.toString());
                assertTrue(row.lower().orElse(0) <= row.upper().orElse(Double.MAX_VALUE), row.toString());
                assertTrue(
                        !name.matches("(?:prob|power)_.*")
                                || (row.estimate().orElse(0) >= 0
                                        && row.estimate().orElse(0) <= 1),
                        row.toString());
                assertTrue(!name.endsWith("s_events") || row.upper().orElse(0) <= size + 10, row.toString());
            }
            StringWriter text = new StringWriter();
            assertDoesNotThrow(() -> {
                ResultFormat.TEXT.write(forecast.results(), text);
                if (size % 3 == 0) {
                    text.write(Report.of(forecast.results(), forecast.curves()).html());
                    ChanceWriter.write(forecast.patients(), text);
                }
            });
            assertFalse(text.toString().matches("(?s).*(?:NaN|Infinity|--horizon).*"), text.toString());
        });
    }
}
