package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Covariates;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.FittedModel;
import org.idm.io.AfterPfsCensoring;
import org.idm.io.ResultFormat;
import org.idm.io.TrialReader;
import org.idm.report.Report;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * What must hold for every combination of features. The default seeds draw none of the degenerate fits that take seconds;
 * {@code -Didm.seeds=0:500} runs more.
 */
class PropertiesTest {
    /** Two searches for one maximum end this near each other, in a measure or a probability. */
    private static final double SAME_FIT = 2e-5;
    /** A search along a likelihood that levels off stops this near its upper bound. */
    private static final double SAME_PLATEAU = 0.02;

    private static final Pattern TIME = Pattern.compile("(?:mean|sd|median|q25|q75|discounted)_.*|follow_up");
    private static final Pattern PROBABILITY = Pattern.compile("(?:p|surv|joint|prob|alive|max)_.*|.*markov_p");
    private static final Pattern ARGUMENT = Pattern.compile("(\\w+)=(\\[[^]]*]|[^,)]*)");

    static Stream<DynamicTest> forEachSeed(Predicate<RandomAnalysis> applies, Consumer<RandomAnalysis> property) {
        String[] range = System.getProperty("idm.seeds", "90:125").split(":", -1);
        return IntStream.range(Integer.parseInt(range[0]), Integer.parseInt(range[1]))
                .mapToObj(seed -> Map.entry(seed, new RandomAnalysis(seed)))
                .filter(drawn -> applies.test(drawn.getValue()))
                .map(drawn -> DynamicTest.dynamicTest(
                        "seed " + drawn.getKey() + ": " + drawn.getValue(), () -> property.accept(drawn.getValue())));
    }

    /** Gives nothing for a refusal, which must name what it refuses. Any other exception fails the test. */
    private static Optional<Results> run(Analysis analysis, Cohort cohort) {
        try {
            return Optional.of(analysis.run(Trial.of(cohort)));
        } catch (InvalidInputException refusal) {
            assertTrue(
                    refusal.getMessage()
                            .matches(
                                    ".*(?:cannot honour with|wild.. is for|is constant|is collinear|withPatient needs).*"),
                    refusal.getMessage());
            return Optional.empty();
        }
    }

    private static Optional<Results> run(Analysis analysis, Stream<Patient> patients) {
        return run(analysis, Cohort.of(patients.toList()));
    }

    private static boolean has(Results results, String code) {
        return results.notes().stream().anyMatch(note -> note.code().equals(code));
    }

    private static OptionalDouble value(Results results, String name) {
        return results.rows().stream()
                .filter(row -> row.quantity().equals(Quantity.of(name)))
                .flatMapToDouble(row -> row.estimate().stream())
                .findFirst();
    }

    /** Holds every row but the parameters, in times that are multiplied by the unit. */
    private static void assertSame(
            Optional<Results> expected,
            Optional<Results> found,
            double unit,
            double shift,
            Predicate<Quantity> compared) {
        assertEquals(expected.isPresent(), found.isPresent(), "only one is refused");
        if (expected.isEmpty()) {
            return;
        }
        Results first = expected.get();
        Results second = found.orElseThrow();
        if (Stream.of(first, second)
                .anyMatch(results -> has(results, "flat-likelihood") || has(results, "fit-failed"))) {
            // The point on a plateau is anyone's. With a handful of events, so is whether the search ends on one; both
            // must warn.
            assertTrue(
                    Stream.of(first, second)
                            .allMatch(results -> has(results, "flat-likelihood")
                                    || has(results, "fit-failed")
                                    || has(results, "few-events")),
                    first.notes() + " " + second.notes());
            return;
        }
        Map<Quantity, ResultRow> others =
                second.rows().stream().collect(Collectors.toMap(ResultRow::quantity, row -> row));
        for (ResultRow row : first.rows()) {
            Quantity quantity = row.quantity();
            if (compared.test(quantity) && !quantity.name().matches("\\d.*|aic|bic")) {
                ResultRow other = others.get(Quantity.of(
                        quantity.name(),
                        unit * quantity.s().orElse(Double.NaN),
                        unit * quantity.t().orElse(Double.NaN)));
                double factor = TIME.matcher(quantity.name()).matches() ? unit : 1;
                assertClose(
                        row,
                        other,
                        ResultRow::estimate,
                        x -> x / factor - (quantity.name().equals("log_lik") ? shift : 0),
                        SAME_FIT);
                if (!isFarTail(row)) {
                    assertClose(row, other, ResultRow::standardError, x -> x / factor, 100 * SAME_FIT);
                }
            }
        }
    }

