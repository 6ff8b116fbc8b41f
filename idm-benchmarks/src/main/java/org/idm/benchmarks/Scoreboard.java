package org.idm.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Measures the baseline and every target in one run, from the project's root, and prints them as a Markdown table. */
public final class Scoreboard {
    private static final String COLON = "./idm analyze examples/colon.csv --by arm";
    private static final String SCENARIO =
            "./idm study --h01 weibull(rate=0.57,shape=1.5) --h02 weibull(rate=0.065,shape=0.5) --h12 weibull(rate=1.1,shape=0.85) --patients 500 --trials 1000";

    private Scoreboard() {}

    public static void main(String[] arguments)
            throws IOException, InterruptedException, RunnerException, ReflectiveOperationException {
        Process baseline = new ProcessBuilder("Rscript", "idm-benchmarks/baseline.R")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        double r = Double.parseDouble(new String(baseline.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        Map<String, Double> warm = new HashMap<>();
        for (RunResult result : new Runner(new OptionsBuilder()
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run()) {
            warm.put(
                    result.getPrimaryResult().getLabel()
                            + Objects.toString(result.getParams().getParam("size"), ""),
                    result.getPrimaryResult().getScore());
        }
        ToDoubleFunction<String> millis = name -> Objects.requireNonNull(warm.get(name));
        double resample = millis.applyAsDouble("resample");
        System.out.printf(
                Locale.ROOT,
                "R = %.1f ms; Java %s, %d cores%n%n| Work | Measured | Must reach | Aim | Verdict |%n|---|---|---|---|---|%n",
                r,
                Runtime.version(),
                Runtime.getRuntime().availableProcessors());
        row("One resample of three arms, weibull/forward; warm, one thread", resample, r / 30, r / 100, " ms");
        row("The colon command with 1000 resamples; whole process", seconds(COLON, 5), r / 3, r / 10, " s");
        row("The same with --bootstrap 0", seconds(COLON + " --bootstrap 0", 9), 1, 0.5, " s");
        row("One scenario of the paper: 1000 trials, three models", seconds(SCENARIO, 5), 3, 1.5, " s");
        row(
                "A plugin with only the required methods, against the built-in",
                millis.applyAsDouble("resampleWithBarePlugin") / resample,
                30,
                10,
                "x");
        row(
                "A million patients against 100,000, in a 1 GB heap",
                millis.applyAsDouble("fit1000000") / millis.applyAsDouble("fit100000"),
                12,
                Double.NaN,
                "x");
        row(
                "Two threads against one, 10,000 resamples",
                seconds(COLON + " --bootstrap 10000 --threads 1", 3)
                        / seconds(COLON + " --bootstrap 10000 --threads 2", 3),
                1.7,
                1.9,
                "x");
        long[] calls = Floor.count();
        double floor = calls[0] * millis.applyAsDouble("oneExp") + calls[1] * millis.applyAsDouble("oneLog");
        System.out.printf(
                Locale.ROOT,
                "%nA million patients take %.2f s. A resample calls exp %d times (%.1f ns each) and log %d times (%.1f ns): a floor of %.3f ms, of which it takes %.1f times.%n",
                millis.applyAsDouble("fit1000000") / 1000,
                calls[0],
                1e6 * millis.applyAsDouble("oneExp"),
                calls[1],
                1e6 * millis.applyAsDouble("oneLog"),
                floor,
                resample / floor);
    }

    /** More is better only where the aim is above the requirement. */
    private static void row(String work, double measured, double must, double aim, String unit) {
        double sign = aim > must ? -1 : 1;
        DoubleFunction<String> show = value ->
                Double.isNaN(value) ? "" : String.format(Locale.ROOT, value < 10 ? "%.2f%s" : "%.1f%s", value, unit);
        System.out.println("| "
                + String.join(
                        " | ",
                        work,
                        show.apply(measured),
                        show.apply(must),
                        show.apply(aim),
                        sign * measured > sign * must
                                ? "missed"
                                : sign * measured > sign * aim ? "reached; aim missed" : "reached")
                + " |");
    }

    /** Returns the median time of a command. */
    private static double seconds(String command, int runs) throws IOException, InterruptedException {
        double[] times = new double[runs];
        for (int i = 0; i < runs; i++) {
            long start = System.nanoTime();
            if (new ProcessBuilder(command.split(" ", -1))
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .redirectError(ProcessBuilder.Redirect.INHERIT)
                            .start()
                            .waitFor()
                    != 0) {
                throw new IOException("failed: " + command);
            }
            times[i] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(times);
        return times[runs / 2];
    }
}
