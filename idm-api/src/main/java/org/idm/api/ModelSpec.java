package org.idm.api;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.jspecify.annotations.Nullable;

/** A model written out: hazards such as {@code weibull(rate=0.57,shape=1.5)}, a clock, an entry effect and a frailty. Immutable. */
public final class ModelSpec implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final String AGE = "age";
    private static final String SEX = "sex";

    private final String h01;
    private final String h02;
    private final String h12;
    private final Clock clock;
    private final double entryEffect;
    private final double frailty;
    private final @Nullable BackgroundMortality background;
    private final @Nullable String timeUnit;
    private final TreeSet<String> adjustedFor;

    private ModelSpec(
            String h01,
            String h02,
            String h12,
            Clock clock,
            double entryEffect,
            double frailty,
            @Nullable BackgroundMortality background,
            @Nullable String timeUnit,
            Set<String> adjustedFor) {
        this.h01 = h01;
        this.h02 = h02;
        this.h12 = h12;
        this.clock = clock;
        this.entryEffect = entryEffect + 0.0;
        this.frailty = frailty + 0.0;
        this.background = background;
        this.timeUnit = timeUnit;
        this.adjustedFor = new TreeSet<>(adjustedFor);
    }

    /**
     * Returns the specification with no entry effect. The texts are checked when a catalog resolves them.
     *
     * @param h01 the hazard of progression
     * @param h02 the hazard of death without progression
     * @param h12 the hazard of death after progression
     * @param clock the time on which h12 runs
     */
    public static ModelSpec of(String h01, String h02, String h12, Clock clock) {
        return new ModelSpec(h01, h02, h12, clock, 0, 0, null, null, Set.of());
    }

    /**
     * Returns the specification whose 1→2 hazard is multiplied by exp(β·u) after a progression at u.
     *
     * @param beta the log hazard ratio per unit of progression time; 0 for no effect
     */
    public ModelSpec withEntryEffect(double beta) {
        return new ModelSpec(h01, h02, h12, clock, beta, frailty, background, timeUnit, adjustedFor);
    }

    /**
     * Returns the specification with a {@linkplain IllnessDeathModel#withFrailty gamma frailty}.
     *
     * @param variance from 0 for none to 30
     * @throws InvalidInputException for any other
     */
    public ModelSpec withFrailty(double variance) {
        return new ModelSpec(
                h01,
                h02,
                h12,
                clock,
                entryEffect,
                IllnessDeathModel.validFrailty(variance),
                background,
                timeUnit,
                adjustedFor);
    }

    /**
     * Returns a copy in which patients also die as the population does. The hazards of 0→2 and 1→2 are then the excess over that.
     *
     * @throws InvalidInputException if the hazards are {@link #adjustedFor} an age or a sex, and these people have another
     */
    public ModelSpec withBackground(BackgroundMortality mortality) {
        for (String trait : adjustedFor) {
            if (background != null
                    && !(trait.equals(AGE) ? background.hasAgesOf(mortality) : background.hasSexesOf(mortality))) {
                throw InvalidInputException.invalid(
                        "the hazards were fitted with the " + trait
                                + " as a covariate and saved for one patient, with " + background
                                + ". They do not hold for another " + trait,
                        Advice.of("; fit them again with ", Setting.PATIENT, " for that patient"));
            }
        }
        return new ModelSpec(h01, h02, h12, clock, entryEffect, frailty, mortality, timeUnit, adjustedFor);
    }

    /**
     * Returns a copy that knows the unit of its times; no number changes. An analysis or a simulation in another unit converts it.
     *
     * @param unit such as {@code days}
     */
    public ModelSpec withTimeUnit(String unit) {
        return new ModelSpec(h01, h02, h12, clock, entryEffect, frailty, background, unit, adjustedFor);
    }

    /** Returns the unit of its times, if that is known, as it is for a fit to a trial with a unit. */
    public Optional<String> timeUnit() {
        return Optional.ofNullable(timeUnit);
    }

    /**
     * Returns a copy whose hazards hold only for the age or the sex of the people in its background.
     *
     * @param traits none, or any of {@code age} and {@code sex}
     * @throws InvalidInputException for another name
     */
    public ModelSpec withAdjustedFor(Set<String> traits) {
        if (!Set.of(AGE, SEX).containsAll(traits)) {
            throw new InvalidInputException("hazards can be adjusted for age and sex, not " + new TreeSet<>(traits));
        }
        return new ModelSpec(h01, h02, h12, clock, entryEffect, frailty, background, timeUnit, traits);
    }

    /** Returns those of {@code age} and {@code sex} that were covariates of the fit, as well as keys of its life table. */
    public Set<String> adjustedFor() {
        return Collections.unmodifiableSet(adjustedFor);
    }

    /** Returns the mortality that comes on top of the hazards, if any does. */
    public Optional<BackgroundMortality> background() {
        return Optional.ofNullable(background);
    }

    /** Returns the text of one hazard. */
    public String hazard(Transition transition) {
        return switch (transition) {
            case PROGRESSION -> h01;
            case DIRECT_DEATH -> h02;
            case DEATH_AFTER_PROGRESSION -> h12;
        };
    }

    /** Returns the clock of the 1→2 hazard. */
    public Clock clock() {
        return clock;
    }

    /** Returns β, or 0 without an entry effect. */
    public double entryEffect() {
        return entryEffect;
    }

    /** Returns the variance of the frailty, or 0 without one. */
    public double frailty() {
        return frailty;
    }

    /** Returns the options that give this model on the command line, with any background mortality as a comment. */
    @Override
    public String toString() {
        return "--h01 '" + h01 + "' --h02 '" + h02 + "' --h12 '" + h12 + "' --clock " + clock.label()
                + (entryEffect == 0 ? "" : " --entry-effect=" + entryEffect)
                + (frailty == 0 ? "" : " --frailty " + frailty)
                + (background == null ? "" : " # with " + background);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ModelSpec that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(h01, h02, h12, clock, entryEffect, frailty, background(), timeUnit(), adjustedFor);
    }
}