    /** Such a row magnifies the last digits of a fit without bound, and says so. */
    private static boolean isFarTail(ResultRow row) {
        return row.note().orElse("").contains("far tail");
    }

    private static void assertClose(
            ResultRow row,
            ResultRow other,
            Function<ResultRow, OptionalDouble> column,
            DoubleUnaryOperator back,
            double tolerance) {
        String both = row + " +/- " + row.standardError() + " against " + other + " +/- " + other.standardError();
        assertEquals(column.apply(row).isPresent(), column.apply(other).isPresent(), both);
        if (column.apply(row).isPresent() && !isFarTail(row)) {
            double expected = column.apply(row).getAsDouble();
            assertEquals(
                    expected,
                    back.applyAsDouble(column.apply(other).orElseThrow()),
                    tolerance * Math.max(1, Math.abs(expected)),
                    both);
        }
    }

    private static Patient scaled(Patient p, double unit) {
        Patient scaled = Patient.of(unit * p.pfs(), p.pfsEvent(), unit * p.os(), p.osEvent())
                .withEntry(unit * p.entry())
                .withCovariates(p.covariates());
        scaled = p.person().map(scaled::withPerson).orElse(scaled);
        return p.lastClear().isPresent()
                ? scaled.withLastClear(unit * p.lastClear().getAsDouble())
                : scaled;
    }

    @TestFactory
    Stream<DynamicTest> theTimeUnitAndTheRowOrderChangeNothing() {
        return forEachSeed(drawn -> true, drawn -> {
            double unit = drawn.lifetime ? 365.25 : drawn.patients.size() % 2 == 0 ? 365.25 * 86_400 : 1 / 30.4375;
            List<Patient> shuffled = new ArrayList<>(drawn.patients);
            Collections.shuffle(shuffled, new Random(1));
            // Each time that is seen exactly has a density, which is per unit of time.
            long densities = drawn.patients.stream()
                    .mapToLong(p -> (p.made(Transition.PROGRESSION)
                                            && p.lastClear().isEmpty()
                                    ? 1
                                    : 0)
                            + (p.osEvent() && (p.pfsEvent() || p.lastClear().isPresent()) ? 1 : 0))
                    .sum();
            assertSame(
                    run(drawn.analysis(1), drawn.patients.stream()),
                    run(drawn.analysis(unit), shuffled.stream().map(p -> scaled(p, unit))),
                    unit,
                    -densities * Math.log(unit),
                    quantity -> true);
        });
    }

    @TestFactory
    Stream<DynamicTest> theFormOfTheFileChangesNoPatient() {
        return forEachSeed(drawn -> !drawn.lifetime, drawn -> {
            boolean scans = drawn.patients.stream().anyMatch(p -> p.lastClear().isPresent());
            List<Patient> patients = drawn.patients.stream()
                    .map(p -> p.made(Transition.PROGRESSION) && !scans ? p.withLastClear(p.entry()) : p)
                    .toList();
            TrialReader reader = TrialFiles.reader(drawn.covariates)
                    .withAfterPfsCensoring(scans ? AfterPfsCensoring.UNKNOWN : AfterPfsCensoring.CENSOR)
                    .withDecimalComma(false);
            Function<Cohort, List<Patient>> all = cohort ->
                    IntStream.range(0, cohort.size()).mapToObj(cohort::patient).toList();
            assertDoesNotThrow(() -> TrialFiles.of(patients, drawn.covariates)).forEach((form, bytes) -> {
                Trial trial = reader.read(new ByteArrayInputStream(bytes), form);
                assertEquals(
                        all.apply(Cohort.of(patients)), all.apply(trial.groups().get(Trial.ALL)), form);
                assertTrue(
                        trial.notes().stream().noneMatch(note -> note.code().equals("times-misaligned")),
                        trial.notes().toString());
            });
        });
    }

