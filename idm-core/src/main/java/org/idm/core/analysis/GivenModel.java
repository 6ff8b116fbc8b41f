package org.idm.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.ModelSpec;
import org.idm.api.Quantity;
import org.idm.api.Range;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.text.Text;
import org.idm.core.Catalog;
import org.idm.core.law.Law;
import org.idm.core.law.PatientMix;
import org.idm.core.support.LawQuantities;
import org.idm.core.support.Lazy;

/** A model with given hazards, seen as a fit that needed no data. */
public final class GivenModel implements Fit {
    private final IllnessDeathModel model;
    private final ModelSpec spec;
    private final Lazy<Law> law;

    public GivenModel(Catalog catalog, ModelSpec spec) {
        this.spec = spec;
        IllnessDeathModel resolved = catalog.model(spec);
        model = resolved;
        law = new Lazy<>(() -> Law.of(resolved, PatientMix.UNIFORM));
    }

    /** Returns the measures and all other quantities. */
    public Results results(Plan plan) {
        ModelRun run = new ModelRun(Trial.ALL, label());
        run.evaluate(
                this,
                plan.measures(),
                Stream.concat(plan.measures().quantities().stream(), quantities(plan.settings.grid).stream())
                        .toList());
        run.checkTails(plan.measures(), Double.POSITIVE_INFINITY);
        Results.Builder results = Results.builder();
        run.writeTo(results);
        return results.build(plan.provenance().withSetting("command", "model"));
    }

    /** Returns the name of the model in result rows. */
    public String label() {
        return Arrays.stream(Transition.values()).map(spec::hazard).collect(Collectors.joining(",")) + "/"
                + spec.clock().label() + (spec.entryEffect() == 0 ? "" : "/entry=" + Text.exact(spec.entryEffect()));
    }

    @Override
    public List<Quantity> quantities(Grid grid) {
        return LawQuantities.all(grid, LawQuantities.cumulativeHazards(model.clock()));
    }

    @Override
    public double estimate(Quantity quantity) {
        return LawQuantities.value(law.get(), model, quantity);
    }

    @Override
    public Optional<Range> range(Quantity quantity) {
        return Optional.empty();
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
}
