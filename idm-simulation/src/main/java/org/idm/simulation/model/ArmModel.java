package org.idm.simulation.model;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import org.idm.api.BackgroundMortality;
import org.idm.api.ModelSpec;
import org.idm.api.Transition;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.engine.Plan;
import org.idm.core.engine.UnitConversion;
import org.jspecify.annotations.Nullable;

/**
 * What happens to the patients of one arm.
 *
 * @param origin what the hazards were calibrated to, in words; or empty
 */
public record ArmModel(
        String name,
        ModelSpec hazards,
        Treatment treatment,
        double allocation,
        double dropout,
        Switching switching,
        String origin)
        implements Serializable {
    /** The share of progressing patients whose hazard of 1→2 is multiplied by the ratio. */
    public record Switching(double share, double ratio) implements Serializable {
        public static final Switching NONE = new Switching(0, 1);
    }

    /** The hazard ratio of PFS, and the average one of OS up to a time, against the first arm. */
    public record Effects(double pfs, double os, double until) implements Serializable {}

    /**
     * The factors on an arm's hazards.
     *
     * @param ratios as given; or as they follow from the effects, once a simulation has solved for them
     * @param delay the time from which they act
     */
    @SuppressWarnings("serial") // The map is the JDK's.
    public record Treatment(
            Map<Transition, Double> ratios, @Nullable Effects effects, double delay) implements Serializable {
        public static final Treatment NONE = new Treatment(Map.of(), null, 0);

        public Treatment withRatios(Map<Transition, Double> others) {
            return new Treatment(others, effects, delay);
        }

        /** Returns the ratios that the user gave. */
        public Map<Transition, Double> given() {
            return effects == null ? ratios : Map.of();
        }
    }

    public ArmModel with(Treatment other) {
        return new ArmModel(name, hazards, other, allocation, dropout, switching, origin);
    }

    /** Returns the arm with another's hazards. Where the treatment does nothing, switching to it does nothing either. */
    ArmModel treatedAs(ArmModel other) {
        return new ArmModel(name, other.hazards, other.treatment, allocation, dropout, Switching.NONE, other.origin);
    }

    /** Returns the arm in the common time unit, and with the background mortality of the analysis, if that has a life table and the arm has none. */
    ArmModel under(UnitConversion units) {
        Plan plan = units.plan;
        Refusal.CONFLICT.unless(
                origin.isEmpty() || plan.settings.lifeTable() == null,
                "the arm '" + Text.shortened(name) + "' is given by medians, which hold all deaths",
                Advice.of("; leave out ", Setting.LIFE_TABLE));
        ModelSpec converted = units.apply(hazards);
        return new ArmModel(
                name,
                converted.background().isPresent() ? converted : plan.withBackground(converted),
                treatment,
                allocation,
                dropout,
                switching,
                origin);
    }

    public Optional<BackgroundMortality> background() {
        return hazards.background();
    }

    /** Returns the hazard of a transition as it was written, with its ratio. */
    public String hazard(Transition transition) {
        return Optional.ofNullable(treatment.ratios.get(transition))
                        .map(ratio -> Text.exact(ratio) + " x ")
                        .orElse("")
                + hazards.hazard(transition);
    }
}
