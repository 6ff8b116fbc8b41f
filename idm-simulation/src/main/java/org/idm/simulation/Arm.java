package org.idm.simulation;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.idm.api.BackgroundMortality;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Transition;
import org.idm.core.engine.Plan;
import org.idm.core.law.Hazards;
import org.idm.core.plugin.PluginSet;
import org.jspecify.annotations.Nullable;

/** One arm of a planned trial. A {@code with} method throws {@link InvalidInputException} for an impossible value. Immutable. */
public final class Arm implements Serializable {
    private static final long serialVersionUID = 1L;

    final String name;
    private final ModelSpec hazards;
    private final EnumMap<Transition, Double> ratios;
    final double allocation;
    final double dropout;

    private Arm(String name, ModelSpec hazards, EnumMap<Transition, Double> ratios, double allocation, double dropout) {
        this.name = name;
        this.hazards = hazards;
        this.ratios = ratios;
        this.allocation = allocation;
        this.dropout = dropout;
    }

    /**
     * Returns the arm with this name, which is not blank, and these hazards; with allocation 1 and no dropout.
     *
     * @param name the group of its rows
     * @param hazards checked when a simulation resolves them
     */
    public static Arm of(String name, ModelSpec hazards) {
        Checks.require(!name.isBlank(), "an arm needs a name");
        return new Arm(name, hazards, new EnumMap<>(Transition.class), 1, 0);
    }

    /**
     * Sets the arm's share of the patients, above 0 and relative to the other arms'.
     *
     * @param weight 2 gives twice the patients of an arm with 1
     */
    public Arm withAllocation(double weight) {
        return new Arm(name, hazards, ratios, Checks.positive("the allocation", weight), dropout);
    }

    /**
     * Sets the constant hazard of being lost to follow-up, 0 or more.
     *
     * @param rate per unit of time
     */
    public Arm withDropout(double rate) {
        return new Arm(name, hazards, ratios, allocation, Checks.nonNegative("the dropout rate", rate));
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
        return new Arm(name, hazards, more, allocation, dropout);
    }

    /** Returns the arm with the background mortality of an analysis, if that has a life table and the arm none of its own. */
    Arm under(Plan plan) {
        return hazards.background().isPresent()
                ? this
                : new Arm(name, plan.withBackground(hazards), ratios, allocation, dropout);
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

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Arm that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(name, hazards, ratios, allocation, dropout);
    }

    /** Returns the name, the hazards, and what differs from the defaults. */
    @Override
    public String toString() {
        return name + ": " + hazards + (ratios.isEmpty() ? "" : ", hazard ratios " + ratios)
                + (allocation == 1 ? "" : ", allocation " + allocation) + (dropout == 0 ? "" : ", dropout " + dropout);
    }
}
