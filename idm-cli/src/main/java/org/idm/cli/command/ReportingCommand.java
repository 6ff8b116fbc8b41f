package org.idm.cli.command;

import java.util.function.Supplier;
import org.idm.api.Results;
import org.idm.cli.option.ReportOptions;
import org.idm.cli.terminal.Terminal;
import org.idm.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** A command whose results can also be written as a report. */
abstract class ReportingCommand extends ResultsCommand {
    @Mixin
    ReportOptions report = new ReportOptions();

    /** Set by a command whose report draws curves; they are computed only if one is asked for. */
    @Nullable
    Supplier<Results> curves;

    ReportingCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    final void prepare() {
        report.reserve(output);
    }

    @Override
    final void finish(Results results) {
        report.write(
                output,
                () -> curves == null
                        ? Report.of(results)
                        : Report.of(results, curves.get().in(results.wording())));
    }
}
