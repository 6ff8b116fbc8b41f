package org.idm.core.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.idm.api.Cohort;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Provenance;
import org.idm.api.Quantity;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.spi.Diagnostic;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.Fit;
import org.idm.api.spi.IntervalMethod;
import org.idm.api.text.Text;
import org.idm.core.support.Histories;
import org.idm.core.support.LawQuantities;

/** Runs every model in every group of a trial, and compares the groups. */
public final class TrialRun {
    private static final double MUCH_ALIVE = 0.1;

    private final Settings settings;
    private final Measures measures;
    private final Map<String, Estimator> estimators = new LinkedHashMap<>();
    private final Optional<IntervalMethod> method;
    private final Plan plan;
    private final List<Diagnostic> diagnostics;
    private final Results.Builder results = Results.builder();

    public TrialRun(Plan plan) {
        this(plan, Services.diagnostics());
    }

    TrialRun(Plan plan, List<Diagnostic> diagnostics) {
        this.plan = plan;
        this.diagnostics = diagnostics;
        settings = plan.settings;
        method = plan.intervalMethod();
        for (String model : settings.models) {
            estimators.put(model, plan.estimator(model));
        }
        measures = plan.measures();
    }

    public Results run(Trial trial) {
        Provenance provenance = plan.fittingProvenance().withSetting("command", "analyze");
        provenance = trial.sha256().isEmpty()
                ? provenance
                : provenance.withInputSha256(trial.sha256().get());
        provenance = trial.timeUnit().isEmpty()
                ? provenance
                : provenance.withSetting("time_unit", trial.timeUnit().get());
        Map<String, Predicate<Patient>> features = Map.of(
                "covariates under proportional hazards",
                patient -> !patient.covariates().names().isEmpty(),
                "delayed entry",
                patient -> patient.entry() > 0,
                "progression seen only at visits",
                patient -> patient.lastClear().isPresent());
        List<String> present = features.entrySet().stream()
                .filter(feature -> trial.groups().values().stream()
                        .anyMatch(cohort -> GroupFacts.count(cohort, feature.getValue()) > 0))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        provenance =
                present.isEmpty() ? provenance : provenance.withSetting("likelihood", String.join(" and ", present));
        int leftOut = trial.groups().values().stream()
                .mapToInt(cohort ->
                        GroupFacts.count(cohort, patient -> Histories.leavesEarly(patient) && patient.osEvent()))
                .sum();
        provenance = leftOut == 0 ? provenance : provenance.withSetting("deaths_left_out", String.valueOf(leftOut));
        String reference = settings.reference != null
                ? settings.reference
                : trial.groups().keySet().iterator().next();
        if (!trial.groups().containsKey(reference)) {
            throw new InvalidInputException("--reference '" + reference + "' is not a group; "
                    + Text.choices(reference, trial.groups().keySet()));
        }
        trial.notes().forEach(results::add);
        Map<String, List<ModelRun>> runs = new LinkedHashMap<>();
        trial.groups().forEach((group, cohort) -> runs.put(group, analyze(group, TidyCohort.of(group, cohort))));
        List<ModelRun> references = Objects.requireNonNull(runs.remove(reference));
        for (List<ModelRun> group : runs.values()) {
            for (int i = 0; i < group.size(); i++) {
                for (Quantity quantity : measures.quantities()) {
                    group.get(i).minus(references.get(i), quantity).ifPresent(results::add);
                }
            }
        }
        return results.build(runs.isEmpty() ? provenance : provenance.withSetting("reference", reference));
    }

    private List<ModelRun> analyze(String group, TidyCohort tidy) {
        GroupFacts.write(group, tidy, results);
        Cohort cohort = tidy.cohort();
        Map<String, ModelRun> byModel = new LinkedHashMap<>();
        Map<String, Fit> fits = new LinkedHashMap<>();
        // All fits come first, so that a model that refuses the data does so before any long resampling.
        estimators.forEach((model, estimator) -> {
            ModelRun run = new ModelRun(group, model);
            run.estimate(estimator, cohort, measures, settings.grid);
            run.checkTails(measures, cohort.followUp());
            run.fit().ifPresent(fit -> fits.put(model, fit));
            byModel.put(model, run);
        });
        byModel.forEach((model, run) -> {
            method.ifPresent(chosen -> run.assess(
                    chosen,
                    cohort,
                    plan,
                    settings.seed,
                    (replicate, count) -> plan.run(group + ", " + model, replicate, count)));
            run.writeTo(results);
            run.retainOnly(measures.quantities());
        });
        List<ModelRun> runs = List.copyOf(byModel.values());
        noteExtrapolation(group, cohort, runs);
        diagnostics.forEach(diagnostic -> diagnostic.examine(group, cohort, fits, results));
        return runs;
    }

    private void noteExtrapolation(String group, Cohort cohort, List<ModelRun> runs) {
        double[] alive = runs.stream()
                .flatMap(run -> run.row(LawQuantities.ALIVE_AT_END).stream())
                .flatMapToDouble(row -> row.estimate().stream())
                .sorted()
                .toArray();
        if (alive.length > 0 && alive[alive.length - 1] > MUCH_ALIVE) {
            String least = Text.percent(alive[0]);
            String most = Text.percent(alive[alive.length - 1]);
            results.add(Note.of(
                            "extrapolation",
                            (least.equals(most) ? most : least + " to " + most)
                                    + " of patients are modelled as alive at the end of follow-up ("
                                    + Text.number(cohort.followUp())
                                    + "), so the unrestricted measures rest on the model's tail; --horizon gives measures within follow-up")
                    .about(group, null));
        }
    }
}
