package org.idm.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Three hazards and the clock of the third. Together they determine the joint law of PFS and OS. Immutable. */
public final class IllnessDeathModel {
    private final Hazard progression;
    private final Hazard directDeath;
    private final Hazard deathAfterProgression;
    private final Clock clock;
    private final double entryEffect;
    private final @Nullable BackgroundMortality background;

    private IllnessDeathModel(
            Hazard h01,
            Hazard h02,
            Hazard h12,
            Clock clock,
            double entryEffect,
            @Nullable BackgroundMortality background) {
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
        return new IllnessDeathModel(h01, h02, h12, clock, 0, null);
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
        return new IllnessDeathModel(progression, directDeath, deathAfterProgression, clock, beta, background);
    }

    /** Returns a copy in which patients also die as the population does. The hazards of 0→2 and 1→2 are then the excess over that. */
    public IllnessDeathModel withBackground(BackgroundMortality mortality) {
        return new IllnessDeathModel(progression, directDeath, deathAfterProgression, clock, entryEffect, mortality);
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

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IllnessDeathModel that && fields().equals(that.fields());
    }

    @Override
    public int hashCode() {
        return fields().hashCode();
    }

    private List<Object> fields() {
        return List.of(progression, directDeath, deathAfterProgression, clock, entryEffect, background());
    }

    /** Returns the hazards, the clock and any entry effect. */
    @Override
    public String toString() {
        return "h01 " + progression + ", h02 " + directDeath + ", h12 " + deathAfterProgression + " on the "
                + clock.label() + " clock" + (entryEffect == 0 ? "" : ", entry effect " + entryEffect)
                + (background == null ? "" : ", with " + background);
    }
}
