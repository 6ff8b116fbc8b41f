package org.idm.cli;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.simulation.Simulation;
import org.idm.simulation.TrialDesign;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code idm power}. */
@Command(
        description = "Simulate the power of log-rank tests on PFS and OS for a two-arm design.",
        footer = {"%nExample:", "  idm power examples/design.json --trials 2000"})
final class PowerCommand extends ReportingCommand {
    @Parameters(paramLabel = "DESIGN", description = "A design file (JSON) with two arms and both tests.")
    Path design = Path.of("");

    @Option(names = "--trials", paramLabel = "N", order = 1, description = "Simulated trials. Default: 10000.")
    int trials = 10_000;

    @Option(
            names = "--patients",
            paramLabel = "N",
            order = 2,
            description = "Patients in a trial, in place of the design's number.")
    @Nullable
    Integer patients;

    @Option(
            names = "--times",
            paramLabel = "T",
            split = ",",
            order = 3,
            description = "Times at which to give the hazard ratio of OS.")
    List<String> times = new ArrayList<>();

    @Option(
            names = "--horizon",
            paramLabel = "T",
            order = 4,
            description = "Also average the hazard ratio of OS up to this time.")
    @Nullable
    Double horizon;

    @Mixin
    RandomOptions random = new RandomOptions();

    @Inject
    PowerCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    List<Path> inputs() {
        return new DesignFile(design).inputs;
    }

    @Override
    Results compute(Catalog catalog, Progress progress) {
        Analysis analysis = random.apply(Analysis.of(catalog))
                .withTimes(GridOptions.parse("--times", times))
                .withProgress(progress);
        TrialDesign planned = new DesignFile(design).design;
        return Simulation.of(
                        horizon == null ? analysis : analysis.withHorizon(horizon),
                        patients == null ? planned : planned.withPatients(patients))
                .power(trials);
    }
}