    private static Covariates recoded(Covariates given) {
        Covariates recoded = Covariates.none();
        for (String name : given.names()) {
            recoded = given.level(name).isPresent()
                    ? recoded.with(name, given.level(name).get().replace("a", "z"))
                    : recoded.with(name, 250_000 - given.number(name).orElseThrow() / 64);
        }
        return recoded;
    }

    @TestFactory
    Stream<DynamicTest> theOriginScaleAndReferenceLevelChangeNothing() {
        return forEachSeed(
                drawn -> !drawn.covariates.isEmpty()
                        && !(drawn.lifetime && drawn.givenPatient().names().contains("age")),
                drawn -> assertSame(
                        run(drawn.analysis(1), drawn.patients.stream()),
                        run(
                                drawn.analysis(1).withPatient(recoded(drawn.givenPatient())),
                                drawn.patients.stream().map(p -> p.withCovariates(recoded(p.covariates())))),
                        1,
                        0,
                        quantity -> true));
    }

    @TestFactory
    Stream<DynamicTest> weightsEqualRepeatedPatients() {
        return forEachSeed(drawn -> true, drawn -> {
            Cohort cohort = Cohort.of(drawn.patients);
            int[] weights = new Random(1).ints(cohort.size(), 0, 3).toArray();
            weights[0] = 1;
            Analysis analysis = drawn.isStepEstimator() ? drawn.analysis(1).withResamples(20) : drawn.analysis(1);
            assertSame(
                    run(
                            analysis,
                            IntStream.range(0, weights.length)
                                    .boxed()
                                    .flatMap(i -> Collections.nCopies(weights[i], cohort.patient(i)).stream())),
                    run(analysis, cohort.withWeights(weights)),
                    1,
                    0,
                    quantity -> true);
        });
    }

    /** Swapping the reference turns each ratio and difference round, whatever the data have. */
    @TestFactory
    Stream<DynamicTest> comparisonsAreAntisymmetric() {
        return forEachSeed(drawn -> drawn.patients.size() >= 30 && drawn.covariates.size() < 2, drawn -> {
            int half = drawn.patients.size() / 2;
            Trial trial = Trial.of(Map.of(
                    "a",
                    Cohort.of(drawn.patients.subList(0, half)),
                    "b",
                    Cohort.of(drawn.patients.subList(half, 2 * half))));
            Analysis analysis = Analysis.of(RandomAnalysis.CATALOG)
                    .withResamples(0)
                    .withTimes(drawn.horizon)
                    .withAutomaticHorizon();
            Results forth = analysis.run(trial);
            Results back = analysis.withReference("b").run(trial);
            List<ResultRow> rows = forth.rows().stream()
                    .filter(row -> row.group().equals("b - a"))
                    .toList();
            assertTrue(rows.size() > 30);
            for (ResultRow row : rows) {
                String name = row.quantity().name();
                assertClose(
                        row,
                        back.row("a - b", row.model().orElseThrow(), row.quantity())
                                .orElseThrow(),
                        ResultRow::estimate,
                        x -> name.startsWith("hr_") ? 1 / x : name.matches("(logrank|ph)_p_.*|.*\\.p") ? x : -x,
                        1e-9);
            }
            assertDoesNotThrow(() -> ResultFormat.TEXT.write(forth, new StringWriter()));
        });
    }

