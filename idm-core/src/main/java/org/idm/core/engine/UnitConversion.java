package org.idm.core.engine;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.idm.api.BackgroundMortality;
import org.idm.api.ModelSpec;
import org.idm.api.Note;
import org.idm.api.Transition;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;

/** Brings given hazards to one time unit: the plan's, or else that of the first which knows its own. */
public final class UnitConversion {
    /** With that unit settled. */
    public final Plan plan;

    public UnitConversion(Plan asked, List<ModelSpec> specs) {
        // Hazards without a unit are in that of their life table, and cannot be taken as in another.
        Optional<String> fixed = specs.stream()
                .filter(spec -> spec.timeUnit().isEmpty())
                .flatMap(spec -> spec.background().stream())
                .map(BackgroundMortality::timeUnit)
                .findFirst();
        plan = asked.inUnit(fixed.or(() -> Optional.ofNullable(asked.settings.timeUnit()))
                .or(() ->
                        specs.stream().flatMap(spec -> spec.timeUnit().stream()).findFirst()));
    }

    private String unit() {
        return Objects.requireNonNull(plan.settings.timeUnit());
    }

    private double factor(ModelSpec spec) {
        return spec.timeUnit()
                .map(from -> TimeUnit.ratio(from, unit())
                        .orElseThrow(() -> Refusal.CONFLICT.of("the hazards are in '" + Text.shortened(from)
                                + "', which cannot be converted to '" + Text.shortened(unit())
                                + "'; days, weeks, months and years can")))
                .orElse(1.0);
    }

    /** Returns the same model in the common unit. */
    public ModelSpec apply(ModelSpec spec) {
        if (spec.timeUnit().isEmpty()) {
            return spec;
        }
        double factor = factor(spec);
        Function<Transition, String> hazard = transition -> plan.plugins.stretched(spec.hazard(transition), factor);
        ModelSpec converted = ModelSpec.of(
                        hazard.apply(Transition.PROGRESSION),
                        hazard.apply(Transition.DIRECT_DEATH),
                        hazard.apply(Transition.DEATH_AFTER_PROGRESSION),
                        spec.clock())
                .withEntryEffect(spec.entryEffect() / factor)
                .withFrailty(spec.frailty())
                .withTimeUnit(unit())
                .withAdjustedFor(spec.adjustedFor());
        return spec.background()
                .map(mortality -> TimeUnit.ratio(mortality.timeUnit(), unit()).orElse(0) == 1
                        ? mortality
                        : BackgroundMortality.of(mortality.table(), unit(), mortality.people()))
                .map(converted::withBackground)
                .orElse(converted);
    }

    /** Says so, if the hazards are in another unit. */
    public Optional<Note> note(ModelSpec spec) {
        return spec.timeUnit()
                .filter(from -> factor(spec) != 1)
                .map(from -> Notes.of(
                        NoteCode.TIME_UNIT,
                        "the hazards were saved in " + from + ", and are converted to " + unit()
                                + ", the unit of all times here"));
    }
}
