package org.idm.cli.command;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.cli.option.DesignOptions;
import org.idm.cli.option.GridOptions;
import org.idm.cli.option.RandomOptions;
import org.idm.cli.terminal.Terminal;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.designfile.DesignFile;
import org.idm.designfile.json.DesignReader;
import org.idm.simulation.Simulation;
import org.idm.simulation.Sizing;
import org.idm.simulation.TrialDesign;
import org.idm.simulation.TrialPower;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code idm power}. */
@Command(
        description =
                "Simulate the power of a design for PFS and OS, with interim looks and a graph of hypotheses, or find the events that it needs.",
        footer = {"%nExample:", "  idm power examples/design.json --trials 2000"})
public final class PowerCommand extends ReportingCommand {
    @Parameters(
            paramLabel = "DESIGN",
            description = "A design file (JSON) with its arms, and their tests or hypotheses.")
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
            description = "Times at which to give the hazard ratios.")
    List<String> times = new ArrayList<>();

    @Option(
            names = "--horizon",
            paramLabel = "T",
            order = 4,
            description = "Also average the hazard ratios up to this time.")
    @Nullable
    Double horizon;

    @Option(
            names = "--solve",
            paramLabel = "WHAT",
            order = 5,
            description = "Find the os-events, pfs-events or patients that give --target-power.")
    @Nullable
    String solve;

    @Option(names = "--target-power", paramLabel = "P", order = 6, description = "The power to solve for, such as 0.9.")
    @Nullable
    Double target;

    @Option(
            names = "--power-of",
            paramLabel = "TEST",
            order = 7,
            description =
                    "pfs, os, either or both. Default: the endpoint whose events are sought, or else OS. With hypotheses: a name, any or all.")
    @Nullable
    String goal;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            order = 8,
            description = "The unit of the design's times; saved hazards are converted to it.")
    @Nullable
    String timeUnit;

    @Mixin
    RandomOptions random = new RandomOptions();

    @Inject
    PowerCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    List<Path> inputs() {
        return DesignReader.inputs(design);
    }

    @Override
    Results compute(Catalog catalog, Progress progress) {
        DesignFile read = DesignFile.read(design, catalog);
        Analysis analysis = random.apply(DesignOptions.inUnitOf(read, Analysis.of(catalog), timeUnit))
                .withTimes(GridOptions.parse("--times", times))
                .withProgress(progress);
        TrialDesign planned = read.design();
        Simulation simulation = Simulation.of(
                horizon == null ? analysis : analysis.withHorizon(horizon),
                patients == null ? planned : planned.withPatients(patients));
        TrialPower power = solve == null && target == null && goal == null
                ? simulation.run(trials)
                : simulation.solve(sizing(), trials);
        curves = power::curves;
        return power.results();
    }

    private Sizing sizing() {
        if (solve == null || target == null) {
            throw Refusal.MISSING_SETTING.of(
                    "give both --solve and --target-power, as in --solve os-events --target-power 0.9");
        }
        Sizing sizing = switch (oneOf("--solve", solve, "os-events", "pfs-events", "patients")) {
            case "os-events" -> Sizing.ofOsEvents(target);
            case "pfs-events" -> Sizing.ofPfsEvents(target);
            default -> Sizing.ofPatients(target);
        };
        return goal == null ? sizing : sizing.withGoalOf(goal);
    }

    private static String oneOf(String option, String typed, String... known) {
        String word = typed.toLowerCase(Locale.ROOT);
        if (!List.of(known).contains(word)) {
            throw Refusal.UNKNOWN_NAME.of(
                    option + " cannot be '" + Text.shortened(typed) + "'; " + Text.choices(typed, List.of(known)));
        }
        return word;
    }
}
