package org.idm.cli.command;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.RunFacts;
import org.idm.cli.option.GridOptions;
import org.idm.cli.option.HazardOptions;
import org.idm.cli.option.MeasureOptions;
import org.idm.cli.option.PersonOption;
import org.idm.cli.option.RandomOptions;
import org.idm.cli.terminal.Terminal;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code idm model}. */
@Command(
        description = "Compute the measures and other quantities of given hazards.",
        footer = {
            "%nExample:",
            "  idm model --h01 'weibull(rate=0.57,shape=1.5)' --h02 'exponential(rate=0.07)' --h12 'exponential(rate=1)'"
        })
public final class ModelCommand extends ReportingCommand {
    @Mixin
    PersonOption person = new PersonOption();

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
        return Stream.concat(hazards.inputs().stream(), person.lifetime().inputs().stream())
                .toList();
    }

    @Override
    Results compute(Catalog catalog, Progress progress) {
        Analysis analysis = random.apply(grid.apply(measures.apply(person.apply(Analysis.of(catalog)))));
        HazardOptions.Given given = hazards.read(person.lifetime());
        curves = () -> analysis.curves(given.spec());
        Results results = analysis.evaluate(given.spec());
        // These results hold the hazards too, and whoever reads them must know that they were fitted.
        return results.withProvenance(new RunFacts(results.provenance())
                .with(Fact.BY_LIKELIHOOD, given.fitted() ? true : null)
                .provenance());
    }
}
