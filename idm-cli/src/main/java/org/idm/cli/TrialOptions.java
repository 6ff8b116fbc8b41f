package org.idm.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.idm.api.InvalidInputException;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.io.TrialReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file of a trial, and all that decides how it is read and adjusted for. */
final class TrialOptions {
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

    @Mixin
    LifetimeOptions lifetime = new LifetimeOptions();

    @Mixin
    DataOptions data = new DataOptions();

    @Mixin
    CovariateOptions covariates = new CovariateOptions();

    List<Path> inputs() {
        return Stream.concat(Stream.of(isPiped() ? Path.of("/dev/stdin") : input), lifetime.inputs().stream())
                .toList();
    }

    private boolean isPiped() {
        return input.toString().equals("-");
    }

    Analysis analysis(Catalog catalog) {
        if (lifetime.files.isEmpty() && !data.person.isEmpty()) {
            throw new InvalidInputException(
                    "--age and --sex go with --life-table; to adjust for them, use --covariates");
        }
        Analysis analysis = lifetime.apply(Analysis.of(catalog));
        return reference == null ? analysis : analysis.withReference(reference);
    }

    Trial read(Terminal terminal) {
        TrialReader reader = covariates.apply(data.reader);
        return isPiped() ? reader.read(terminal.in(), "standard input") : reader.read(input);
    }

    /** The covariates' names are known only once the trial is read. */
    Analysis adjusted(Analysis analysis, Trial trial) {
        return covariates.apply(analysis, trial, data.person);
    }
}
