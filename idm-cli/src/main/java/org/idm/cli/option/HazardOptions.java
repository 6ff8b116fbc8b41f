package org.idm.cli.option;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.ModelSpec;
import org.idm.api.notice.Refusal;
import org.idm.io.SavedResults;
import org.idm.simulation.saved.SavedHazards;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Given hazards: written out, or taken from saved results. */
public final class HazardOptions {
    @Option(
            names = "--h01",
            paramLabel = "HAZARD",
            order = 10,
            description = "The hazard of progression, such as 'weibull(rate=0.57,shape=1.5)'.")
    @Nullable
    String h01;

    @Option(
            names = "--h02",
            paramLabel = "HAZARD",
            order = 11,
            description = "The hazard of death without progression; 'none' if there is none.")
    @Nullable
    String h02;

    @Option(names = "--h12", paramLabel = "HAZARD", order = 12, description = "The hazard of death after progression.")
    @Nullable
    String h12;

    @Option(
            names = "--clock",
            paramLabel = "CLOCK",
            order = 13,
            description = "The time on which h12 runs: forward (the default) or reset.")
    @Nullable
    String clock;

    @Option(
            names = "--entry-effect",
            paramLabel = "BETA",
            order = 14,
            description = "Multiply h12 by exp(BETA * progression time).")
    @Nullable
    Double entryEffect;

    @Option(
            names = "--frailty",
            paramLabel = "VARIANCE",
            order = 15,
            description = "Multiply each patient's three hazards by one gamma variable with mean 1 and this variance.")
    @Nullable
    Double frailty;

    @Option(
            names = "--hazards",
            paramLabel = "FILE",
            order = 16,
            description = "Take the hazards from results saved with --format json.")
    @Nullable
    Path saved;

    @Option(
            names = "--hazards-group",
            paramLabel = "GROUP",
            order = 17,
            description = "The group in that file, if it has several.")
    @Nullable
    String group;

    @Option(
            names = "--hazards-model",
            paramLabel = "SPEC",
            order = 18,
            description = "The model in that file, if it has several.")
    @Nullable
    String model;

    /** Hazards, and whether they were fitted to a trial's data. */
    public record Given(ModelSpec spec, boolean fitted) {}

    public List<Path> inputs() {
        return Stream.ofNullable(saved).toList();
    }

    boolean isGiven() {
        return isWrittenOut() || saved != null || group != null || model != null;
    }

    private boolean isWrittenOut() {
        return Stream.of(h01, h02, h12, clock, entryEffect, frailty).anyMatch(Objects::nonNull);
    }

    ModelSpec spec(LifetimeOptions lifetime) {
        return read(lifetime).spec();
    }

    public Given read(LifetimeOptions lifetime) {
        if (saved != null && !isWrittenOut()) {
            SavedHazards hazards = new SavedHazards(saved, SavedResults.read(saved));
            return new Given(
                    hazards.pick(group, "--hazards-group", model, "--hazards-model", lifetime.hasTable()),
                    hazards.wereFitted());
        }
        if (h01 == null || h02 == null || h12 == null || saved != null || group != null || model != null) {
            throw Refusal.MISSING_SETTING.of(
                    "give either all of --h01, --h02 and --h12, such as --h01 'weibull(rate=0.57,shape=1.5)', or saved results with --hazards");
        }
        return new Given(
                ModelSpec.of(h01, h02, h12, clock == null ? Clock.FORWARD : Clock.parse(clock))
                        .withEntryEffect(entryEffect == null ? 0 : entryEffect)
                        .withFrailty(frailty == null ? 0 : frailty),
                false);
    }
}
