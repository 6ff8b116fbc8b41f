package org.idm.cli.option;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.idm.api.Trial;
import org.idm.api.notice.Refusal;
import org.idm.api.time.TimeUnit;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.designfile.DesignFile;
import org.idm.designfile.json.DesignReader;
import org.idm.simulation.Arm;
import org.idm.simulation.Cut;
import org.idm.simulation.TrialDesign;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A trial design: a file, or one arm with given hazards. Options override the file. */
public final class DesignOptions {
    @Parameters(
            paramLabel = "DESIGN",
            arity = "0..1",
            description = "A design file (JSON) with arms, accrual, dropout and cuts; or give one arm's hazards.")
    @Nullable
    Path file;

    @Mixin
    HazardOptions hazards = new HazardOptions();

    @Mixin
    PersonOption person = new PersonOption();

    @Option(names = "--patients", paramLabel = "N", order = 20, description = "Patients in a trial.")
    @Nullable
    Integer patients;

    @Option(
            names = "--accrual",
            paramLabel = "T",
            order = 21,
            description = "Patients enter uniformly over this time. Default: all at once.")
    @Nullable
    Double accrual;

    @Option(
            names = "--dropout",
            paramLabel = "RATE",
            order = 22,
            description = "The constant hazard of loss to follow-up, for the one arm.")
    @Nullable
    Double dropout;

    @Option(names = "--follow-up", paramLabel = "T", order = 23, description = "Censor each patient after this time.")
    @Nullable
    Double followUp;

    @Option(names = "--cut-time", paramLabel = "T", order = 24, description = "Cut the data at this calendar time.")
    @Nullable
    Double cutTime;

    @Option(
            names = "--cut-pfs-events",
            paramLabel = "N",
            order = 25,
            description = "Cut the data at this many PFS events.")
    @Nullable
    Integer cutPfsEvents;

    @Option(names = "--cut-os-events", paramLabel = "N", order = 26, description = "Cut the data at this many deaths.")
    @Nullable
    Integer cutOsEvents;

    @Option(
            names = "--assessments-every",
            paramLabel = "T",
            order = 27,
            description = "Show progression only at visits this far apart.")
    @Nullable
    Double assessments;

    public List<Path> inputs() {
        return Stream.concat(
                        (file == null ? hazards.inputs() : DesignReader.inputs(file)).stream(),
                        person.lifetime.inputs().stream())
                .toList();
    }

    /** A design, and the analysis with its time unit and its people. */
    public record Setup(Analysis analysis, TrialDesign design) {}

    public Setup setup(Catalog catalog) {
        Analysis analysis = person.apply(Analysis.of(catalog));
        if (file == null) {
            return new Setup(analysis, overridden(oneArm()));
        }
        if (hazards.isGiven() || dropout != null) {
            throw Refusal.CONFLICT.of("a design file has its own hazards and dropout; leave out those options");
        }
        DesignFile read = DesignFile.read(file, catalog);
        return new Setup(
                inUnitOf(read, analysis, person.lifetime.timeUnit),
                overridden(patients == null ? read.design() : read.design().withPatients(patients)));
    }

    /** Returns the analysis in the unit that the file states, or else in the one that is asked for. */
    public static Analysis inUnitOf(DesignFile file, Analysis analysis, @Nullable String asked) {
        Optional<String> timeUnit = file.timeUnit();
        if (asked != null
                && timeUnit.isPresent()
                && TimeUnit.ratio(asked, timeUnit.get()).orElse(0) != 1) {
            throw Refusal.CONFLICT.of(
                    "--time-unit is '" + asked + "', but the times are in " + timeUnit.get() + "; leave it out");
        }
        return timeUnit.or(() -> Optional.ofNullable(asked))
                .map(analysis::withTimeUnit)
                .orElse(analysis);
    }

    private TrialDesign overridden(TrialDesign given) {
        TrialDesign design = given;
        design = accrual == null ? design : design.withAccrual(accrual);
        design = followUp == null ? design : design.withFollowUp(followUp);
        design = assessments == null ? design : design.withAssessments(assessments);
        List<Cut> cuts = Stream.of(
                        Optional.ofNullable(cutTime).map(Cut::atTime),
                        Optional.ofNullable(cutPfsEvents).map(Cut::atPfsEvents),
                        Optional.ofNullable(cutOsEvents).map(Cut::atOsEvents))
                .flatMap(Optional::stream)
                .toList();
        if (cuts.size() > 1) {
            throw Refusal.CONFLICT.of("give only one of --cut-time, --cut-pfs-events and --cut-os-events");
        }
        return cuts.isEmpty() ? design : design.withCut(cuts.get(0));
    }

    private TrialDesign oneArm() {
        Arm arm = Arm.of(Trial.ALL, hazards.spec(person.lifetime)).withDropout(dropout == null ? 0 : dropout);
        if (patients == null) {
            throw Refusal.MISSING_SETTING.of("give the size of a trial with --patients");
        }
        return TrialDesign.of(patients, arm);
    }
}
