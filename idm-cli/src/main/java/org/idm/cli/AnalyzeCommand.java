package org.idm.cli;

import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.idm.api.Covariates;
import org.idm.api.InvalidInputException;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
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
                    "CSV, xlsx, sas7bdat or SAS XPORT; - is standard input. The standard columns are id, arm, pfs, pfs_event, os, os_event.")
    Path input = Path.of("-");

    @Option(
            names = "--reference",
            paramLabel = "LEVEL",
            order = 2,
            description = "The group that the others are compared with. Default: the first in sorted order.")
    @Nullable
    String reference;

    @Option(
            names = "--at",
            paramLabel = "A=1",
            split = ",",
            order = 351,
            description = "The patient for whom results are given. Default: the group's own mix.")
    Map<String, String> at = new LinkedHashMap<>();

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            order = 700,
            description = "The unit of the file's times, such as days. It only labels the output.")
    @Nullable
    String timeUnit;

    @Mixin
    DataOptions data = new DataOptions();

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
        return List.of(isPiped() ? Path.of("/dev/stdin") : input);
    }

    private boolean isPiped() {
        return input.toString().equals("-");
    }

    @Override
    Results compute(Catalog catalog, Progress progress) {
        Analysis analysis = random.apply(grid.apply(measures.apply(fits.apply(Analysis.of(catalog)))))
                .withProgress(progress);
        Trial trial = isPiped() ? data.reader.read(terminal.in(), "standard input") : data.reader.read(input);
        Analysis complete =
                (reference == null ? analysis : analysis.withReference(reference)).withPatient(patient(trial));
        curves = () -> complete.curves(trial);
        return complete.run(timeUnit == null ? trial : trial.withTimeUnit(timeUnit));
    }

    /** Whether {@code 1} is a number or a level depends on the column. */
    private Covariates patient(Trial trial) {
        Covariates known = trial.groups().values().iterator().next().patient(0).covariates();
        Covariates patient = Covariates.none();
        for (Map.Entry<String, String> given : at.entrySet()) {
            String name = known.names().stream()
                    .filter(given.getKey().strip()::equalsIgnoreCase)
                    .findFirst()
                    .orElse(given.getKey());
            try {
                patient = known.number(name).isPresent()
                        ? patient.with(name, new BigDecimal(given.getValue().strip()).doubleValue())
                        : patient.with(name, given.getValue());
            } catch (NumberFormatException e) {
                throw new InvalidInputException(
                        "--at needs a number for " + name + ", not '" + given.getValue() + "'", e);
            }
        }
        return patient;
    }
}
