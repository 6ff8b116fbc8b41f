package org.idm.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Three hazards and the clock of the third. Together they determine the joint law of PFS and OS. Immutable. */
public final class IllnessDeathModel {
    /** The largest variance of a frailty. Under a larger one, patients would outlive every cumulative hazard that a number can hold. */
    public static final double MOST_FRAILTY = 30;

    private final Hazard progression;
    private final Hazard directDeath;
    private final Hazard deathAfterProgression;
    private final Clock clock;
    private final double entryEffect;
    private final double frailty;
    private final @Nullable BackgroundMortality background;

    private IllnessDeathModel(
            Hazard h01,
            Hazard h02,
            Hazard h12,
            Clock clock,
            double entryEffect,
            double frailty,
            @Nullable BackgroundMortality background) {
        this.frailty = frailty + 0.0;
        this.background = background;
        this.progression = Objects.requireNonNull(h01, "h01");
        this.directDeath = Objects.requireNonNull(h02, "h02");
        this.deathAfterProgression = Objects.requireNonNull(h12, "h12");
        this.clock = Objects.requireNonNull(clock, "clock");
        this.entryEffect = entryEffect + 0.0;
    }

    /**
     * Returns the model with these hazards of 0→1, 0→2 and 1→2, and no entry effect.
     *
     * @param h01 the hazard of progression
     * @param h02 the hazard of death without progression
     * @param h12 the hazard of death after progression
     * @param clock the time on which h12 runs
     */
    public static IllnessDeathModel of(Hazard h01, Hazard h02, Hazard h12, Clock clock) {
        return new IllnessDeathModel(h01, h02, h12, clock, 0, 0, null);
    }

    /**
     * Returns the model whose 1→2 hazard is multiplied by exp(β·u) after a progression at u.
     *
     * @param beta the log hazard ratio per unit of progression time; 0 for no effect
     * @throws InvalidInputException if β is not finite
     */
    public IllnessDeathModel withEntryEffect(double beta) {
        if (!Double.isFinite(beta)) {
            throw new InvalidInputException("the entry effect must be a finite number, not " + beta);
        }
        return new IllnessDeathModel(progression, directDeath, deathAfterProgression, clock, beta, frailty, background);
    }

    /**
     * Returns the model in which each patient's three hazards are multiplied by one unseen Z, gamma with mean 1. The hazards are then those of a
     * patient with Z = 1. Background mortality is not multiplied.
     *
     * @param variance that of Z, from 0 for none to 30
     * @throws InvalidInputException for any other
     */
    public IllnessDeathModel withFrailty(double variance) {
        return new IllnessDeathModel(
                progression,
                directDeath,
                deathAfterProgression,
                clock,
                entryEffect,
                validFrailty(variance),
                background);
    }

    static double validFrailty(double variance) {
        if (!(variance >= 0 && variance <= MOST_FRAILTY)) {
            throw new InvalidInputException(
                    "the variance of the frailty must be from 0 to " + (int) MOST_FRAILTY + ", not " + variance);
        }
        return variance;
    }

    /**
     * Returns the model with another hazard for one transition.
     *
     * @param transition whose hazard it concerns
     * @param hazard as {@link #hazard} is to give it
     */
    public IllnessDeathModel withHazard(Transition transition, Hazard hazard) {
        return new IllnessDeathModel(
                transition == Transition.PROGRESSION ? hazard : progression,
                transition == Transition.DIRECT_DEATH ? hazard : directDeath,
                transition == Transition.DEATH_AFTER_PROGRESSION ? hazard : deathAfterProgression,
                clock,
                entryEffect,
                frailty,
                background);
    }

    /** Returns a copy in which patients also die as the population does. The hazards of 0→2 and 1→2 are then the excess over that. */
    public IllnessDeathModel withBackground(BackgroundMortality mortality) {
        return new IllnessDeathModel(
                progression, directDeath, deathAfterProgression, clock, entryEffect, frailty, mortality);
    }

    /** Returns the mortality that comes on top of the hazards, if any does. */
    public Optional<BackgroundMortality> background() {
        return Optional.ofNullable(background);
    }

    /** Returns the hazard of a transition; for 1→2, on its clock and without the entry effect. */
    public Hazard hazard(Transition transition) {
        return switch (transition) {
            case PROGRESSION -> progression;
            case DIRECT_DEATH -> directDeath;
            case DEATH_AFTER_PROGRESSION -> deathAfterProgression;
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

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IllnessDeathModel that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(progression, directDeath, deathAfterProgression, clock, entryEffect, frailty, background());
    }

    /** Returns the hazards, the clock, and any entry effect and frailty. */
    @Override
    public String toString() {
        return "h01 " + progression + ", h02 " + directDeath + ", h12 " + deathAfterProgression + " on the "
                + clock.label() + " clock" + (entryEffect == 0 ? "" : ", entry effect " + entryEffect)
                + (frailty == 0 ? "" : ", frailty " + frailty)
                + (background == null ? "" : ", with " + background);
    }
}
