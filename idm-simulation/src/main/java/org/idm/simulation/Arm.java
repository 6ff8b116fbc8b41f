package org.idm.simulation;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.simulation.model.ArmModel;
import org.idm.simulation.model.Checks;
import org.jspecify.annotations.Nullable;

/** One arm of a planned trial. A {@code with} method throws {@link InvalidInputException} for an impossible value. Immutable. */
public final class Arm implements Serializable {
    private static final long serialVersionUID = 1L;

    final ArmModel model;

    Arm(ArmModel model) {
        this.model = model;
    }

    /**
     * Returns the arm with this name, which is not blank, and these hazards; with allocation 1 and no dropout.
     *
     * @param name the group of its rows
     * @param hazards checked when a simulation resolves them
     */
    public static Arm of(String name, ModelSpec hazards) {
        return of(name, hazards, "");
    }

    /**
     * Returns the arm that a protocol gives by its hazard ratios for PFS and OS.
     *
     * @param name the group of its rows
     * @param control the design's first arm, whose hazards it multiplies
     * @param effects the ratios
     */
    public static Arm of(String name, Arm control, Effects effects) {
        return new Arm(of(name, control.hazards(), control.model.origin())
                .model
                .with(new ArmModel.Treatment(Map.of(), effects.model, 0)));
    }

    private static Arm of(String name, ModelSpec hazards, String origin) {
        Refusal.INVALID_VALUE.unless(!name.isBlank(), "an arm needs a name");
        return new Arm(new ArmModel(name, hazards, ArmModel.Treatment.NONE, 1, 0, ArmModel.Switching.NONE, origin));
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
        return of(
                name,
                solved.models().values().iterator().next().values().iterator().next(),
                medians + " and " + measure + " " + Text.exact(target)
                        + solved.notes().stream()
                                .map(note -> " (" + note.content().withoutAdvice() + ")")
                                .collect(Collectors.joining()));
    }

    /**
     * Sets the arm's share of the patients, above 0 and relative to the other arms'.
     *
     * @param weight 2 gives twice the patients of an arm with 1
     */
    public Arm withAllocation(double weight) {
        return with(Checks.positive("the allocation", weight), dropout(), model.switching());
    }

    /**
     * Sets the constant hazard of being lost to follow-up, 0 or more.
     *
     * @param rate per unit of time
     */
    public Arm withDropout(double rate) {
        return with(allocation(), Checks.nonNegative("the dropout rate", rate), model.switching());
    }

    /**
     * Multiplies one of the hazards by a ratio above 0. Background mortality stays as it is.
     *
     * @param transition whose hazard it concerns
     * @param ratio in place of an earlier one for that transition
     */
    public Arm withHazardRatio(Transition transition, double ratio) {
        Refusal.CONFLICT.unless(effects().isEmpty(), "an arm has either effects or hazard_ratios");
        return new Arm(model.with(
                model.treatment().withRatios(Checks.withRatio(model.treatment().ratios(), transition, ratio))));
    }

    /** Lets its hazard ratios or effects, and its factors in strata, act only from a time after each patient's start. A delayed factor on 1→2 needs the forward clock.
     *
     * @param time 0 or more
     */
    public Arm withDelay(double time) {
        return new Arm(model.with(new ArmModel.Treatment(
                model.treatment().ratios(), model.treatment().effects(), Checks.nonNegative("the delay", time))));
    }

    /**
     * Lets some patients switch treatment when they progress. That changes OS, and leaves each patient's progression as it is.
     *
     * @param share of those who progress, from 0 to 1
     * @param ratio the factor on their hazard of death after progression, above 0; background mortality stays as it is
     */
    public Arm withSwitching(double share, double ratio) {
        Refusal.INVALID_VALUE.unless(
                share >= 0 && share <= 1, "the share must be from 0 to 1, not " + Text.number(share));
        return with(allocation(), dropout(), new ArmModel.Switching(share, Checks.positive("the hazard_ratio", ratio)));
    }

    private Arm with(double allocation, double dropout, ArmModel.Switching switching) {
        return new Arm(
                new ArmModel(name(), hazards(), model.treatment(), allocation, dropout, switching, model.origin()));
    }

    /** Returns the name, which is the group of its rows. */
    public String name() {
        return model.name();
    }

    /** Returns the hazards, before any hazard ratio or switching. */
    public ModelSpec hazards() {
        return model.hazards();
    }

    /** Returns the factor on one of the hazards, if one was set. */
    public OptionalDouble hazardRatio(Transition transition) {
        return Checks.ratio(model.treatment().given(), transition);
    }

    /** Returns its hazard ratios for PFS and OS, if it is given by them. */
    public Optional<Effects> effects() {
        return Optional.ofNullable(model.treatment().effects()).map(Effects::new);
    }

    /** Returns the time from which its factors act. */
    public double delay() {
        return model.treatment().delay();
    }

    /** Returns its share of the patients, relative to the other arms'. */
    public double allocation() {
        return model.allocation();
    }

    /** Returns the hazard of being lost to follow-up. */
    public double dropout() {
        return model.dropout();
    }

    /** Returns the share of those who progress that switch treatment. */
    public double switchingShare() {
        return model.switching().share();
    }

    /** Returns the factor on their hazard of death after progression. */
    public double switchingHazardRatio() {
        return model.switching().ratio();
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
        return List.of(
                name(),
                hazards(),
                model.treatment().given(),
                effects(),
                delay(),
                allocation(),
                dropout(),
                model.switching());
    }

    /** Returns the name, the hazards, and what differs from the defaults. */
    @Override
    public String toString() {
        return name() + ": " + hazards()
                + (model.treatment().given().isEmpty()
                        ? ""
                        : ", hazard ratios " + model.treatment().given())
                + effects().map(given -> ", " + given).orElse("") + (delay() == 0 ? "" : ", delay " + delay())
                + (allocation() == 1 ? "" : ", allocation " + allocation())
                + (dropout() == 0 ? "" : ", dropout " + dropout())
                + (switchingShare() == 0
                        ? ""
                        : ", switching " + switchingShare() + " with hazard ratio " + switchingHazardRatio());
    }
}
