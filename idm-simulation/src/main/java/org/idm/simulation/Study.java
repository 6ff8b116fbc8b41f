package org.idm.simulation;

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
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.JointDistribution;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Provenance;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Statistic;
import org.idm.api.spi.Replicate;
import org.idm.api.text.Text;
import org.idm.core.ModelLaw;
import org.idm.core.engine.ModelFit;
import org.idm.core.engine.ModelRows;
import org.idm.core.engine.Plan;
import org.idm.core.numeric.Lazy;
import org.idm.core.replicate.LocalThreads;
import org.idm.core.replicate.RandomStreams;

/** Fits models to many simulated trials. Of each, only the estimates and their limits are kept. */
record Study(Generator generator, boolean scanDates) implements Replicate {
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

    Results run(int trials) {
        Plan plan = generator.plan;
        Checks.count("the number of patients in a study", generator.design.patients, MOST_PATIENTS);
        for (String model : plan.settings.models()) {
            Checks.require(
                    plan.estimator(model).hasJointDistribution(),
                    "the model '" + model + "' gives no measures to study");
        }
        List<Estimand> measures = plan.measures().estimands();
        Provenance provenance = generator.provenance(plan.fittingProvenance(), "study", trials);
        double[][] values = plan.run("trials", this, trials);
        Results.Builder results = Results.builder();
        int column = 0;
        for (Arm arm : generator.design.arms) {
            Lazy<JointDistribution> law =
                    new Lazy<>(() -> ModelLaw.of(arm.model(plan.plugins)).jointDistribution());
            for (String model : plan.settings.models()) {
                for (Estimand measure : measures) {
                    summarize(
                            arm,
                            model,
                            measure,
                            () -> plan.measures().value(law.get(), measure),
                            values,
                            column,
                            results);
                    column += WIDTH;
                }
            }
        }
        long uncut =
                Arrays.stream(values).filter(row -> row[row.length - 1] > 0).count();
        if (uncut > 0) {
            results.add(Note.of(
                    "cut-not-reached",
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
                (patient, arm) -> arms.get(arm)
                        .add(
                                scanDates
                                        ? Patient.of(patient.pfs(), patient.pfsEvent(), patient.os(), patient.osEvent())
                                        : patient));
        long seed = RandomStreams.of(plan.settings.seed(), "resamples", index).nextLong();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int arm = 0; arm < arms.size(); arm++) {
            Cohort cohort = arms.get(arm).isEmpty() ? null : Cohort.of(arms.get(arm));
            for (String model : plan.settings.models()) {
                String name = generator.design.arms[arm].name;
                Optional<ModelRows> rows =
                        Optional.ofNullable(cohort).map(patients -> assess(name, model, patients, seed));
                for (Estimand measure : plan.measures().estimands()) {
                    Optional<ResultRow> row = rows.flatMap(own -> own.row(measure));
                    Stream.<Function<ResultRow, OptionalDouble>>of(
                                    ResultRow::estimate, ResultRow::lower, ResultRow::upper)
                            .forEach(column -> values.add(row.map(column)
                                    .orElse(OptionalDouble.empty())
                                    .orElse(Double.NaN)));
                }
            }
        }
        return values.add(generator.design.cut.events > 0 && Double.isInfinite(cut) ? 1 : 0)
                .build()
                .toArray();
    }

    /** The trials share the threads, so each one's resamples run on its own. */
    private ModelRows assess(String arm, String model, Cohort cohort, long seed) {
        Plan plan = generator.plan;
        ModelRows rows = ModelRows.of(new ModelFit(arm, model, plan.estimator(model), cohort), plan.measures(), null);
        plan.intervalMethod()
                .ifPresent(method -> rows.assess(
                        method,
                        cohort,
                        plan,
                        seed,
                        (replicate, count) -> new LocalThreads(1).run(replicate, count, done -> {})));
        return rows;
    }

    private void summarize(
            Arm arm,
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
            reason = new UndefinedException(
                    e.reason(),
                    (e.reason() == UndefinedException.Reason.DOES_NOT_EXIST
                                    ? "it has no true value: "
                                    : "its true value is unknown: ")
                            + e.getMessage());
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
            results.add(Tally.row(
                    arm.name,
                    model,
                    measure.with(row.getKey()).quantity(),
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
            results.add(Note.of(
                            "trials-failed",
                            measure.label()
                                    + (measure.t().isPresent()
                                            ? "(" + Text.exact(measure.t().getAsDouble()) + ")"
                                            : "") + " failed or was undefined in " + failed + " of " + values.length
                                    + " trials" + (bare == 0 ? "" : ", and had no interval in " + bare + " more")
                                    + "; the summaries are of the rest")
                    .about(arm.name, model));
        }
    }
}
