package org.idm.simulation;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.idm.api.BackgroundMortality;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.text.Text;
import org.idm.core.engine.Plan;
import org.idm.core.engine.UnitConversion;
import org.idm.core.law.Hazards;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.core.law.Laws;
import org.idm.core.plugin.PluginSet;
import org.jspecify.annotations.Nullable;

/** One arm of a planned trial. A {@code with} method throws {@link InvalidInputException} for an impossible value. Immutable. */
public final class Arm implements Serializable {
    private static final long serialVersionUID = 1L;

    final String name;
    final ModelSpec hazards;
    private final EnumMap<Transition, Double> ratios;
    final double allocation;
    final double dropout;
    final Switching switching;

    /** What the hazards were calibrated to, in words; or empty. */
    final String origin;

    /** The share of progressing patients whose hazard of 1→2 is multiplied by the ratio. */
    record Switching(double share, double ratio) implements Serializable {
        static final Switching NONE = new Switching(0, 1);
    }

    private Arm(
            String name,
            ModelSpec hazards,
            EnumMap<Transition, Double> ratios,
            double allocation,
            double dropout,
            Switching switching,
            String origin) {
        this.name = name;
        this.hazards = hazards;
        this.ratios = ratios;
        this.allocation = allocation;
        this.dropout = dropout;
        this.switching = switching;
        this.origin = origin;
    }

    /**
     * Returns the arm with this name, which is not blank, and these hazards; with allocation 1 and no dropout.
     *
     * @param name the group of its rows
     * @param hazards checked when a simulation resolves them
     */
    public static Arm of(String name, ModelSpec hazards) {
        Checks.require(!name.isBlank(), "an arm needs a name");
        return new Arm(name, hazards, new EnumMap<>(Transition.class), 1, 0, Switching.NONE, "");
    }

    /**
     * Returns the arm whose hazards have two medians and a dependence, before any hazard ratio or switching. It takes no background mortality.
     *
     * @param name the group of its rows
     * @param medians with the families
     * @param measure its name, with any settings
     * @param target the value that it is to have; {@link Calibration#solve} says which it can
     */
    public static Arm of(String name, Calibration medians, String measure, double target) {
        Results solved = medians.solve(measure, target);
        Arm arm = of(
                name,
                solved.models().values().iterator().next().values().iterator().next());
        return new Arm(
                name,
                arm.hazards,
                arm.ratios,
                1,
                0,
                Switching.NONE,
                medians + " and " + measure + " " + Text.exact(target)
                        + solved.notes().stream()
                                .map(note -> " (" + note.message() + ")")
                                .collect(Collectors.joining()));
    }

    /**
     * Sets the arm's share of the patients, above 0 and relative to the other arms'.
     *
     * @param weight 2 gives twice the patients of an arm with 1
     */
    public Arm withAllocation(double weight) {
        return new Arm(name, hazards, ratios, Checks.positive("the allocation", weight), dropout, switching, origin);
    }

    /**
     * Sets the constant hazard of being lost to follow-up, 0 or more.
     *
     * @param rate per unit of time
     */
    public Arm withDropout(double rate) {
        return new Arm(
                name, hazards, ratios, allocation, Checks.nonNegative("the dropout rate", rate), switching, origin);
    }

    /**
     * Multiplies one of the hazards by a ratio above 0. Background mortality stays as it is.
     *
     * @param transition whose hazard it concerns
     * @param ratio in place of an earlier one for that transition
     */
    public Arm withHazardRatio(Transition transition, double ratio) {
        EnumMap<Transition, Double> more = new EnumMap<>(ratios);
        more.put(transition, Checks.positive("a hazard ratio", ratio));
        return new Arm(name, hazards, more, allocation, dropout, switching, origin);
    }

    /**
     * Lets some patients switch treatment when they progress. That changes OS, and leaves each patient's progression as it is.
     *
     * @param share of those who progress, from 0 to 1
     * @param ratio the factor on their hazard of death after progression, above 0; background mortality stays as it is
     */
    public Arm withSwitching(double share, double ratio) {
        Checks.require(share >= 0 && share <= 1, "the share must be from 0 to 1, not " + Text.number(share));
        return new Arm(
                name,
                hazards,
                ratios,
                allocation,
                dropout,
                new Switching(share, Checks.positive("the hazard_ratio", ratio)),
                origin);
    }

    /** Returns the arm with another's hazards. Where the treatment does nothing, switching to it does nothing either. */
    Arm treatedAs(Arm other) {
        return new Arm(name, other.hazards, other.ratios, allocation, dropout, Switching.NONE, other.origin);
    }

    /** Returns the arm in the common time unit, and with the background mortality of the analysis, if that has a life table and the arm none of its own. */
    Arm under(UnitConversion units) {
        Plan plan = units.plan;
        Checks.require(
                origin.isEmpty() || plan.settings.lifeTable() == null,
                "the arm '" + Text.shortened(name)
                        + "' is given by medians, which hold all deaths; leave out --life-table");
        ModelSpec converted = units.apply(hazards);
        return new Arm(
                name,
                converted.background().isPresent() ? converted : plan.withBackground(converted),
                ratios,
                allocation,
                dropout,
                switching,
                origin);
    }

    Optional<BackgroundMortality> background() {
        return hazards.background();
    }

    IllnessDeathModel model(PluginSet plugins) {
        IllnessDeathModel given = plugins.model(hazards);
        Function<Transition, Hazard> scaled =
                transition -> Hazards.scaled(given.hazard(transition), ratios.getOrDefault(transition, 1.0));
        IllnessDeathModel model = IllnessDeathModel.of(
                        scaled.apply(Transition.PROGRESSION),
                        scaled.apply(Transition.DIRECT_DEATH),
                        scaled.apply(Transition.DEATH_AFTER_PROGRESSION),
                        given.clock())
                .withEntryEffect(given.entryEffect());
        return given.background().map(model::withBackground).orElse(model);
    }

    /** Returns the arm of only those who would switch. */
    Arm switched() {
        return withHazardRatio(
                Transition.DEATH_AFTER_PROGRESSION,
                ratios.getOrDefault(Transition.DEATH_AFTER_PROGRESSION, 1.0) * switching.ratio());
    }

    IllnessDeathLaw law(PluginSet plugins) {
        return Laws.withLateFactor(model(plugins), switching.share(), switching.ratio());
    }

    /** Returns the hazard of a transition as it was written, with its ratio. */
    String hazard(Transition transition) {
        return (ratios.containsKey(transition) ? Text.exact(ratios.getOrDefault(transition, 1.0)) + " x " : "")
                + hazards.hazard(transition);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Arm that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(name, hazards, ratios, allocation, dropout, switching);
    }

    /** Returns the name, the hazards, and what differs from the defaults. */
    @Override
    public String toString() {
        return name + ": " + hazards + (ratios.isEmpty() ? "" : ", hazard ratios " + ratios)
                + (allocation == 1 ? "" : ", allocation " + allocation) + (dropout == 0 ? "" : ", dropout " + dropout)
                + (switching.share() == 0
                        ? ""
                        : ", switching " + switching.share() + " with hazard ratio " + switching.ratio());
    }
}
