package org.idm.cli;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import org.idm.api.ModelSpec;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code idm model}. */
@Command(
        description = "Compute the measures and other quantities of given hazards.",
        footer = {
            "%nExample:",
            "  idm model --h01 'weibull(rate=0.57,shape=1.5)' --h02 'exponential(rate=0.07)' --h12 'exponential(rate=1)'"
        })
final class ModelCommand extends ReportingCommand {
    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            order = 700,
            description = "The unit of time, such as months. It only labels the output.")
    @Nullable
    String timeUnit;

    @Mixin
    HazardOptions hazards = new HazardOptions();

    @Mixin
    MeasureOptions measures = new MeasureOptions();

    @Mixin
    GridOptions grid = new GridOptions();

    @Mixin
    RandomOptions random = new RandomOptions();

    @Inject
    ModelCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    List<Path> inputs() {
        return hazards.inputs();
    }

    @Override
    Results compute(Catalog catalog, Progress progress) {
        Analysis analysis = random.apply(grid.apply(measures.apply(Analysis.of(catalog))));
        ModelSpec spec = hazards.spec();
        curves = () -> analysis.curves(spec);
        Results results = analysis.evaluate(spec);
        return timeUnit == null
                ? results
                : results.withProvenance(results.provenance().withSetting("time_unit", timeUnit));
    }
}
