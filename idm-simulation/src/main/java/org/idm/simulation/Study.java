package org.idm.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.JointDistribution;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Provenance;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.spi.Replicate;
import org.idm.api.text.Rounded;
import org.idm.api.text.Text;
import org.idm.core.ModelLaw;
import org.idm.core.analysis.ModelRun;
import org.idm.core.analysis.Plan;
import org.idm.core.support.Lazy;
import org.idm.core.support.LocalThreads;
import org.idm.core.support.Streams;

/** Fits models to many simulated trials. Of each, only the estimates and their limits are kept. */
record Study(Generator generator, boolean scanDates) implements Replicate {
    private static final int MOST_PATIENTS = 5_000_000;
    private static final List<String> QUANTILES = List.of("q025", "q250", "q500", "q750", "q975");
    /** The estimate and the two limits. */
    private static final int WIDTH = 3;

    Results run(int trials) {
        Plan plan = generator.plan;
        Checks.count("the number of patients in a study", generator.design.patients, MOST_PATIENTS);
        for (String model : plan.settings.models) {
            Checks.require(
                    plan.estimator(model).hasJointDistribution(),
                    "the model '" + model + "' gives no measures to study");
        }
        List<Quantity> measures = plan.measures().quantities();
        Provenance provenance = generator.provenance(plan.fittingProvenance(), "study", trials);
        double[][] values = plan.run("trials", this, trials);
        Results.Builder results = Results.builder();
        int column = 0;
        for (Arm arm : generator.design.arms) {
            Lazy<JointDistribution> law =
                    new Lazy<>(() -> ModelLaw.of(arm.model(plan.catalog)).jointDistribution());
            for (String model : plan.settings.models) {
                for (Quantity measure : measures) {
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
        Optional<IntervalMethod> method = plan.intervalMethod();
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
        long seed = Streams.of(plan.settings.seed, "resamples", index).nextLong();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int arm = 0; arm < arms.size(); arm++) {
            Cohort cohort = arms.get(arm).isEmpty() ? null : Cohort.of(arms.get(arm));
            for (String model : plan.settings.models) {
                ModelRun run = new ModelRun(generator.design.arms[arm].name, model);
                if (cohort != null) {
                    run.estimate(plan.estimator(model), cohort, plan.measures(), null);
                    method.ifPresent(chosen -> run.assess(
                            chosen,
                            cohort,
                            plan,
                            seed,
                            (replicate, count) -> new LocalThreads(1).run(replicate, count, done -> {})));
                }
                for (Quantity measure : plan.measures().quantities()) {
                    ResultRow row = run.row(measure).orElse(ResultRow.undefined("", model, measure, "no patients"));
                    values.add(row.estimate().orElse(Double.NaN))
                            .add(row.lower().orElse(Double.NaN))
                            .add(row.upper().orElse(Double.NaN));
                }
            }
        }
        return values.add(generator.design.cut.events > 0 && Double.isInfinite(cut) ? 1 : 0)
                .build()
                .toArray();
    }

    private void summarize(
            Arm arm,
            String model,
            Quantity measure,
            DoubleSupplier trueValue,
            double[][] values,
            int column,
            Results.Builder results) {
        Function<String, Quantity> named =
                suffix -> Quantity.of(measure.name() + "." + suffix, measure.t().orElse(Double.NaN));
        double found = Double.NaN;
        String reason = "too few trials gave it";
        try {
            found = trueValue.getAsDouble();
        } catch (UndefinedException e) {
            reason = "it has no true value: " + e.getMessage();
        }
        double truth = found;
        Tally estimates = new Tally(Arrays.stream(values).mapToDouble(row -> row[column]));
        Tally squares = estimates.squaresAbout(truth);
        Tally covered = new Tally(Arrays.stream(values)
                .filter(row -> !Double.isNaN(row[column + 1] + truth))
                .mapToDouble(row -> row[column + 1] <= truth && truth <= row[column + 2] ? 1 : 0));
        Map<String, double[]> rows = new LinkedHashMap<>();
        rows.put("truth", new double[] {truth, Double.NaN});
        rows.put("mean", new double[] {estimates.mean(), estimates.errorOfMean()});
        rows.put("bias", new double[] {estimates.mean() - truth, estimates.errorOfMean()});
        rows.put("sd", new double[] {estimates.deviation(), estimates.errorOfDeviation()});
        rows.put("rmse", new double[] {
            Math.sqrt(squares.mean()), squares.errorOfMean() / (2 * Math.sqrt(squares.mean()))
        });
        boolean intervals = generator.plan.intervalMethod().isPresent();
        if (intervals) {
            rows.put("coverage", new double[] {covered.mean(), covered.errorOfMean()});
        }
        QUANTILES.forEach(name -> rows.put(name, new double[] {
            estimates.quantile(Integer.parseInt(name.substring(1)) / 1000.0), Double.NaN
        }));
        int failed = values.length - estimates.size();
        rows.put("failed", new double[] {failed, Double.NaN});
        for (Map.Entry<String, double[]> row : rows.entrySet()) {
            results.add(Tally.row(
                    arm.name, model, named.apply(row.getKey()), row.getValue()[0], row.getValue()[1], reason));
        }
        long bare = intervals
                ? Arrays.stream(values)
                        .filter(row -> !Double.isNaN(row[column]) && Double.isNaN(row[column + 1]))
                        .count()
                : 0;
        if (failed + bare > 0) {
            results.add(Note.of(
                            "trials-failed",
                            Rounded.label(measure) + " failed or was undefined in " + failed + " of " + values.length
                                    + " trials" + (bare == 0 ? "" : ", and had no interval in " + bare + " more")
                                    + "; the summaries are of the rest")
                    .about(arm.name, model));
        }
    }
}
