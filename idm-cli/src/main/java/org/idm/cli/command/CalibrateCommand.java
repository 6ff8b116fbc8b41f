package org.idm.cli.command;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.idm.api.Clock;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.api.notice.Refusal;
import org.idm.cli.terminal.Terminal;
import org.idm.core.Catalog;
import org.idm.designfile.json.CalibrationSyntax;
import org.idm.simulation.Calibration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code idm calibrate}. */
@Command(
        description = "Find hazards from the medians of PFS and OS and a target dependence.",
        footer = {"%nExample:", "  idm calibrate --median-pfs 5 --median-os 12 --target pearson=0.6"})
public final class CalibrateCommand extends ReportingCommand {
    @Option(names = "--median-pfs", paramLabel = "T", required = true, order = 1, description = "The median PFS.")
    double medianPfs;

    @Option(names = "--median-os", paramLabel = "T", required = true, order = 2, description = "The median OS.")
    double medianOs;

    @Option(
            names = "--target",
            paramLabel = "MEASURE=VALUE",
            required = true,
            order = 3,
            description = "The value of one dependence measure.")
    List<String> target = new ArrayList<>();

    @Option(
            names = "--shapes",
            paramLabel = "K",
            split = ",",
            order = 4,
            description = "Three Weibull shapes, for 0->1, 0->2 and 1->2. Default: constant hazards.")
    double[] shapes = {};

    @Option(
            names = "--clock",
            paramLabel = "CLOCK",
            order = 5,
            description = "The time on which h12 runs: forward (the default) or reset.")
    String clock = "forward";

    @Inject
    CalibrateCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    Results compute(Catalog catalog, Progress progress) {
        if (target.size() != 1) {
            throw Refusal.CONFLICT.of("give one --target: the two medians leave room for no more");
        }
        Map.Entry<String, Double> goal = CalibrationSyntax.goal("--target", target.get(0));
        return CalibrationSyntax.shaped(
                        Calibration.of(catalog, medianPfs, medianOs), "--shapes", shapes, Clock.parse(clock))
                .solve(goal.getKey(), goal.getValue());
    }
}
