package org.idm.cli.command;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.cli.option.DesignOptions;
import org.idm.cli.option.FitOptions;
import org.idm.cli.option.MeasureOptions;
import org.idm.cli.option.RandomOptions;
import org.idm.cli.terminal.Terminal;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.simulation.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code idm study}. */
@Command(
        description = "Find the bias, spread and coverage of estimators over simulated trials.",
        footer = {"%nExample:", "  idm study examples/design.json --trials 100 --model weibull --ci delta"})
public final class StudyCommand extends ReportingCommand {
    @Option(names = "--trials", paramLabel = "N", order = 30, description = "Simulated trials. Default: 1000.")
    int trials = 1000;

    @Option(
            names = "--scan-dates",
            order = 31,
            description = "With assessments, fit as if each progression happened at the scan that showed it.")
    boolean scanDates;

    @Mixin
    DesignOptions options = new DesignOptions();

    @Mixin
    FitOptions fits = new FitOptions();

    @Mixin
    MeasureOptions measures = new MeasureOptions();

    @Mixin
    RandomOptions random = new RandomOptions();

    @Inject
    StudyCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    List<Path> inputs() {
        return options.inputs();
    }

    @Override
    Results compute(Catalog catalog, Progress progress) {
        fits.checkForStudy();
        DesignOptions.Setup setup = options.setup(catalog);
        Analysis analysis = random.apply(
                        measures.apply(fits.apply(setup.analysis().withResamples(0))))
                .withProgress(progress);

        return Simulation.of(analysis, setup.design()).withScanDates(scanDates).study(trials);
    }
}
