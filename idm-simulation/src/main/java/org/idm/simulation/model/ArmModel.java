package org.idm.simulation.model;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.idm.api.BackgroundMortality;
import org.idm.api.IllnessDeathModel;
import org.idm.api.ModelSpec;
import org.idm.api.Transition;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.engine.Plan;
import org.idm.core.engine.UnitConversion;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.core.law.Laws;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.plugin.PluginSet;

/**
 * What happens to the patients of one arm.
 *
 * @param origin what the hazards were calibrated to, in words; or empty
 */
public record ArmModel(
        String name,
        ModelSpec hazards,
        EnumMap<Transition, Double> ratios,
        double allocation,
        double dropout,
        Switching switching,
        String origin)
        implements Serializable {
    /** The share of progressing patients whose hazard of 1→2 is multiplied by the ratio. */
    public record Switching(double share, double ratio) implements Serializable {
        public static final Switching NONE = new Switching(0, 1);
    }

    public ArmModel withHazardRatio(Transition transition, double ratio) {
        EnumMap<Transition, Double> more = new EnumMap<>(ratios);
        more.put(transition, Checks.positive("a hazard ratio", ratio));
        return new ArmModel(name, hazards, more, allocation, dropout, switching, origin);
    }

    /** Returns the arm with another's hazards. Where the treatment does nothing, switching to it does nothing either. */
    ArmModel treatedAs(ArmModel other) {
        return new ArmModel(name, other.hazards, other.ratios, allocation, dropout, Switching.NONE, other.origin);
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
                ratios,
                allocation,
                dropout,
                switching,
                origin);
    }

    public Optional<BackgroundMortality> background() {
        return hazards.background();
    }

    public IllnessDeathModel model(PluginSet plugins) {
        IllnessDeathModel model = plugins.model(hazards);
        for (Map.Entry<Transition, Double> ratio : ratios.entrySet()) {
            model = model.withHazard(ratio.getKey(), Hazards.scaled(model.hazard(ratio.getKey()), ratio.getValue()));
        }
        return model;
    }

    /** Returns the arm of only those who would switch. */
    public ArmModel switched() {
        return withHazardRatio(
                Transition.DEATH_AFTER_PROGRESSION,
                ratios.getOrDefault(Transition.DEATH_AFTER_PROGRESSION, 1.0) * switching.ratio());
    }

    public IllnessDeathLaw law(PluginSet plugins) {
        return Laws.withLateFactor(model(plugins), switching.share(), switching.ratio());
    }

    /** Returns the hazard of a transition as it was written, with its ratio. */
    public String hazard(Transition transition) {
        return (ratios.containsKey(transition) ? Text.exact(ratios.getOrDefault(transition, 1.0)) + " x " : "")
                + hazards.hazard(transition);
    }
}
