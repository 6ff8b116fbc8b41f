package org.idm.benchmarks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.ModelSpec;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.PathSampler;

/** Prints the table on structures in docs/validation.md: the gain over 20 years from three years of a trial, whose PFS is recorded at scans. */
public final class AppraisalStudy {
    private static final int PATIENTS = 300;
    private static final int SPACING = 56;
    private static final double YEAR = 365.25;
    private static final double HORIZON = 20 * YEAR;
    private static final double WANES_FROM = 3 * YEAR;
    private static final double WANES_TO = 5 * YEAR;
    private static final Catalog CATALOG = Catalog.load();
    private static final List<String> MODELS = List.of(
            "weibull,exponential,exponential", "partitioned:weibull", "partitioned:auto", "partitioned:auto/common");

    /** Per day: the Weibull rate and shape of progression, and the two hazards of death. */
    private static final double RATE = 0.006;

    private static final double SHAPE = 0.8;
    private static final double DIRECT = 0.0002;
    private static final double LATE = 0.0015;

    private AppraisalStudy() {}

    /** Takes the numbers of trials and of resamples, if they are not to be those of the table. */
    public static void main(String[] arguments) {
        int trials = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 300;
        int resamples = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 79;
        System.out.println(
                "| Ratio | Waning | Model | Years gained | bias | sd | coverage | QALYs gained | bias | sd | coverage |");
        System.out.println("|---".repeat(11) + "|");
        for (int scenario = 0; scenario < 3; scenario++) {
            double ratio = scenario == 0 ? 1 : 0.6;
            boolean wanes = scenario == 2;
            Analysis plain = Analysis.of(CATALOG)
                    .withThreads(1)
                    .withMeasures()
                    .withTimeUnit("days")
                    .withHorizon(HORIZON)
                    .withUtilities(0.8, 0.6)
                    .withResamples(resamples);
            Analysis analysis = wanes ? plain.withWaning(WANES_FROM, WANES_TO) : plain;
            for (String model : MODELS) {
                boolean hazards = model.equals(MODELS.get(0));
                List<Results> all = IntStream.range(0, trials)
                        .parallel()
                        .mapToObj(seed -> analysis.withModels(model)
                                .withIntervals(hazards ? "delta" : "percentile")
                                .run(trial(ratio, hazards, seed)))
                        .toList();
                System.out.printf(Locale.ROOT, "| %.1f | %s | `%s` |", ratio, wanes ? "yes" : "no", model);
                print(all, model, "mean_os", YEAR, years(ratio, wanes, 1, 1) - years(1, false, 1, 1));
                print(all, model, "qaly", 1, years(ratio, wanes, 0.8, 0.6) - years(1, false, 0.8, 0.6));
                System.out.println();
            }
        }
    }

    private static void print(List<Results> all, String model, String name, double unit, double truth) {
        List<ResultRow> rows = all.stream()
                .map(results -> results.row("new - control", model, Quantity.of(name, HORIZON))
                        .orElseThrow())
                .toList();
        double[] errors = rows.stream()
                .mapToDouble(row -> row.estimate().orElseThrow() / unit - truth)
                .toArray();
        double bias = Arrays.stream(errors).average().orElseThrow();
        System.out.printf(
                Locale.ROOT,
                " %.2f | %.2f | %.2f | %.2f |",
                truth,
                bias,
                Math.sqrt(Arrays.stream(errors)
                                .map(error -> Math.pow(error - bias, 2))
                                .sum()
                        / (errors.length - 1)),
                rows.stream()
                        .mapToInt(row -> row.lower().orElse(Double.NaN) <= truth * unit
                                        && truth * unit <= row.upper().orElse(Double.NaN)
                                ? 1
                                : 0)
                        .average()
                        .orElseThrow());
    }

    /** Steps the true hazards forward, a twentieth of a day at a time. */
    private static double years(double ratio, boolean wanes, double worthFree, double worthProgressed) {
        double step = 0.05;
        double free = 1;
        double progressed = 0;
        double sum = 0;
        for (int i = 0; i < HORIZON / step; i++) {
            double t = i * step;
            double w = wanes ? Math.max(0, Math.min(1, (t - WANES_FROM) / (WANES_TO - WANES_FROM))) : 0;
            double moved = -free
                    * Math.expm1(-Math.pow(ratio, 1 - w) * RATE * (Math.pow(t + step, SHAPE) - Math.pow(t, SHAPE)));
            sum += step * (worthFree * free + worthProgressed * progressed);
            progressed += moved - step * LATE * progressed;
            free -= moved + step * DIRECT * free;
        }
        return sum / YEAR;
    }

    /** Three hazards are told of the scans, and take the state after a censored PFS as unknown. */
    private static Trial trial(double ratio, boolean withGaps, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, Cohort> arms = new LinkedHashMap<>();
        for (String arm : List.of("control", "new")) {
            PathSampler sampler = PathSampler.of(CATALOG.model(ModelSpec.of(
                    "weibull(rate=" + RATE * (arm.equals("new") ? ratio : 1) + ",shape=" + SHAPE + ")",
                    "exponential(rate=" + DIRECT + ")",
                    "exponential(rate=" + LATE + ")",
                    Clock.FORWARD)));
            arms.put(
                    arm,
                    Cohort.of(Stream.generate(() -> sampler.draw(
                                    random,
                                    Math.min(WANES_FROM - random.nextDouble(YEAR), random.nextExponential() / 0.0001)))
                            .limit(PATIENTS)
                            .map(course -> ScanStudy.recorded(course, SPACING, random))
                            .map(patient -> !withGaps
                                    ? patient
                                    : patient.pfsEvent()
                                            ? patient.withAssessmentsEvery(SPACING)
                                            : patient.withLastClear(patient.pfs()))
                            .toList()));
        }
        return Trial.of(arms);
    }
}
