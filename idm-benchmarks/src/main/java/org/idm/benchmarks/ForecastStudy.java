package org.idm.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.text.Text;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.forecast.Forecast;
import org.idm.simulation.Arm;
import org.idm.simulation.Simulation;
import org.idm.simulation.TrialDesign;

/** Prints the table on the default model of a forecast in docs/validation.md: simulated trials are cut early, forecast, and followed to their end. */
public final class ForecastStudy {
    private static final int PATIENTS = 400;
    private static final int TARGET = 200;

    private static final Analysis ANALYSIS = Analysis.of(Catalog.load()).withThreads(1);

    /** Hazards per month. */
    private record Truth(String name, String h01, String h02, String h12, Clock clock) {}

    private static final Truth RISING = new Truth(
            "rising",
            "weibull(rate=0.04,shape=1.3)",
            "exponential(rate=0.006)",
            "weibull(rate=0.025,shape=1.4)",
            Clock.RESET);
    private static final List<Truth> TRUTHS = List.of(
            RISING,
            new Truth(
                    "constant",
                    "exponential(rate=0.08)",
                    "exponential(rate=0.01)",
                    "exponential(rate=0.07)",
                    Clock.FORWARD),
            new Truth(
                    "falling",
                    "weibull(rate=0.13,shape=0.8)",
                    "exponential(rate=0.01)",
                    "weibull(rate=0.14,shape=0.8)",
                    Clock.FORWARD),
            new Truth(
                    "humped",
                    "lognormal(meanlog=2.1,sdlog=0.9)",
                    "exponential(rate=0.006)",
                    "lognormal(meanlog=2.3,sdlog=0.9)",
                    Clock.RESET));

    /** One trial's forecast of the target, less the time at which it came. It is infinite without a date. */
    private record Miss(double median, double deaths) {}

    private ForecastStudy() {}

    private static DoubleStream dated(List<Miss> misses) {
        return misses.stream().mapToDouble(Miss::median).filter(Double::isFinite);
    }

    private static double meanError(List<Miss> misses) {
        return dated(misses).map(Math::abs).average().orElseThrow();
    }

    public static void main(String[] arguments) {
        System.out.println(
                "\n| Hazards | Cut | Deaths by then | `exponential` | `weibull/forward` | `weibull/reset` | Default |\n|---|---|---|---|---|---|---|");
        for (Truth truth : TRUTHS) {
            for (double cut : new double[] {6, 10, 15}) {
                List<List<Miss>> all = Stream.of("exponential", "weibull/forward", "weibull/reset", "")
                        .map(model -> misses(truth, 100, cut, 20, model))
                        .toList();
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.0f | %.0f | %s |%n",
                        truth.name(),
                        cut,
                        all.get(0).stream().mapToDouble(Miss::deaths).average().orElseThrow(),
                        all.stream()
                                .map(misses -> Text.fixed(meanError(misses), 1)
                                        + (dated(misses).count() < misses.size()
                                                ? " ("
                                                        + (misses.size()
                                                                - dated(misses).count()) + ")"
                                                : ""))
                                .collect(Collectors.joining(" | ")));
            }
        }
    }

    private static List<Miss> misses(Truth truth, int trials, double cut, int resamples, String model) {
        TrialDesign design = TrialDesign.of(
                        PATIENTS,
                        Arm.of("all", ModelSpec.of(truth.h01(), truth.h02(), truth.h12(), truth.clock()))
                                .withDropout(0.005))
                .withAccrual(18)
                .withFollowUp(600);
        Analysis analysis = (model.isEmpty() ? ANALYSIS : ANALYSIS.withModels(model)).withResamples(resamples);
        return IntStream.rangeClosed(1, trials)
                .parallel()
                .mapToObj(seed -> {
                    List<Patient> patients = new ArrayList<>();
                    Simulation.of(ANALYSIS.withSeed(seed), design)
                            .enrolledPatients((arm, patient) -> patients.add(patient));
                    Forecast forecast = Forecast.of(analysis.withSeed(seed))
                            .withCut(cut)
                            .withOsEvents(TARGET)
                            .withLostAfter(0)
                            .withPatients(PATIENTS)
                            .withEnrolledBy(18);
                    return miss(forecast.run(Trial.of(Cohort.of(patients))).results());
                })
                .toList();
    }

    private static Miss miss(Results results) {
        Function<String, ResultRow> row = name -> results.rows().stream()
                .filter(candidate -> candidate.quantity().name().equals(name))
                .findFirst()
                .orElseThrow();
        ResultRow forecast = row.apply("time_to_os_events[" + TARGET + "]");
        double came = row.apply("observed_time_to_os_events[" + TARGET + "]")
                .estimate()
                .orElseThrow();
        return new Miss(
                forecast.estimate().orElse(Double.POSITIVE_INFINITY) - came,
                row.apply("os_events").estimate().orElseThrow());
    }
}
