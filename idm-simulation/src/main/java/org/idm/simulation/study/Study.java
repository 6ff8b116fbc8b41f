package org.idm.simulation.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Patient;
import org.idm.api.Provenance;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.estimand.Words;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Grid;
import org.idm.api.spi.Replicate;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.core.comparison.Subset;
import org.idm.core.engine.ModelFit;
import org.idm.core.engine.ModelRows;
import org.idm.core.engine.Plan;
import org.idm.core.engine.SwitchChecks;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.core.law.Multiples;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Magnitudes;
import org.idm.core.replicate.RandomStreams;
import org.idm.core.spec.CuredFamily;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.draw.Subject;
import org.idm.simulation.model.ArmModel;
import org.idm.simulation.model.Checks;
import org.idm.simulation.montecarlo.Rows;
import org.idm.simulation.montecarlo.Tally;

/** Fits models to many simulated trials. Of each, only the estimates and their limits are kept. */
public record Study(Generator generator, boolean scanDates) implements Replicate {
    private static final int MOST_PATIENTS = 5_000_000;
    private static final Map<Statistic, Double> QUANTILES = new EnumMap<>(Map.of(
            Statistic.Q025,
            0.025,
            Statistic.Q250,
            0.25,
            Statistic.Q500,
            0.5,
            Statistic.Q750,
            0.75,
            Statistic.Q975,
            0.975));
    /** The estimate and the two limits. */
    private static final int WIDTH = 3;

    public Results run(int trials) {
        Plan plan = generator.plan;
        Checks.count("the number of patients in a study", generator.design.patients, MOST_PATIENTS);
        for (String model : plan.settings.models()) {
            Refusal.UNSUPPORTED.unless(
                    plan.estimator(model).hasJointDistribution(),
                    "the model '" + model + "' gives no measures to study");
            plan.estimator(model).switching().ifPresent(method -> {
                Refusal.MISSING_SETTING.unless(
                        generator.design.hasSwitching(), "the model '" + model + "' needs a design with switching");
                SwitchChecks.requireArms(model, method, generator.design.arms.length, "");
            });
        }

        Provenance provenance =
                generator.facts(plan.fittingFacts(), Command.STUDY, trials).provenance();
        double[][] values = plan.run("trials", this, trials);
        Results.Builder results = Results.builder();
        generator.notes().forEach(results::add);
        int column = 0;
        for (int k = 0; k < generator.design.arms.length; k++) {
            ArmModel arm = generator.design.arms[k];
            Multiples hazards = generator.hazards(k).in(Subset.ALL, false);
            Lazy<IllnessDeathLaw> recorded = new Lazy<>(generator.hazards(k).whole()::law);
            Lazy<IllnessDeathLaw> unswitched = new Lazy<>(hazards::law);
            for (String model : plan.settings.models()) {
                Lazy<IllnessDeathLaw> law = plan.estimator(model).switching().isPresent() ? unswitched : recorded;
                for (Estimand measure : studied(model)) {
                    summarize(arm, model, measure, () -> truth(hazards, law.get(), measure), values, column, results);
                    column += WIDTH;
                }
            }
        }
        long uncut =
                Arrays.stream(values).filter(row -> row[row.length - 1] > 0).count();
        if (uncut > 0) {
            results.add(Notes.of(
                    NoteCode.CUT_NOT_REACHED,
                    "in " + Text.count(uncut, "trial")
                            + " the events of the cut were not reached, and all follow-up was used"));
        }
        return results.build(provenance);
    }

    @Override
    public double[] compute(int index) {
        Plan plan = generator.plan;

        List<Subject> subjects = generator.trial(index);
        double cut = generator.timeOf(generator.design.cut, subjects::forEach);
        List<List<Patient>> arms = Stream.<List<Patient>>generate(ArrayList::new)
                .limit(generator.design.arms.length)
                .toList();
        generator.observe(
                subjects::forEach,
                cut,
                (patient, subject) -> arms.get(subject.arm()).add(scanDates ? atScanDates(patient) : patient));
        long seed = RandomStreams.of(plan.settings.seed(), "resamples", index).nextLong();
        DoubleStream.Builder values = DoubleStream.builder();
        Map<String, Cohort> cohorts = new LinkedHashMap<>();
        IntStream.range(0, arms.size())
                .filter(arm -> !arms.get(arm).isEmpty())
                .forEach(arm -> cohorts.put(generator.design.arms[arm].name(), Cohort.of(arms.get(arm))));
        Arms trial = new Arms(cohorts, generator.design.arms[0].name());
        for (ArmModel arm : generator.design.arms) {
            for (String model : plan.settings.models()) {
                boolean possible = plan.estimator(model).changesTimes()
                        ? cohorts.size() == arms.size()
                        : cohorts.containsKey(arm.name());
                Optional<ModelRows> rows =
                        possible ? Optional.of(assess(arm.name(), model, trial, seed)) : Optional.empty();
                for (Estimand measure : studied(model)) {
                    Optional<ResultRow> row = rows.flatMap(fitted -> fitted.row(measure));
                    Stream.<Function<ResultRow, OptionalDouble>>of(
                                    ResultRow::estimate, ResultRow::lower, ResultRow::upper)
                            .forEach(column -> values.add(row.map(column)
                                    .orElse(OptionalDouble.empty())
                                    .orElse(Double.NaN)));
                }
            }
        }
        return values.add(generator.design.cut.cutEvents() > 0 && Double.isInfinite(cut) ? 1 : 0)
                .build()
                .toArray();
    }

