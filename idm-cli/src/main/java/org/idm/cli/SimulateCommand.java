package org.idm.cli;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.idm.api.InvalidInputException;
import org.idm.api.Note;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.io.PatientWriter;
import org.idm.io.ResultFormat;
import org.idm.simulation.Simulation;
import org.idm.simulation.TrialDesign;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code idm simulate}. */
@Command(
        description = "Write the patients of one simulated trial as CSV, in the standard layout.",
        footer = {"%nExample:", "  idm simulate examples/design.json --seed 7 --output trial.csv"})
final class SimulateCommand extends BaseCommand {
    @Option(names = "--format", paramLabel = "FORM", order = 900, description = "csv, the only form of patients.")
    ResultFormat format = ResultFormat.CSV;

    @Mixin
    DesignOptions options = new DesignOptions();

    @Mixin
    RandomOptions random = new RandomOptions();

    @Inject
    SimulateCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    List<Path> inputs() {
        return options.inputs();
    }

    @Override
    void run(Catalog catalog) {
        if (format != ResultFormat.CSV) {
            throw new InvalidInputException("simulate writes patients, and only as CSV; leave out --format");
        }
        TrialDesign design = options.design();
        Simulation simulation = Simulation.of(random.apply(options.person.apply(Analysis.of(catalog))), design);
        List<Note> notes = new ArrayList<>();
        output.write(file, out -> {
            PatientWriter writer = PatientWriter.start(out, design.hasAssessments(), simulation.hasPeople());
            notes.addAll(simulation.patients((arm, patient) -> {
                try {
                    writer.write(arm, patient);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }));
        });
        notes.forEach(terminal::say);
    }
}
