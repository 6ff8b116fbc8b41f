package org.idm.cli.command;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.notice.Refusal;
import org.idm.cli.option.DesignOptions;
import org.idm.cli.option.RandomOptions;
import org.idm.cli.option.Syntax;
import org.idm.cli.terminal.Terminal;
import org.idm.core.Catalog;
import org.idm.io.PatientWriter;
import org.idm.io.ResultFormat;
import org.idm.simulation.Simulation;
import org.idm.simulation.TrialDesign;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code idm simulate}. */
@Command(
        description = "Write the patients of one simulated trial as CSV, in the standard layout.",
        footer = {"%nExample:", "  idm simulate examples/design.json --seed 7 --output trial.csv"})
public final class SimulateCommand extends BaseCommand {
    @Option(names = "--format", paramLabel = "FORM", order = 900, description = "csv, the only form of patients.")
    ResultFormat format = ResultFormat.CSV;

    @Option(
            names = "--with-enrolment",
            order = 30,
            description = "Add the column enrolled, for a forecast: the time since accrual began.")
    boolean withEnrolment;

    @Option(
            names = "--first-date",
            paramLabel = "DATE",
            order = 31,
            description =
                    "Add it as dates from this one on, and write times in whole days. Hazards without a unit are taken to be in days.")
    @Nullable
    String firstDate;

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
            throw Refusal.UNSUPPORTED.of("simulate writes patients, and only as CSV; leave out --format");
        }
        DesignOptions.Setup setup = options.setup(catalog);
        TrialDesign design = setup.design();
        Simulation simulation = Simulation.of(random.apply(setup.analysis()), design);
        LocalDate first = firstDate == null ? null : Syntax.date("--first-date", firstDate);
        List<Note> notes = new ArrayList<>();
        output.write(file, out -> {
            PatientWriter writer = simulation.hasStrata()
                    ? PatientWriter.startWithStrata(
                            out,
                            design.hasAssessments(),
                            simulation.hasPeople(),
                            withEnrolment || first != null,
                            first != null,
                            simulation.hasSwitching())
                    : simulation.hasSwitching()
                            ? PatientWriter.startWithSwitches(
                                    out,
                                    design.hasAssessments(),
                                    simulation.hasPeople(),
                                    withEnrolment || first != null,
                                    first != null)
                            : withEnrolment || first != null
                                    ? PatientWriter.startWithEnrolment(
                                            out, design.hasAssessments(), simulation.hasPeople(), first != null)
                                    : PatientWriter.start(out, design.hasAssessments(), simulation.hasPeople());
            BiConsumer<String, Patient> write = (arm, patient) -> {
                try {
                    writer.write(arm, patient);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
            notes.addAll(
                    first != null
                            ? simulation.datedPatients(first, write)
                            : withEnrolment ? simulation.enrolledPatients(write) : simulation.patients(write));
        });
        notes.forEach(terminal::say);
    }
}