    private static Patient atScanDates(Patient patient) {
        return patient.withCourse(patient.pfs(), patient.pfsEvent(), patient.os(), patient.osEvent());
    }

    /** Beside the measures it has the variance of a frailty, and in a study of a lifetime or of switching the cured shares and the mean times. */
    private List<Estimand> studied(String model) {
        Plan plan = generator.plan;
        Grid grid = plan.settings.grid();
        List<Estimand> frailty = plan.estimator(model).estimands(Grid.empty()).stream()
                .filter(estimand -> estimand.is(Kind.FRAILTY_VARIANCE))
                .toList();
        List<Estimand> cured = plan.estimator(model).estimands(Grid.empty()).stream()
                .filter(estimand ->
                        estimand.is(Kind.PARAMETER) && estimand.label().equals(CuredFamily.CURED))
                .toList();
        boolean lifetime = !cured.isEmpty()
                || generator.design.background().isPresent()
                || grid.discount().isPresent()
                || grid.utilities().isPresent()
                || plan.estimator(model).switching().isPresent();
        return Stream.of(
                        plan.measures().estimands(),
                        frailty,
                        cured,
                        lifetime
                                ? plan.estimator(model).estimands(grid).stream()
                                        .filter(estimand -> estimand.kind().isMeanTime())
                                        .toList()
                                : List.<Estimand>of())
                .flatMap(List::stream)
                .toList();
    }

    private double truth(Multiples kinds, IllnessDeathLaw law, Estimand estimand) {
        return switch (estimand.kind()) {
            case MEASURE, MEASURE_CURVE -> generator.plan.measures().value(law, estimand);
            case FRAILTY_VARIANCE -> kinds.base().frailty();
            case PARAMETER ->
                kinds.parts().stream()
                        .mapToDouble(part -> part.share()
                                * Math.exp(-kinds.model(part)
                                        .hazard(estimand.transition())
                                        .cumulativeHazard(Magnitudes.FAR)))
                        .sum();
            default -> LawEstimands.value(law, estimand);
        };
    }

    /** The trials share the threads, so each one's resamples run on one thread. */
    private ModelRows assess(String arm, String model, Arms trial, long seed) {
        Plan plan = generator.plan;
        List<Estimand> studied = studied(model);
        ModelRows rows = ModelRows.of(
                new ModelFit(arm, model, plan.estimator(model), trial),
                plan.measures(),
                studied.size() > plan.measures().estimands().size() ? plan.settings.grid() : null,
                studied::contains);
        plan.intervalMethod(plan.estimator(model)).ifPresent(method -> rows.assessHere(method, plan, seed));
        return rows;
    }

    private void summarize(
            ArmModel arm,
            String model,
            Estimand measure,
            DoubleSupplier trueValue,
            double[][] values,
            int column,
            Results.Builder results) {

        double found = Double.NaN;
        UndefinedException reason = new UndefinedException("too few trials gave it");
        try {
            found = trueValue.getAsDouble();
        } catch (UndefinedException e) {
            reason = e.reworded(
                    e.reason() == UndefinedException.Reason.DOES_NOT_EXIST
                            ? "it has no true value: "
                            : "its true value is unknown: ",
                    e.content());
        }
        double truth = found;
        Tally estimates = new Tally(Arrays.stream(values).mapToDouble(row -> row[column]));
        Tally squares = estimates.squaresAbout(truth);
        Tally covered = new Tally(Arrays.stream(values)
                .filter(row -> !Double.isNaN(row[column + 1] + truth))
                .mapToDouble(row -> row[column + 1] <= truth && truth <= row[column + 2] ? 1 : 0));
        Map<Statistic, double[]> rows = new LinkedHashMap<>();
        rows.put(Statistic.TRUTH, new double[] {truth, Double.NaN});
        rows.put(Statistic.MEAN, new double[] {estimates.mean(), estimates.errorOfMean()});
        rows.put(Statistic.BIAS, new double[] {estimates.mean() - truth, estimates.errorOfMean()});
        rows.put(Statistic.SD, new double[] {estimates.deviation(), estimates.errorOfDeviation()});
        rows.put(Statistic.RMSE, new double[] {
            Math.sqrt(squares.mean()), squares.errorOfMean() / (2 * Math.sqrt(squares.mean()))
        });
        boolean intervals = generator.plan.intervalMethod().isPresent();
        if (intervals) {
            rows.put(Statistic.COVERAGE, new double[] {covered.mean(), covered.errorOfMean()});
        }
        QUANTILES.forEach((quantile, p) -> rows.put(quantile, new double[] {estimates.quantile(p), Double.NaN}));
        int failed = values.length - estimates.size();
        rows.put(Statistic.FAILED, new double[] {failed, Double.NaN});
        for (Map.Entry<Statistic, double[]> row : rows.entrySet()) {
            results.add(Rows.of(
                    new Scope.Arm(arm.name()).key(model, measure.with(row.getKey())),
                    row.getValue()[0],
                    row.getValue()[1],
                    reason));
        }
        long bare = intervals
                ? Arrays.stream(values)
                        .filter(row -> !Double.isNaN(row[column]) && Double.isNaN(row[column + 1]))
                        .count()
                : 0;
        if (failed + bare > 0) {
            results.add(Notes.of(
                            NoteCode.TRIALS_FAILED,
                            Words.of(measure) + " failed or was undefined in " + failed + " of " + values.length
                                    + " trials" + (bare == 0 ? "" : ", and had no interval in " + bare + " more")
                                    + "; the summaries are of the rest")
                    .about(arm.name(), model));
        }
    }
}
