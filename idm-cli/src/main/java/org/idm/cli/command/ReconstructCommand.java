package org.idm.cli.command;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.idm.api.ArmOutcomes;
import org.idm.api.DigitisedCurve;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.api.notice.Refusal;
import org.idm.cli.terminal.Terminal;
import org.idm.core.Catalog;
import org.idm.core.Reconstruction;
import org.idm.io.CurveReader;
import org.idm.io.PatientWriter;
import org.idm.io.ResultFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code idm reconstruct}. */
@Command(
        description = "Write the patients behind digitised Kaplan-Meier curves as CSV.",
        footer = {
            "%nExample:",
            "  idm reconstruct examples/colon-curves.csv --at-risk examples/colon-at-risk.csv --report curves.html"
        })
public final class ReconstructCommand extends ReportingCommand {
    @Parameters(
            paramLabel = "CURVE",
            description = "Time and survival, with the columns arm and endpoint if it holds several curves.")
    Path points = Path.of("");

    @Option(
            names = "--at-risk",
            paramLabel = "FILE",
            order = 1,
            description = "The table under the figure: time and number, with the same optional columns.")
    @Nullable
    Path table;

    @Option(
            names = "--patients",
            paramLabel = "N",
            order = 2,
            description = "For one curve: the number at the start, if no table gives it.")
    @Nullable
    Integer patients;

    @Option(
            names = "--events",
            paramLabel = "N",
            order = 3,
            description = "For one curve: the total of events, if it was published.")
    @Nullable
    Integer events;

    private List<ArmOutcomes> outcomes = List.of();

    @Inject
    ReconstructCommand(Terminal terminal) {
        super(terminal);
        format = ResultFormat.CSV;
    }

    @Override
    List<Path> inputs() {
        return Stream.of(points, table).filter(Objects::nonNull).toList();
    }

    @Override
    Results compute(Catalog catalog, Progress progress) {
        List<DigitisedCurve> read = CurveReader.read(points);
        Refusal.CONFLICT.unless(
                read.size() == 1 || (patients == null && events == null),
                "--patients and --events are for one curve, and the file has " + read.size() + "; give --at-risk");
        Reconstruction reconstruction = Reconstruction.of(
                catalog,
                (table == null ? read : CurveReader.withAtRisk(read, table))
                        .stream()
                                .map(curve -> patients == null ? curve : curve.withPatients(patients))
                                .map(curve -> events == null ? curve : curve.withEvents(events))
                                .toList());
        outcomes = reconstruction.outcomes();
        curves = reconstruction::curves;
        return reconstruction.results();
    }

    @Override
    void write(Results results, Writer out) throws IOException {
        if (format == ResultFormat.CSV) {
            PatientWriter.writeOutcomes(outcomes, out);
        } else {
            super.write(results, out);
        }
    }
}
