package org.idm.cli;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.TrialFit;
import org.idm.io.DrawWriter;
import org.idm.io.ResultFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code idm analyze}. */
@Command(
        description = "Fit models to a trial, and estimate the dependence of PFS and OS.",
        footer = {"%nExample:", "  idm analyze examples/colon.csv --by arm --horizon 1825 --bootstrap 200"})
final class AnalyzeCommand extends ReportingCommand {
    @Mixin
    TrialOptions source = new TrialOptions();

    @Option(
            names = "--draws",
            paramLabel = "FILE",
            order = 712,
            description =
                    "Also write the parameters of each resample as CSV, for a probabilistic sensitivity analysis.")
    @Nullable
    Path draws;

    @Mixin
    FitOptions fits = new FitOptions();

    @Mixin
    MeasureOptions measures = new MeasureOptions();

    @Mixin
    GridOptions grid = new GridOptions();

    @Mixin
    RandomOptions random = new RandomOptions();

    @Inject
    AnalyzeCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    List<Path> inputs() {
        return source.inputs();
    }

    @Override
    Results compute(Catalog catalog, Progress progress) {
        output.reserve("--draws", draws);
        Analysis analysis = random.apply(grid.apply(measures.apply(fits.apply(source.analysis(catalog)))))
                .withProgress(progress);
        Trial trial = source.read(terminal);
        Analysis complete = source.adjusted(analysis, trial);
        LifetimeOptions lifetime = source.lifetime;

        // The plain summary shows no mean, median or curve, so nothing is resampled for them.
        boolean plain = format == ResultFormat.TEXT
                && report.page == null
                && report.folder == null
                && measures.horizon == null
                && grid.times.isEmpty()
                && lifetime.files.isEmpty();
        // Where the unit changes a number, one that the file states is not overruled.
        TrialFit fit = complete.withSummaryIntervals(!plain)
                .fit(
                        lifetime.timeUnit == null || !lifetime.files.isEmpty() || measures.discount != null
                                ? trial
                                : trial.withTimeUnit(lifetime.timeUnit));
        if (draws != null) {
            List<Results> all = fit.draws().stream()
                    .map(draw -> draw.in(OptionWording.INSTANCE))
                    .toList();
            output.write(draws, out -> DrawWriter.write(all, out));
        }
        curves = fit::curves;
        return fit.results();
    }
}
