package org.idm.benchmarks;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.benchmarks.RunningTrial.Feature;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.forecast.Forecast;
import org.idm.io.TrialReader;

/** Prints the first table on forecasts in docs/validation.md: running trials are recorded as an ADTTE, forecast from it, and followed to their target. */
public final class InterimStudy {
    private static final int PATIENTS = 500;
    private static final int CUT = 650;
    private static final int LOST_AFTER = 270;
    private static final Analysis ANALYSIS =
            Analysis.of(Catalog.load()).withThreads(1).withLevel(0.9).withResamples(20);

    private record Scenario(String name, boolean ofOs, int target, Set<Feature> features) {
        Scenario(String name, boolean ofOs, int target, Feature... features) {
            this(name, ofOs, target, Set.of(features));
        }

        boolean has(Feature feature) {
            return features.contains(feature);
        }
    }

    private static final List<Scenario> SCENARIOS = List.of(
            new Scenario("Deaths known at once, the living seen at visits", true, 270, Feature.SEEN_AT_VISITS),
            new Scenario("Deaths known only at visits", true, 270, Feature.SEEN_AT_VISITS, Feature.DEATHS_AT_VISITS),
            new Scenario("Silent losses", true, 220, Feature.SEEN_AT_VISITS, Feature.SILENT_LOSSES),
            new Scenario("Withdrawals", true, 220, Feature.SEEN_AT_VISITS, Feature.WITHDRAWALS),
            new Scenario("A new therapy (PFS)", false, 335, Feature.NEW_THERAPY),
            new Scenario("Scans", true, 270, Feature.SCANS),
            new Scenario("Open enrolment (PFS)", false, 330, Feature.OPEN_ENROLMENT),
            new Scenario("Frailty", true, 270, Feature.FRAILTY),
            new Scenario(
                    "All but the second and fourth",
                    true,
                    170,
                    Feature.SEEN_AT_VISITS,
                    Feature.SILENT_LOSSES,
                    Feature.NEW_THERAPY,
                    Feature.SCANS,
                    Feature.OPEN_ENROLMENT,
                    Feature.FRAILTY));

    /** One trial: when its target came, the errors of the forecast and of that from the endpoint alone, and what the forecast said of itself. */
    private record Outcome(double came, double error, double errorAlone, boolean covered, boolean alarmed) {}

    private InterimStudy() {}

    /** Takes the number of trials, if it is not to be that of the table. */
    public static void main(String[] arguments) {
        int trials = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100;
        System.out.println("\n| Scenario | Days ahead | Bias | Coverage | Median error | Alone | Gain | Alarms |\n"
                + "|---".repeat(8) + "|");
        for (Scenario scenario : SCENARIOS) {
            List<Outcome> outcomes = IntStream.range(0, trials)
                    .parallel()
                    .mapToObj(seed -> outcome(scenario, seed))
                    .toList();
            double ahead = median(outcomes, Outcome::came);
            double error = median(outcomes, outcome -> Math.abs(outcome.error));
            double alone = median(outcomes, outcome -> Math.abs(outcome.errorAlone));
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.0f | %+.0f%% | %.2f | %.0f | %.0f | %.0f%% | %d |%n",
                    scenario.name,
                    ahead,
                    100 * median(outcomes, Outcome::error) / ahead,
                    outcomes.stream().filter(Outcome::covered).count() / (double) trials,
                    error,
                    alone,
                    100 * (1 - error / alone),
                    outcomes.stream().filter(Outcome::alarmed).count());
        }
    }

    /** Medians, as a target may never come, or get no date. */
    private static double median(List<Outcome> outcomes, ToDoubleFunction<Outcome> value) {
        return outcomes.stream().mapToDouble(value).sorted().toArray()[outcomes.size() / 2];
    }

    private static Outcome outcome(Scenario scenario, int seed) {
        boolean open = scenario.has(Feature.OPEN_ENROLMENT);
        RunningTrial running = new RunningTrial(scenario.features, PATIENTS, open ? 1000 : 540, CUT, seed);
        TrialReader reader = TrialReader.withDefaults().withEnrolment();
        reader = scenario.has(Feature.SCANS) ? reader.withAssessmentsEvery(RunningTrial.VISITS) : reader;
        reader = scenario.has(Feature.WITHDRAWALS) ? reader.withEnded("CNSDTDSC=" + RunningTrial.WITHDREW) : reader;
        reader = scenario.has(Feature.NEW_THERAPY) ? reader.withPfsEnded("CNSDTDSC=" + RunningTrial.THERAPY) : reader;
        Trial trial = reader.read(new ByteArrayInputStream(running.adtte().getBytes(StandardCharsets.UTF_8)), "adtte");
        Function<Analysis, Forecast> asked = analysis -> {
            Forecast forecast = Forecast.of(analysis.withSeed(seed))
                    .withCut(RunningTrial.FIRST_DAY.plusDays(CUT))
                    .withPatients(PATIENTS);
            return scenario.has(Feature.SILENT_LOSSES) ? forecast.withLostAfter(LOST_AFTER) : forecast;
        };
        Results joint = (scenario.ofOs
                        ? asked.apply(ANALYSIS).withOsEvents(scenario.target)
                        : asked.apply(ANALYSIS).withPfsEvents(scenario.target))
                .run(trial)
                .results();
        Results alone = asked.apply(ANALYSIS.withModels("weibull").withResamples(0))
                .withOsEvents(scenario.target)
                .run(alone(trial, scenario.ofOs))
                .results();
        double came = running.timeTo(scenario.target, scenario.ofOs);
        ResultRow row = time(joint);
        return new Outcome(
                came,
                never(row.estimate()) - came,
                never(time(alone).estimate()) - came,
                never(row.lower()) <= came && came <= never(row.upper()),
                joint.notes().stream().anyMatch(note -> note.code().equals("forecast-missed")));
    }

    /** To the illness-death model, a trial without progressions is one of a single endpoint. */
    private static Trial alone(Trial trial, boolean ofOs) {
        Cohort cohort = trial.groups().values().iterator().next();
        return Trial.of(Cohort.of(IntStream.range(0, cohort.size())
                        .boxed()
                        .flatMap(i -> Collections.nCopies(cohort.weight(i), cohort.patient(i)).stream())
                        .map(patient -> ofOs
                                ? patient.withCourse(patient.os(), patient.osEvent(), patient.os(), patient.osEvent())
                                        .withPfsEnded(false)
                                : patient.withCourse(
                                                patient.pfs(), patient.pfsEvent(), patient.pfs(), patient.pfsEvent())
                                        .withLeftStudy(patient.hasPfsEnded())
                                        .withPfsEnded(false))
                        .toList()))
                .withDates();
    }

    private static ResultRow time(Results results) {
        return results.rows().stream()
                .filter(row -> row.quantity().name().startsWith("time_to_"))
                .findFirst()
                .orElseThrow();
    }

    private static double never(OptionalDouble time) {
        return time.orElse(Double.POSITIVE_INFINITY);
    }
}
