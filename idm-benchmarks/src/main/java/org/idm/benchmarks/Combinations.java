package org.idm.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Times random combinations of features on colon's 929 patients, from the project's root, and prints which features the slow ones have. */
public final class Combinations {
    private static final String FILE = "idm-benchmarks/target/combinations.csv";
    private static final int SCAN = 91;
    /** A run is stopped at this multiple of the baseline. */
    private static final double LONGEST = 5;

    private final SplittableRandom random;
    private final List<String> features = new ArrayList<>();
    private final StringBuilder options = new StringBuilder();
    private boolean splitsGain;

    private Combinations(long seed) {
        random = new SplittableRandom(seed);
        maybe(0.25, "Scans", "--last-clear clear --after-pfs-censoring unknown --pfs seen --pfs-event seen_event");
        boolean table = maybe(
                0.25, "A life table", "--life-table examples/life-table.csv --age age --sex sex --time-unit days");
        maybe(0.1, "delayed entry", "--entry entry");
        if (has(0.2, "default models")) {
            maybe(0.2, "`--strata`", "--strata node4");
        } else {
            drawModel(table);
        }
        maybe(splitsGain ? 1 : 0.5, "`--horizon`", "--horizon 1825");
        maybe(0.2, "`--times`", "--times 365,1095");
        maybe(0.15, "`spearman`", "--measure spearman");
        maybe(0.1, "`explained`", "--measure explained");
        maybe(0.2, "`--report`", "--report idm-benchmarks/target/report.html");
        if (!maybe(0.15, "`--ci delta`", "--ci delta")) {
            maybe(0.1, "`--ci bca`", "--ci bca");
        }
    }

    private void drawModel(boolean table) {
        String family = pick(
                "exponential",
                "weibull",
                "weibull",
                "gompertz",
                "lognormal",
                "loglogistic",
                "gamma",
                "gengamma",
                "piecewise",
                "spline",
                "cure:weibull",
                "auto");
        features.add("`" + family + "`");
        // Colon has too few direct deaths for a rich family.
        options.append(" --model ")
                .append(family)
                .append(family.equals("auto") || random.nextDouble() < 0.3 ? "" : ",exponential," + family);
        options.append(has(0.4, "`/reset`") ? "/reset" : "")
                .append(has(family.equals("auto") ? 0 : 0.1, "`/entry`") ? "/entry" : "");
        boolean frailty = has(0.1, "`/frailty`");
        options.append(frailty ? "/frailty" : "");
        if (has(0.3, "`--covariates`")) {
            String patient = pick("age=60", "node4=1", "age=60,node4=1");
            options.append(" --covariates ").append(patient.replaceAll("=\\d+", ""));
            maybe(0.4, "`--at`", "--at " + patient);
        }
        if (!frailty && !maybe(table ? 0.25 : 0, "`--waning`", "--waning 730:1825")) {
            splitsGain = !table && !features.contains("`--covariates`") && maybe(0.15, "`--pathways`", "--pathways");
        }
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private boolean has(double chance, String feature) {
        return random.nextDouble() < chance && features.add(feature);
    }

    private boolean maybe(double chance, String feature, String option) {
        boolean drawn = has(chance, feature);
        options.append(drawn ? " " + option : "");
        return drawn;
    }

    /** Takes the number of combinations, which is 300 unless given. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        int count = arguments.length == 0 ? 300 : Integer.parseInt(arguments[0]);
        writeTrial();
        double baseline = 0;
        for (int i = 0; i < 5; i++) {
            baseline += Processes.baseline() / 5;
        }
        Map<String, List<Double>> byFeature = new TreeMap<>();
        for (int seed = 0; seed < count; seed++) {
            Combinations drawn = new Combinations(seed);
            OptionalDouble seconds =
                    Processes.time("./idm analyze " + FILE + " --by arm" + drawn.options, LONGEST * baseline);
            System.err.printf(
                    Locale.ROOT,
                    "%d %s%s%n",
                    seed,
                    seconds.isPresent() ? String.format(Locale.ROOT, "%.1f s", seconds.getAsDouble()) : "refused",
                    drawn.options);
            drawn.features.add("Any");
            for (String feature : seconds.isPresent() ? drawn.features : List.<String>of()) {
                byFeature.computeIfAbsent(feature, key -> new ArrayList<>()).add(seconds.getAsDouble() / baseline);
            }
        }
        System.out.printf(
                Locale.ROOT, "B = %.1f s.%n%n| With | Runs | Median, in B | Over 5 B |%n|---|---|---|---|%n", baseline);
        byFeature.forEach((feature, times) -> System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.1f | %d |%n",
                feature,
                times.size(),
                times.stream().sorted().toList().get(times.size() / 2),
                times.stream().filter(time -> time >= LONGEST).count()));
    }

    /** Adds to colon what quarterly scans would have shown, and a late entry for every third patient. */
    private static void writeTrial() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("examples/colon.csv")));
        lines.set(0, lines.get(0) + ",clear,seen,seen_event,entry");
        for (int i = 1; i < lines.size(); i++) {
            String[] cells = lines.get(i).split(",", -1);
            int pfs = Integer.parseInt(cells[2]);
            int os = Integer.parseInt(cells[4]);
            int clear = (pfs - 1) / SCAN * SCAN;
            boolean seen = cells[3].equals("1") && clear + SCAN < os;
            lines.set(
                    i,
                    lines.get(i) + "," + clear + "," + (seen ? (clear + SCAN) + ",1" : clear + ",0") + ","
                            + (i % 3 == 0 && clear > 0 ? i % SCAN : 0));
        }
        Files.write(Path.of(FILE), lines);
    }
}
