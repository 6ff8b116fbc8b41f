package org.idm.core.engine;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.idm.api.Note;
import org.idm.api.Provenance;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.spi.Diagnostic;
import org.idm.api.spi.Fit;
import org.idm.api.text.Text;
import org.idm.core.plugin.Services;
import org.idm.core.riskset.Histories;

/** The long table of a fitted trial: each group's counts, rows, intervals and checks, and then the differences. */
public final class TrialResults {
    /** With more patients alive at the end of follow-up, the unrestricted measures are said to rest on the tail. */
    private static final double MUCH_ALIVE = 0.1;

    private final FittedTrial fitted;
    private final Plan plan;
    private final List<Diagnostic> diagnostics = Services.diagnostics();
    private final Results.Builder results = Results.builder();

    private TrialResults(FittedTrial fitted) {
        this.fitted = fitted;
        plan = fitted.plan;
    }

    public static Results of(FittedTrial fitted) {
        return new TrialResults(fitted).build();
    }

    private Results build() {
        Provenance provenance = provenance();
        fitted.trial.notes().forEach(results::add);
        Map<String, List<ModelRows>> groups = new LinkedHashMap<>();
        fitted.groups.forEach(group -> groups.put(group.name(), describe(group)));
        List<ModelRows> references = Objects.requireNonNull(groups.remove(fitted.reference));
        for (List<ModelRows> group : groups.values()) {
            for (int i = 0; i < group.size(); i++) {
                for (Estimand measure : plan.measures().estimands()) {
                    group.get(i).minus(references.get(i), measure).ifPresent(results::add);
                }
            }
        }
        return results.build(groups.isEmpty() ? provenance : provenance.withSetting("reference", fitted.reference));
    }

    private Provenance provenance() {
        Trial trial = fitted.trial;
        Provenance provenance = plan.fittingProvenance().withSetting("command", "analyze");
        provenance = trial.sha256().map(provenance::withInputSha256).orElse(provenance);
        provenance = trial.timeUnit().isEmpty()
                ? provenance
                : provenance.withSetting("time_unit", trial.timeUnit().get());
        List<DataFeature> features = Arrays.stream(DataFeature.values())
                .filter(feature -> fitted.groups.stream().map(GroupFit::cohort).anyMatch(feature::isIn))
                .toList();
        provenance =
                features.isEmpty() ? provenance : provenance.withSetting("likelihood", DataFeature.write(features));
        int leftOut = fitted.groups.stream()
                .mapToInt(group -> GroupFacts.count(
                        group.cohort(), patient -> Histories.leavesEarly(patient) && patient.osEvent()))
                .sum();
        return leftOut == 0 ? provenance : provenance.withSetting("deaths_left_out", String.valueOf(leftOut));
    }

    private List<ModelRows> describe(GroupFit group) {
        GroupFacts.write(group.name(), group.tidy(), results);
        List<ModelRows> models = group.models().stream().map(this::describe).toList();
        noteExtrapolation(group, models);
        Map<String, Fit> fits = new LinkedHashMap<>();
        group.models().forEach(model -> model.ifFitted().ifPresent(fit -> fits.put(model.model, fit)));
        diagnostics.forEach(diagnostic -> diagnostic.examine(group.name(), group.cohort(), fits, results));
        return models;
    }

    private ModelRows describe(ModelFit fit) {
        ModelRows rows = ModelRows.of(fit, plan.measures(), plan.settings.grid());
        rows.checkTails(fit.cohort.followUp());
        plan.intervalMethod()
                .ifPresent(method -> rows.assess(
                        method,
                        fit.cohort,
                        plan,
                        plan.settings.seed(),
                        (replicate, count) -> plan.run(fit.group + ", " + fit.model, replicate, count)));
        rows.writeTo(results);
        rows.retainOnly(plan.measures().estimands());
        return rows;
    }

    private void noteExtrapolation(GroupFit group, List<ModelRows> models) {
        double[] alive = models.stream()
                .flatMap(model -> model.row(Kind.ALIVE_AT_END.only()).stream())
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
                                    + Text.number(group.cohort().followUp())
                                    + "), so the unrestricted measures rest on the model's tail; --horizon gives measures within follow-up")
                    .about(group.name(), null));
        }
    }
}
