package org.idm.core.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Cohort;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.ModelSpec;
import org.idm.api.Note;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.text.Text;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.core.law.Laws;
import org.idm.core.law.hazard.PopulationDeath;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Lazy;

/** A model with given hazards, seen as a fit that needed no data. */
public final class GivenModel implements Fit {
    private final IllnessDeathModel model;
    private final ModelSpec spec;
    private final Lazy<IllnessDeathLaw> law;

    private final Optional<Note> conversion;
    final Plan plan;

    public GivenModel(Plan asked, ModelSpec given) {
        asked.requireNoWaning("given hazards");
        UnitConversion units = new UnitConversion(asked, List.of(given));
        plan = units.plan;
        spec = plan.withBackground(units.apply(given));
        conversion = units.note(given);
        IllnessDeathModel resolved = plan.plugins.model(spec);
        model = resolved;
        law = new Lazy<>(() -> Laws.of(resolved, PatientMix.UNIFORM));
    }

    /** Returns the measures and all other quantities. */
    public Results results() {
        ModelRows rows = new ModelRows(Trial.ALL, label(), plan.measures());
        rows.evaluate(
                this,
                Stream.concat(plan.measures().estimands().stream(), estimands(plan.settings.grid()).stream())
                        .toList());
        rows.checkTails(Double.POSITIVE_INFINITY);
        Results.Builder results = Results.builder();
        conversion.ifPresent(results::add);
        rows.writeTo(results);
        spec.background().flatMap(PopulationDeath::earlyEnd).ifPresent(results::add);
        return results.build(plan.facts()
                .with(Fact.COMMAND, Command.MODEL)
                .with(
                        Fact.LIFE_TABLE,
                        spec.background()
                                .map(mortality -> mortality.table().toString())
                                .orElse(null))
                .provenance());
    }

    /** Returns the name of the model in result rows. */
    public String label() {
        return Arrays.stream(Transition.values()).map(spec::hazard).collect(Collectors.joining(",")) + "/"
                + spec.clock().label() + (spec.entryEffect() == 0 ? "" : "/entry=" + Text.exact(spec.entryEffect()))
                + (spec.frailty() == 0 ? "" : "/frailty=" + Text.exact(spec.frailty()));
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return LawEstimands.all(grid, model.clock());
    }

    @Override
    public double estimate(Estimand estimand) {
        return LawEstimands.value(law.get(), model, estimand);
    }

    @Override
    public JointDistribution jointDistribution() {
        return law.get();
    }

    @Override
    public Fit refit(Cohort resample) {
        return this;
    }

    @Override
    public Optional<IllnessDeathModel> model() {
        return Optional.of(model);
    }

    @Override
    public Optional<ModelSpec> spec() {
        return Optional.of(spec);
    }

    @Override
    public Optional<BackgroundMortality> background() {
        return model.background();
    }
}
