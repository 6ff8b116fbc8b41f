package org.idm.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;

/** Prints the table on treatment switching in docs/validation.md. The truth is a large trial in which nobody switches. */
public final class SwitchingStudy {
    private static final double HORIZON = 18;
    private static final double FACTOR = 0.6;
    private static final Analysis ANALYSIS = Analysis.of(Catalog.load())
            .withThreads(1)
            .withMeasures("pearson")
            .withHorizon(HORIZON)
            .withFrom(0)
            .withTimes(12);
    private static final Quantity RATIO = Quantity.of("hr_os");
    private static final Quantity PEARSON = Quantity.of("pearson", HORIZON);
    private static final Quantity MEAN = Quantity.of("mean_os", HORIZON);

    /** Times are in months. Each scenario departs from the first in one way. */
    private enum Scenario {
        TIDY("The assumptions hold"),
        SICKER("The sicker switch, unmeasured"),
        MEASURED("The sicker switch, measured"),
        WEAKER("Half the effect after a switch"),
        RECORDED("Scans, and switches up to 2 months later");

        final String words;

        Scenario(String words) {
            this.words = words;
        }

        boolean hasPrognosis() {
            return this == SICKER || this == MEASURED;
        }

        List<String> methods() {
            return switch (this) {
                case MEASURED -> List.of("/two-stage");
                case RECORDED -> List.of("", "/rpsft", "/two-stage");
                default -> List.of("", "/rpsft", "/two-stage", "/on-switch");
            };
        }
    }

    private SwitchingStudy() {}

    /** Takes the number of trials, if it is not to be that of the table. */
    public static void main(String[] arguments) {
        int trials = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
        System.out.println(
                "| Scenario | Method | Hazard ratio of OS | coverage | Pearson | coverage | Mean OS | coverage |");
        System.out.println("|---".repeat(8) + "|");
        for (Scenario scenario : Scenario.values()) {
            Results truth =
                    ANALYSIS.withModels("cox", "km-weighted").withResamples(0).run(trial(scenario, 200_000, false, -1));
            System.out.printf(
                    Locale.ROOT,
                    "| %s | truth | %.3f | | %.3f | | %.2f | |%n",
                    scenario.words,
                    value(row(truth, "", RATIO)),
                    value(row(truth, "", PEARSON)),
                    value(row(truth, "", MEAN)));
            List<Results> fits = IntStream.range(0, trials)
                    .parallel()
                    .mapToObj(seed -> fitted(scenario, seed))
                    .toList();
            for (String method : scenario.methods()) {
                System.out.printf(
                        "| | %s | %s |%n",
                        method.isEmpty() ? "as recorded" : "`" + method + "`",
                        Stream.of(RATIO, PEARSON, MEAN)
                                .map(quantity -> method.equals("/on-switch") && quantity.equals(RATIO)
                                        ? " | "
                                        : summary(
                                                fits.stream()
                                                        .map(fit -> row(fit, method, quantity))
                                                        .toList(),
                                                value(row(truth, "", quantity))))
                                .collect(Collectors.joining(" | ")));
            }
        }
    }

    private static Results fitted(Scenario scenario, long seed) {
        Analysis analysis = ANALYSIS.withResamples(99)
                .withSeed(seed)
                .withModels(scenario.methods().stream()
                        .flatMap(method -> Stream.of(model(method, RATIO), model(method, MEAN)))
                        .distinct()
                        .toArray(String[]::new));
        return (scenario == Scenario.MEASURED ? analysis.withSwitchCovariates("sick") : analysis)
                .run(trial(scenario, 200, true, seed));
    }

    private static String model(String method, Quantity quantity) {
        return (method.equals("/on-switch") ? "exponential" : quantity.equals(RATIO) ? "cox" : "km-weighted") + method;
    }

    private static ResultRow row(Results results, String method, Quantity quantity) {
        return results.row(quantity.equals(RATIO) ? "new - control" : "control", model(method, quantity), quantity)
                .orElseThrow();
    }

    private static double value(ResultRow row) {
        return row.estimate().orElseThrow();
    }

    /** Returns the bias of the estimates that exist, and the coverage of the intervals that do, with the number that do not. */
    private static String summary(List<ResultRow> rows, double truth) {
        List<ResultRow> limited = rows.stream()
                .filter(row -> row.lower().isPresent() && row.upper().isPresent())
                .toList();
        return String.format(
                Locale.ROOT,
                "%+.3f | %.2f%s",
                rows.stream()
                                .flatMapToDouble(row -> row.estimate().stream())
                                .average()
                                .orElseThrow()
                        - truth,
                limited.stream()
                                .filter(row -> row.lower().orElseThrow() <= truth
                                        && truth <= row.upper().orElseThrow())
                                .count()
                        / (double) limited.size(),
                limited.size() == rows.size() ? "" : " (" + (rows.size() - limited.size()) + ")");
    }

    private static Trial trial(Scenario scenario, int perArm, boolean switching, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, Cohort> arms = new LinkedHashMap<>();
        for (String arm : List.of("control", "new")) {
            arms.put(
                    arm,
                    Cohort.of(Stream.generate(() -> patient(scenario, arm.equals("new"), switching, random))
                            .limit(perArm)
                            .toList()));
        }
        return Trial.of(arms);
    }

    private static Patient patient(Scenario scenario, boolean treated, boolean switching, SplittableRandom random) {
        boolean sick = scenario.hasPrognosis() && random.nextBoolean();
        double factor = treated ? FACTOR : 1;
        double pfs = random.nextExponential() / (0.132 * factor);
        boolean progresses = random.nextDouble() < 0.12 / 0.132;
        double os = pfs
                + (progresses
                        ? random.nextExponential() / (factor * (!scenario.hasPrognosis() ? 0.1 : sick ? 0.15 : 0.07))
                        : 0);
        double seen = scenario == Scenario.RECORDED ? Math.min(os, 2 * Math.ceil(pfs / 2)) : pfs;
        double start = seen + (scenario == Scenario.RECORDED ? random.nextDouble(2) : 0);
        boolean switches = switching
                && !treated
                && start < os
                && random.nextDouble() < (!scenario.hasPrognosis() ? 0.6 : sick ? 0.85 : 0.35);
        if (switches) {
            os = start + (os - start) / (scenario == Scenario.WEAKER ? Math.sqrt(FACTOR) : FACTOR);
        }
        double potential = random.nextDouble(30, 48);
        double end = Math.min(potential, random.nextExponential() / 0.003);
        Patient patient = Patient.of(Math.min(seen, end), seen <= end, Math.min(os, end), os <= end)
                .withPotentialFollowUp(potential)
                .withBaseline(Covariates.none().with("sick", sick ? 1 : 0));
        return switches && start < end ? patient.withSwitch(start) : patient;
    }
}