    /** A fit is the one behind the rows, and a patient at time 0 has the group's own survival. */
    @TestFactory
    Stream<DynamicTest> aFittedModelAgreesWithItsRows() {
        return forEachSeed(drawn -> drawn.estimator.isEmpty() || drawn.estimator.startsWith("auto"), drawn -> {
            Analysis analysis = drawn.analysis(1).withMeasures().withIntervals("delta");
            run(analysis, drawn.patients.stream())
                    .filter(results -> !has(results, "fit-failed"))
                    .ifPresent(results -> {
                        FittedModel fit = analysis.fit(Trial.of(Cohort.of(drawn.patients)))
                                .model(Trial.ALL, drawn.model(1));
                        assertEquals(value(results, "log_lik").orElseThrow(), fit.logLikelihood());
                        fit.parameters()
                                .forEach(parameter -> assertEquals(
                                        value(results, parameter.name()).orElseThrow(), parameter.estimate()));
                        results.row(Trial.ALL, drawn.model(1), Quantity.of("surv_os", drawn.horizon))
                                .orElseThrow()
                                .estimate()
                                .ifPresent(alive -> {
                                    Patient fresh = Patient.of(0, false, 0, false);
                                    assertEquals(alive, fit.survival(fresh, drawn.horizon), 1e-7);
                                    JointDistribution law =
                                            fit.jointDistribution().restrictedTo(drawn.horizon);
                                    assertEquals(
                                            law.os().mean(),
                                            law.pfsExpectation(
                                                    u -> law.osGivenPfs(u).mean()),
                                            1e-6);
                                });
                    });
        });
    }

    @TestFactory
    Stream<DynamicTest> aRestrictedResultIgnoresWhatFollows() {
        return forEachSeed(
                drawn -> drawn.isStepEstimator()
                        && drawn.patients.stream()
                                .allMatch(p -> p.lastClear().isEmpty()
                                        && p.covariates().names().isEmpty()
                                        && (p.entry() == 0 || !drawn.estimator.equals("km-weighted"))),
                drawn -> {
                    double end = drawn.horizon + 0.01;
                    Analysis analysis = drawn.analysis(1).withIntervals("delta");
                    assertSame(
                            run(analysis, drawn.patients.stream()),
                            run(
                                    analysis,
                                    drawn.patients.stream()
                                            .map(p -> Patient.of(
                                                            Math.min(end, p.pfs()),
                                                            p.pfsEvent() && p.pfs() < end,
                                                            Math.min(end, p.os()),
                                                            p.osEvent() && p.os() < end)
                                                    .withEntry(Math.min(end, p.entry())))),
                            1,
                            0,
                            quantity ->
                                    quantity.t().isPresent() && !quantity.name().endsWith("reset"));
                });
    }

    @TestFactory
    Stream<DynamicTest> aModelFitsNoWorseThanOneNestedInIt() {
        Map<String, String> inner = Map.of(
                "gengamma", "weibull", "spline", "weibull", "lognormal", "lognormal", "loglogistic", "loglogistic");
        return forEachSeed(drawn -> drawn.estimator.isEmpty(), drawn -> {
            Analysis analysis = drawn.analysis(1).withIntervals("percentile").withMeasures();
            Function<Analysis, OptionalDouble> logLik = candidate -> run(candidate, drawn.patients.stream())
                    .map(results -> value(results, "log_lik"))
                    .orElse(OptionalDouble.empty());
            OptionalDouble full = logLik.apply(analysis);
            String plain = drawn.suffix.replace("/shared=shape", "");
            Map<String, Analysis> nested = new TreeMap<>();
            nested.put(
                    "simpler families",
                    analysis.withModels(RandomAnalysis.model(
                            drawn.families.stream()
                                    .map(family -> family.startsWith("cure:")
                                            ? family.substring(5)
                                            : inner.getOrDefault(family, "exponential"))
                                    .toList(),
                            plain,
                            1)));
            nested.put(
                    "no entry effect",
                    analysis.withModels(RandomAnalysis.model(drawn.families, drawn.suffix.replace("/entry", ""), 1)));
            nested.put(
                    "no frailty",
                    analysis.withModels(RandomAnalysis.model(drawn.families, drawn.suffix.replace("/frailty", ""), 1)));
            nested.put("no covariates on 1->2", analysis.withCovariates(Transition.DEATH_AFTER_PROGRESSION));
            if (!plain.equals(drawn.suffix)) {
                nested.remove("simpler families");
            }
            full.ifPresent(best -> nested.forEach((name, simpler) -> logLik.apply(simpler)
                    .ifPresent(worse ->
                            assertTrue(best >= worse - SAME_PLATEAU, name + " gives " + worse + " against " + best))));
        });
    }

