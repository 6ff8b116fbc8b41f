package org.idm.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.ArmOutcomes;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.UnlinkedTrial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.PathSampler;

/** Prints the table on unlinked fits in docs/validation.md: each trial is fitted with its link, and again without. */
public final class UnlinkedStudy {
    private static final double HORIZON = 36;
    private static final Catalog CATALOG = Catalog.load();
    private static final Analysis ANALYSIS = Analysis.of(CATALOG)
            .withThreads(1)
            .withMeasures("pearson")
            .withHorizon(HORIZON)
            .withFrom(0)
            .withTimes(12)
            .withResamples(0);
    private static final Quantity PEARSON = Quantity.of("pearson", HORIZON);
    private static final Quantity PROGRESSED = Quantity.of("mean_progressed", HORIZON);
    private static final String SHARED = "weibull/reset/shared=shape";

    /** Hazards are per month, and a spacing of 0 means exact times. */
    private record Scenario(
            String name, ModelSpec truth, String model, int patients, boolean counted, double spacing) {}

    private record Pair(Results linked, Results unlinked) {}

    private UnlinkedStudy() {}

    private static ModelSpec constant(double direct) {
        return ModelSpec.of(
                "exponential(rate=0.07)", "exponential(rate=" + direct + ")", "exponential(rate=0.06)", Clock.RESET);
    }

    /** Takes the number of trials, if it is not to be that of the table. */
    public static void main(String[] arguments) {
        int trials = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
        ModelSpec rising = ModelSpec.of(
                "weibull(rate=0.03,shape=1.3)",
                "weibull(rate=0.003,shape=1.3)",
                "weibull(rate=0.025,shape=1.3)",
                Clock.RESET);
        System.out.println(
                "| Scenario | Flagged | Pearson | gap | bias | coverage | Time progressed: gap | coverage | Median OS: gap | Progressed at 12: gap |");
        System.out.println("|---".repeat(10) + "|");
        for (Scenario scenario : List.of(
                new Scenario("Constant hazards", constant(0.007), "exponential", 400, true, 0),
                new Scenario("the same without the count", constant(0.007), "exponential", 400, false, 0),
                new Scenario("the same with 100 patients", constant(0.007), "exponential", 100, true, 0),
                new Scenario("the same with scans every 2 months", constant(0.007), "exponential", 400, true, 2),
                new Scenario("40% direct deaths, without the count", constant(0.047), "exponential", 400, false, 0),
                new Scenario("Rising hazards", rising, SHARED, 400, true, 0),
                new Scenario(
                        "the same with a frailty that the model lacks", rising.withFrailty(1), SHARED, 400, true, 0))) {
            print(
                    scenario,
                    IntStream.range(0, trials)
                            .parallel()
                            .mapToObj(seed -> fitted(scenario, seed))
                            .toList());
        }
    }

    private static void print(Scenario scenario, List<Pair> pairs) {
        Results truth = ANALYSIS.evaluate(scenario.truth);
        System.out.printf(
                Locale.ROOT,
                "| %s | %.2f | %.3f | %.3f | %+.3f | %.2f | %.1f%% | %.2f | %.1f%% | %.3f |%n",
                scenario.name,
                mean(
                        pairs,
                        pair -> pair.unlinked.notes().stream()
                                        .anyMatch(note -> note.code().equals("poor-fit"))
                                ? 1
                                : 0),
                value(truth, PEARSON),
                gap(pairs, PEARSON),
                mean(pairs, pair -> value(pair.unlinked, PEARSON)) - value(truth, PEARSON),
                coverage(pairs, truth, PEARSON),
                100 * gap(pairs, PROGRESSED) / value(truth, PROGRESSED),
                coverage(pairs, truth, PROGRESSED),
                100 * gap(pairs, Quantity.of("median_os")) / value(truth, Quantity.of("median_os")),
                gap(pairs, Quantity.of("p_01", 0, 12)));
    }

    private static double mean(List<Pair> pairs, ToDoubleFunction<Pair> value) {
        return pairs.stream().mapToDouble(value).average().orElseThrow();
    }

    /** Returns the median distance between the two fits. */
    private static double gap(List<Pair> pairs, Quantity quantity) {
        return pairs.stream()
                .mapToDouble(pair -> Math.abs(value(pair.unlinked, quantity) - value(pair.linked, quantity)))
                .sorted()
                .toArray()[pairs.size() / 2];
    }

    private static double coverage(List<Pair> pairs, Results truth, Quantity quantity) {
        double value = value(truth, quantity);
        return mean(
                pairs,
                pair -> row(pair.unlinked, quantity).lower().orElse(Double.NaN) <= value
                                && value <= row(pair.unlinked, quantity).upper().orElse(Double.NaN)
                        ? 1
                        : 0);
    }

    private static ResultRow row(Results results, Quantity quantity) {
        return results.rows().stream()
                .filter(row -> row.quantity().equals(quantity))
                .findFirst()
                .orElseThrow();
    }

    private static double value(Results results, Quantity quantity) {
        return row(results, quantity).estimate().orElseThrow();
    }

    private static Pair fitted(Scenario scenario, long seed) {
        PathSampler sampler = PathSampler.of(CATALOG.model(scenario.truth));
        SplittableRandom random = new SplittableRandom(seed);
        List<Patient> patients = Stream.generate(() ->
                        sampler.draw(random, Math.min(random.nextDouble(30, 48), random.nextExponential() / 0.004)))
                .limit(scenario.patients)
                .toList();
        List<Patient> seen = patients.stream()
                .map(patient -> scenario.spacing > 0 ? scanned(patient, scenario.spacing) : patient)
                .toList();
        UnlinkedTrial trial = UnlinkedTrial.of(List.of(
                outcomes(seen, Patient::pfs, Patient::pfsEvent).withEndpoint("PFS"),
                outcomes(seen, Patient::os, Patient::osEvent).withEndpoint("OS")));
        Analysis analysis = ANALYSIS.withModels(scenario.model);
        return new Pair(
                analysis.run(Trial.of(Cohort.of(patients))),
                analysis.withResamples(79)
                        .withSeed(seed)
                        .run(
                                scenario.counted
                                        ? trial.withDirectDeaths((int) seen.stream()
                                                .filter(patient -> patient.made(Transition.DIRECT_DEATH))
                                                .count())
                                        : trial));
    }

    /** A progression is dated at the next scan, and a death before that scan is taken as direct. */
    private static Patient scanned(Patient course, double spacing) {
        double scan = Math.ceil(course.pfs() / spacing) * spacing;
        return course.pfsEvent() && scan < course.os()
                ? Patient.of(scan, true, course.os(), course.osEvent())
                : course.osEvent()
                        ? Patient.of(course.os(), true, course.os(), true)
                        : Patient.of(Math.floor(course.pfs() / spacing) * spacing, false, course.os(), false);
    }

    private static ArmOutcomes outcomes(
            List<Patient> patients, ToDoubleFunction<Patient> time, Predicate<Patient> event) {
        boolean[] events = new boolean[patients.size()];
        IntStream.range(0, events.length).forEach(i -> events[i] = event.test(patients.get(i)));
        return ArmOutcomes.of(Trial.ALL, patients.stream().mapToDouble(time).toArray(), events);
    }
}
