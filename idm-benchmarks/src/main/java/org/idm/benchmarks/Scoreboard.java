package org.idm.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.text.Text;

/**
 * Prints the table of docs/performance.md, from the project's root. A shared machine changes its speed within seconds, so every round runs the baseline between
 * the lines, and a ratio is always of two times from one round.
 */
public final class Scoreboard {
    private static final String COLON = "./idm analyze examples/colon.csv --by arm";
    private static final String FILES = "idm-benchmarks/target/";
    private static final String SCANS =
            "./idm analyze " + FILES + "scans.csv --last-clear last_clear --after-pfs-censoring unknown";
    private static final String PAPER =
            "--h01 weibull(rate=0.57,shape=1.5) --h02 weibull(rate=0.065,shape=0.5) --h12 weibull(rate=1.1,shape=0.85) --follow-up 5 --dropout 0.1";

    private static final String TABLE = " --life-table examples/life-table.csv --age age --sex sex --time-unit days";

    private record Line(String work, String command) {}

    /** These are set against the baseline. */
    private static final List<Line> LINES = List.of(
            new Line("colon by arm, defaults", COLON),
            colon("--bootstrap 0"),
            new Line("`--report`", COLON + " --report " + FILES + "report.html"),
            colon("--horizon 1825"),
            colon("--measure explained"),
            colon("--model auto --horizon 1825"),
            colon("--model gengamma,exponential,gengamma"),
            colon("--model spline/reset"),
            colon("--model lognormal/reset --measure spearman"),
            colon("--model weibull --covariates age,node4"),
            colon("--model weibull/reset/frailty --horizon 1825"),
            new Line("A life table", COLON + TABLE),
            new Line(
                    "A life table and `--model weibull --covariates age`",
                    COLON + TABLE + " --model weibull --covariates age"),
            new Line("500 patients with scans every 3 months, defaults", SCANS),
            scans("weibull"),
            scans("piecewise"),
            scans("gengamma"),
            new Line(
                    "1000 patients who may switch, `--model cox/rpsft`",
                    "./idm analyze " + FILES
                            + "switching.csv --by arm --switch switch --potential-follow-up potential --model cox/rpsft"),
            new Line(
                    "`power`: 10,000 trials of 1600 patients",
                    "./idm power examples/design.json --patients 1600 --trials 10000"),
            new Line(
                    "`power`: 10,000 trials of 700 patients, with four hypotheses",
                    "./idm power examples/biomarker-design.json"));

    private static final Line EVERY_ROW =
            new Line("colon by arm with `--format csv`, which has every row's interval", COLON + " --format csv");
    private static final Line ONE_THREAD =
            new Line("the same with `--threads 1`", EVERY_ROW.command() + " --threads 1");
    private static final Line MANY = new Line(
            "100,000 patients, defaults with `--bootstrap 0`", "./idm analyze " + FILES + "100000.csv --bootstrap 0");
    private static final Line MILLION =
            new Line("a million patients, likewise", "./idm analyze " + FILES + "1000000.csv --bootstrap 0");
    private static final List<Line> OTHERS = List.of(
            new Line("`--version`", "./idm --version"),
            EVERY_ROW,
            ONE_THREAD,
            new Line(
                    "two arms of colon with `--unlinked`, defaults",
                    "./idm analyze examples/colon-adtte.csv --by TRTP --unlinked --direct-deaths 33"),
            new Line(
                    "one value of a plugin measure with a kink, on the reset clock",
                    "java -XX:TieredStopAtLevel=1 " + Footrule.class.getName()),
            new Line(
                    "`spline(knots=20)` on 100,000 patients, `--bootstrap 0`",
                    MANY.command() + " --model spline(knots=20)"),
            MANY,
            MILLION);

    private final Map<Line, double[]> seconds = new HashMap<>();
    private final double[] baseline;

    private Scoreboard(int rounds) {
        baseline = new double[rounds];
    }

    private static Line colon(String options) {
        return new Line("`" + options + "`", COLON + " " + options);
    }

    private static Line scans(String model) {
        return new Line("Scans and `--model " + model + "`", SCANS + " --model " + model);
    }

    /** Takes the number of rounds, which is 3 unless given. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Processes.run(
                "./idm simulate --h01 weibull(rate=0.05,shape=1.3) --h02 exponential(rate=0.015) --h12 exponential(rate=0.12) --patients 500 --accrual 18 --cut-time 36 --assessments-every 3 --output "
                        + FILES + "scans.csv");
        Processes.run("./idm simulate examples/switching-design.json --output " + FILES + "switching.csv");
        for (int patients : new int[] {100_000, 1_000_000}) {
            Processes.run(
                    "./idm simulate " + PAPER + " --patients " + patients + " --output " + FILES + patients + ".csv");
        }
        Scoreboard board = new Scoreboard(arguments.length == 0 ? 3 : Integer.parseInt(arguments[0]));
        for (int round = 0; round < board.baseline.length; round++) {
            board.measure(round);
        }
        board.print();
    }

    private void measure(int round) throws IOException, InterruptedException {
        for (Line line : Stream.concat(LINES.stream(), OTHERS.stream()).toList()) {
            baseline[round] += !LINES.contains(line) ? 0 : Processes.baseline() / LINES.size();
            long start = System.nanoTime();
            Processes.run(line.command());
            seconds.computeIfAbsent(line, key -> new double[baseline.length])[round] =
                    (System.nanoTime() - start) / 1e9;
        }
    }

    private void print() {
        System.out.printf(
                Locale.ROOT,
                "B = %s s. Java %s, %d cores, %d rounds.%n%n| Work | Seconds | B over that |%n|---|---|---|%n",
                spread(baseline),
                Runtime.version().feature(),
                Runtime.getRuntime().availableProcessors(),
                baseline.length);
        for (Line line : LINES) {
            double[] speed = ratio(baseline, times(line));
            System.out.printf(
                    Locale.ROOT, "| %s | %s | %s |%n", line.work(), Text.number(median(times(line)), 2), spread(speed));
        }
        System.out.printf("%n| Other work | Seconds |%n|---|---|%n");
        OTHERS.forEach(line -> System.out.printf("| %s | %s |%n", line.work(), spread(times(line))));
        System.out.printf(
                "%nA million patients take %s times as long as 100,000. One thread takes %s times as long as all.%n",
                spread(ratio(times(MILLION), times(MANY))), spread(ratio(times(ONE_THREAD), times(EVERY_ROW))));
    }

    private double[] times(Line line) {
        return Objects.requireNonNull(seconds.get(line));
    }

    private static double[] ratio(double[] above, double[] below) {
        return IntStream.range(0, above.length)
                .mapToDouble(i -> above[i] / below[i])
                .toArray();
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    private static String spread(double[] values) {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        return Text.fixed(median(values), 1) + " (" + Text.fixed(all.getMin(), 1) + " to " + Text.fixed(all.getMax(), 1)
                + ")";
    }
}
