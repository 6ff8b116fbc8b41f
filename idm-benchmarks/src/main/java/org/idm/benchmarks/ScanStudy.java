package org.idm.benchmarks;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.PathSampler;
import org.idm.io.TrialReader;
import org.jspecify.annotations.Nullable;

/** Prints the table on scans in docs/validation.md: trials are written as an ADTTE records them, and analysed with no option but a horizon. */
public final class ScanStudy {
    private static final int PATIENTS = 300;
    private static final double HORIZON = 540;
    private static final String HEADLINE = "km-imputed";
    private static final List<String> MEASURES = List.of("pearson", "kendall");
    private static final Catalog CATALOG = Catalog.load();
    private static final Analysis ANALYSIS =
            Analysis.of(CATALOG).withThreads(1).withHorizon(HORIZON).withResamples(0);

    /** Hazards per day. */
    private record Truth(String name, ModelSpec spec) {}

    private static final List<Truth> TRUTHS = List.of(
            new Truth(
                    "constant",
                    ModelSpec.of(
                            "exponential(rate=0.0035)",
                            "exponential(rate=0.0005)",
                            "exponential(rate=0.003)",
                            Clock.FORWARD)),
            new Truth(
                    "humped",
                    ModelSpec.of(
                            "lognormal(meanlog=5.3,sdlog=0.8)",
                            "exponential(rate=0.0004)",
                            "lognormal(meanlog=5.4,sdlog=0.9)",
                            Clock.RESET)),
            new Truth(
                    "frail",
                    ModelSpec.of(
                                    "weibull(rate=0.0004,shape=1.5)",
                                    "exponential(rate=0.0006)",
                                    "weibull(rate=0.0008,shape=1.3)",
                                    Clock.RESET)
                            .withFrailty(1.5)));

    /** One trial's errors in a measure: of the headline, of its limits, and of km-weighted, which takes the dates as exact. */
    private record Miss(double estimate, double lower, double upper, double atScanDates) {}

    private record Outcome(boolean found, List<Miss> misses) {}

    private ScanStudy() {}

    /** Takes the numbers of trials and of resamples, if they are not to be those of the table. */
    public static void main(String[] arguments) {
        int trials = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 500;
        int resamples = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 119;
        System.out.println(
                "\n| Hazards | Weeks | Found | Pearson | bias | coverage | at scan dates | Kendall | bias | coverage | at scan dates |");
        System.out.println("|---".repeat(11) + "|");
        for (Truth truth : TRUTHS) {
            Results law = ANALYSIS.evaluate(truth.spec);
            for (int weeks : new int[] {6, 12}) {
                List<Outcome> outcomes = IntStream.range(0, trials)
                        .parallel()
                        .mapToObj(seed -> analysed(adtte(truth, 7 * weeks, 1000L * weeks + seed), law, resamples))
                        .toList();
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %d | %.2f |",
                        truth.name,
                        weeks,
                        share(outcomes.stream().map(Outcome::found)));
                for (int k = 0; k < MEASURES.size(); k++) {
                    int measure = k;
                    List<Miss> misses = outcomes.stream()
                            .map(outcome -> outcome.misses.get(measure))
                            .toList();
                    System.out.printf(
                            Locale.ROOT,
                            " %.3f | %.3f | %.3f | %.3f |",
                            row(law, null, MEASURES.get(k)).estimate().orElseThrow(),
                            misses.stream()
                                    .mapToDouble(Miss::estimate)
                                    .average()
                                    .orElseThrow(),
                            share(misses.stream().map(miss -> miss.lower <= 0 && miss.upper >= 0)),
                            misses.stream()
                                    .mapToDouble(Miss::atScanDates)
                                    .average()
                                    .orElseThrow());
                }
                System.out.println();
            }
        }
    }

    private static double share(Stream<Boolean> cases) {
        return cases.mapToInt(is -> is ? 1 : 0).average().orElseThrow();
    }

    private static ResultRow row(Results results, @Nullable String model, String measure) {
        return results.rows().stream()
                .filter(row -> row.quantity().equals(Quantity.of(measure, HORIZON))
                        && (model == null || row.model().equals(Optional.of(model))))
                .findFirst()
                .orElseThrow();
    }

    /** Only the headline is resampled, which spares the paper's three models. */
    private static Outcome analysed(byte[] file, Results law, int resamples) {
        TrialReader reader = TrialReader.withDefaults();
        Results plain = ANALYSIS.run(reader.read(new ByteArrayInputStream(file), "adtte"));
        Optional<String> spacing = plain.notes().stream()
                .filter(note -> note.code().equals("scan-pattern"))
                .flatMap(note -> note.content().settings().values().stream().flatMap(Optional::stream))
                .findFirst();
        Results resampled = ANALYSIS.withModels(HEADLINE)
                .withResamples(resamples)
                .withSummaryIntervals(false)
                .run(spacing.map(Double::valueOf)
                        .map(reader::withAssessmentsEvery)
                        .orElse(reader)
                        .read(new ByteArrayInputStream(file), "adtte"));
        return new Outcome(
                spacing.isPresent(),
                MEASURES.stream()
                        .map(measure -> {
                            double truth = row(law, null, measure).estimate().orElseThrow();
                            ResultRow limits = row(resampled, HEADLINE, measure);
                            return new Miss(
                                    row(plain, HEADLINE, measure).estimate().orElseThrow() - truth,
                                    limits.lower().orElse(Double.NaN) - truth,
                                    limits.upper().orElse(Double.NaN) - truth,
                                    row(plain, "km-weighted", measure)
                                                    .estimate()
                                                    .orElseThrow()
                                            - truth);
                        })
                        .toList());
    }

    private static byte[] adtte(Truth truth, int spacing, long seed) {
        PathSampler sampler = PathSampler.of(CATALOG.model(truth.spec));
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder file = new StringBuilder("USUBJID,PARAMCD,AVAL,CNSR\n");
        for (int i = 0; i < PATIENTS; i++) {
            Patient course =
                    sampler.draw(random, Math.min(1080 - random.nextDouble(540), random.nextExponential() / 0.0001));
            Patient recorded = recorded(course, spacing, random);
            file.append(String.format(
                    Locale.ROOT,
                    "%d,PFS,%.0f,%d%n%d,OS,%.0f,%d%n",
                    i,
                    recorded.pfs(),
                    recorded.pfsEvent() ? 0 : 1,
                    i,
                    recorded.os(),
                    recorded.osEvent() ? 0 : 1));
        }
        return file.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** An event after two missed scans in a row, or after the scans have stopped, is censored at the last clear one. */
    static Patient recorded(Patient course, int spacing, SplittableRandom random) {
        double os = Math.ceil(course.os());
        double stopped = random.nextExponential() / 0.0003;
        double clear = 1;
        int missed = 0;
        for (int due = spacing; ; due += spacing) {
            double scan = due + (random.nextDouble() < 0.15 ? random.nextInt(4, 15) : random.nextInt(-3, 4));
            if (scan >= os || scan > stopped) {
                boolean counts = course.osEvent() && missed < 2 && os <= stopped;
                return Patient.of(counts ? os : Math.min(clear, os), counts, os, course.osEvent());
            }
            if (random.nextDouble() < 0.1) {
                missed++;
            } else if (course.pfs() <= scan) {
                return Patient.of(missed < 2 ? scan : clear, missed < 2, os, course.osEvent());
            } else {
                clear = scan;
                missed = 0;
            }
        }
    }
}
