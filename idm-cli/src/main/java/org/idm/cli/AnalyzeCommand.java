package org.idm.cli;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.idm.api.InvalidInputException;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.TrialFit;
import org.idm.io.DrawWriter;
import org.idm.io.TrialReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code idm analyze}. */
@Command(
        description = "Fit models to a trial, and estimate the dependence of PFS and OS.",
        footer = {"%nExample:", "  idm analyze examples/colon.csv --by arm --horizon 1825 --bootstrap 200"})
final class AnalyzeCommand extends ReportingCommand {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "CSV, xlsx, sas7bdat, SAS XPORT or Dataset-JSON, also packed with gzip; - is standard input. The standard columns are id, arm, pfs, pfs_event, os, os_event.")
    Path input = Path.of("-");

    @Option(
            names = "--reference",
            paramLabel = "LEVEL",
            order = 2,
            description = "The group that the others are compared with. Default: the first in sorted order.")
    @Nullable
    String reference;

    @Option(
            names = "--draws",
            paramLabel = "FILE",
            order = 712,
            description =
                    "Also write the parameters of each resample as CSV, for a probabilistic sensitivity analysis.")
    @Nullable
    Path draws;

    @Mixin
    LifetimeOptions lifetime = new LifetimeOptions();

    @Mixin
    DataOptions data = new DataOptions();

    @Mixin
    CovariateOptions covariates = new CovariateOptions();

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
        return Stream.concat(Stream.of(isPiped() ? Path.of("/dev/stdin") : input), lifetime.inputs().stream())
                .toList();
    }

    private boolean isPiped() {
        return input.toString().equals("-");
    }

    @Override
    Results compute(Catalog catalog, Progress progress) {
        output.reserve("--draws", draws);
        if (lifetime.files.isEmpty() && !data.person.isEmpty()) {
            throw new InvalidInputException(
                    "--age and --sex go with --life-table; to adjust for them, use --covariates");
        }
        Analysis analysis = random.apply(grid.apply(measures.apply(fits.apply(lifetime.apply(Analysis.of(catalog))))))
                .withProgress(progress);
        TrialReader reader = covariates.apply(data.reader);
        Trial trial = isPiped() ? reader.read(terminal.in(), "standard input") : reader.read(input);
        Analysis complete =
                covariates.apply(reference == null ? analysis : analysis.withReference(reference), trial, data.person);
        // Where the unit changes a number, one that the file states is not overruled.
        TrialFit fit = complete.fit(
                lifetime.timeUnit == null || !lifetime.files.isEmpty() || measures.discount != null
                        ? trial
                        : trial.withTimeUnit(lifetime.timeUnit));
        if (draws != null) {
            List<Results> all = fit.draws();
            output.write(draws, out -> DrawWriter.write(all, out));
        }
        curves = fit::curves;
        return fit.results();
    }
}