    @TestFactory
    Stream<DynamicTest> noSmallStepRaisesTheLikelihood() {
        return forEachSeed(
                drawn -> drawn.estimator.isEmpty()
                        && (drawn.covariates.isEmpty() || drawn.covariates.equals(List.of("age"))),
                drawn -> {
                    Analysis analysis =
                            drawn.analysis(1).withIntervals("percentile").withMeasures();
                    run(
                                    drawn.covariates.isEmpty()
                                            ? analysis
                                            : analysis.withPatient(
                                                    Covariates.none().with("age", 60)),
                                    drawn.patients.stream())
                            .filter(results -> !has(results, "fit-failed")
                                    && !has(results, "flat-likelihood")
                                    && (drawn.covariates.isEmpty() || drawn.patients.size() > 2))
                            .ifPresent(results -> assertIsMaximum(drawn, results));
                });
    }

    private static void assertIsMaximum(RandomAnalysis drawn, Results results) {
        ModelSpec fitted = results.models().get(Trial.ALL).get(drawn.model(1));
        Map<Transition, Double> betas = new EnumMap<>(Transition.class);
        Arrays.stream(Transition.values())
                .forEach(transition -> value(results, transition.code() + ".beta[age]")
                        .ifPresent(beta -> betas.put(transition, beta)));
        ToDoubleBiFunction<ModelSpec, Map<Transition, Double>> logLik = (spec, slopes) -> PlainLikelihood.of(
                RandomAnalysis.CATALOG.model(spec),
                drawn.patients,
                (patient, transition) -> Math.exp(slopes.getOrDefault(transition, 0.0)
                        * (patient.covariates().number("age").orElse(60) - 60)));
        double best = logLik.applyAsDouble(fitted, betas);
        assertEquals(best, value(results, "log_lik").orElseThrow(), 1e-5, fitted.toString());
        for (double step : new double[] {-1e-3, 1e-3}) {
            for (ModelSpec moved : neighbours(fitted, step, drawn.suffix)) {
                assertFalse(logLik.applyAsDouble(moved, betas) > best + 1e-6, moved + " beats " + fitted);
            }
            // With a family that has no multiplier, a slope turns about the mean age, which the factor here does not.
            for (Transition transition : betas.keySet()) {
                double mean = drawn.patients.stream()
                        .mapToDouble(p -> p.covariates().number("age").orElseThrow())
                        .average()
                        .orElseThrow();
                assertFalse(
                        PlainLikelihood.of(RandomAnalysis.CATALOG.model(fitted), drawn.patients, (patient, at) -> {
                                    double age =
                                            patient.covariates().number("age").orElseThrow();
                                    return Math.exp(betas.getOrDefault(at, 0.0) * (age - 60)
                                            + (at == transition ? step / 10 * (age - mean) : 0));
                                })
                                > best + 1e-6,
                        "the slope of " + transition);
            }
        }
    }

    /** Moves each fitted number of the written hazards in turn. */
    private static List<ModelSpec> neighbours(ModelSpec fitted, double step, String suffix) {
        List<ModelSpec> all = new ArrayList<>();
        if (suffix.contains("/entry")) {
            all.add(fitted.withEntryEffect(fitted.entryEffect() + step));
        }
        if (suffix.contains("/frailty")) {
            all.add(fitted.withFrailty(Math.abs(fitted.frailty() + step)));
        }
        for (Transition transition : Transition.values()) {
            String text = fitted.hazard(transition);
            for (MatchResult argument : ARGUMENT.matcher(text).results().toList()) {
                if (argument.group(1).matches("cuts|knot_times|hr") || suffix.contains("shared=" + argument.group(1))) {
                    continue;
                }
                Pattern.compile("[^\\[\\],]+")
                        .matcher(text)
                        .region(argument.start(2), argument.end(2))
                        .results()
                        .forEach(number -> {
                            double value = Double.parseDouble(number.group());
                            String moved = text.substring(0, number.start())
                                    + (value == 0 ? Math.abs(step) : value * (1 + step))
                                    + text.substring(number.end());
                            Function<Transition, String> hazard = at -> at == transition ? moved : fitted.hazard(at);
                            ModelSpec spec = ModelSpec.of(
                                            hazard.apply(Transition.PROGRESSION),
                                            hazard.apply(Transition.DIRECT_DEATH),
                                            hazard.apply(Transition.DEATH_AFTER_PROGRESSION),
                                            fitted.clock())
                                    .withEntryEffect(fitted.entryEffect())
                                    .withFrailty(fitted.frailty());
                            all.add(fitted.background()
                                    .map(spec::withBackground)
                                    .orElse(spec));
                        });
            }
        }
        return all;
    }

    @TestFactory
    Stream<DynamicTest> everyNumberIsInItsRangeAndEveryRunEndsWell() {
        return forEachSeed(drawn -> true, drawn -> {
            // The jackknife of BCa refits once for each patient.
            List<Patient> patients = drawn.intervals.equals("bca") && !drawn.isStepEstimator()
                    ? drawn.patients.stream().limit(25).toList()
                    : drawn.patients;
            Analysis analysis = drawn.analysis(1)
                    .withResamples(drawn.isStepEstimator() ? 40 : 6)
                    .withLevel(0.8);
            run(analysis, patients.stream()).ifPresent(results -> {
                results.rows().forEach(PropertiesTest::assertInRange);
                StringWriter text = new StringWriter();
                assertDoesNotThrow(() -> {
                    ResultFormat.TEXT.write(results, text);
                    ResultFormat.JSON.write(results, text);
                    if (patients.size() % 8 == 0) {
                        text.write(Report.of(results, analysis.curves(Trial.of(Cohort.of(patients))))
                                .html());
                    }
                });
                assertFalse(text.toString().contains("NaN") || text.toString().contains("Infinity"));
            });
        });
    }

    private static void assertInRange(ResultRow row) {
        String name = row.quantity().name();
        boolean correlation = List.of("pearson", "kendall", "spearman").contains(name);
        boolean probability = PROBABILITY.matcher(name).matches();
        double least = correlation
                ? -1
                : probability || TIME.matcher(name).matches() || name.matches("cumhaz.*|.*\\.(?:hr|rate).*")
                        ? 0
                        : Double.NEGATIVE_INFINITY;
        double most = correlation || probability
                ? 1
                : name.startsWith("mean_")
                        ? row.quantity().t().orElse(Double.POSITIVE_INFINITY)
                        : Double.POSITIVE_INFINITY;
        assertTrue(
                Stream.of(row.estimate(), row.lower(), row.upper())
                        .flatMapToDouble(OptionalDouble::stream)
                        .allMatch(x -> x >= least && x <= most),
                row.toString());
        assertTrue(
                row.lower().orElse(least) <= row.upper().orElse(most)
                        && (row.estimate().isPresent() || row.note().isPresent()),
                row.toString());
    }
}
